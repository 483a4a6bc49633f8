#include "commands.h"
#include "user.h"

static int complain(const char *command, const char *path, int error) {
    printf("%s: %s: %s\n", command, path, error_text(error));
    return 1;
}

// Opens each path that the command was given, and hands it to `use`.
static int for_each_file(int argc, char **argv, int (*use)(int file, const char *path)) {
    int code = 0;
    for (int i = 1; i < argc; i++) {
        int file = open(argv[i]);
        int error = file < 0 ? file : use(file, argv[i]);
        if (error < 0) {
            code = complain(argv[0], argv[i], error);
        }
        close(file);
    }
    return code;
}

static int list(int file, const char *path) {
    struct directory_entry entry;
    int result;
    while ((result = read_directory(file, &entry)) > 0) {
        if (entry.type != TYPE_DIRECTORY) {
            printf("%8u  %s\n", entry.size, entry.name);
        } else if (strcmp(entry.name, ".") != 0 && strcmp(entry.name, "..") != 0) {
            printf("%8s  %s/\n", "", entry.name);
        }
    }
    if (result == E_NOT_DIRECTORY) {
        printf("%s\n", path);
        return 0;
    }
    return result;
}

static int ls(int argc, char **argv) {
    return argc > 1 ? for_each_file(argc, argv, list)
                    : for_each_file(2, (char *[]){argv[0], "/"}, list);
}

static int print_file(int file, const char *path) {
    (void)path;
    char buffer[256];
    int count;
    while ((count = read(file, buffer, sizeof buffer)) > 0) {
        write(STDOUT, buffer, count);
    }
    return count;
}

static int cat(int argc, char **argv) {
    return argc > 1 ? for_each_file(argc, argv, print_file) : print_file(STDIN, NULL) < 0;
}

static int echo(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        printf(i > 1 ? " %s" : "%s", argv[i]);
    }
    printf("\n");
    return 0;
}

static int ps(int argc, char **argv) {
    (void)argc, (void)argv;
    printf("  PID  PARENT  STATE    TICKS  NAME\n");
    for (struct process_info info = {0}; next_process(info.pid, &info) == 0;) {
        printf("%5d  %6d  %-7s  %5u  %s\n", info.pid, info.parent, info.state, info.ticks,
               info.name);
    }
    return 0;
}

static int help(int argc, char **argv);

static const struct command commands[] = {
    {"help", "", "show this text", help},
    {"ls", "[FOLDER]", "list the files on the disk", ls},
    {"cat", "[FILE...]", "print files", cat},
    {"echo", "[WORD...]", "print the words", echo},
    {"ps", "", "list the processes", ps},
    {"exit", "", "leave the shell, which halts the machine", NULL}, // done by the shell's loop
};

static int help(int argc, char **argv) {
    (void)argc, (void)argv;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        printf("  %-4s %-10s %s\n", commands[i].name, commands[i].arguments, commands[i].purpose);
    }
    printf("Any other command runs that program from the disk. The bundled disk has hello,\n"
           "forktest, primes and more: see readme.txt.\n"
           "Backspace, Ctrl-W and Ctrl-U erase. Ctrl-C ends the running program.\n");
    return 0;
}

const struct command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return &commands[i];
        }
    }
    return NULL;
}
