// The commands that the shell has in itself, and that so work with any disk.
#pragma once

struct command {
    const char *name, *arguments, *purpose;
    int (*run)(int argc, char **argv);
};

// Returns NULL if there is none of that name.
const struct command *find_command(const char *name);
