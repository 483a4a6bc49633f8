// The shell: reads a line, splits it into words, and runs them in a child process.
#include "commands.h"
#include "user.h"

// Splits the line in place, at spaces outside quotes. Returns the number of words, or -1.
static int split(char *line, char **words) {
    int count = 0;
    for (char *from = line, *to = line;;) {
        while (*from == ' ') {
            from++;
        }
        if (*from == '\0') {
            words[count] = NULL;
            return count;
        }
        if (count == MAX_ARGUMENTS) {
            printf("sh: more than %d words\n", MAX_ARGUMENTS);
            return -1;
        }
        words[count++] = to;
        char quote = '\0';
        for (; *from != '\0' && (*from != ' ' || quote != '\0'); from++) {
            if (quote == '\0' && (*from == '"' || *from == '\'')) {
                quote = *from;
            } else if (*from == quote) {
                quote = '\0';
            } else {
                *to++ = *from;
            }
        }
        if (quote != '\0') {
            printf("sh: the closing %c is missing\n", quote);
            return -1;
        }
        from += *from == ' ';
        *to++ = '\0';
    }
}

static int run_in_child(int argc, char **argv) {
    const struct command *command = find_command(argv[0]);
    if (command != NULL) {
        set_name(command->name);
        return command->run(argc, argv);
    }
    int error = exec(argv[0], argv);
    printf("sh: %s: %s\n", argv[0], error_text(error));
    return 1;
}

// Even the shell's own commands get a process, so that Ctrl-C can end them.
static void run(int argc, char **argv) {
    int pid = fork();
    if (pid == 0) {
        exit(run_in_child(argc, argv));
    }
    if (pid < 0) {
        printf("sh: cannot fork: %s\n", error_text(pid));
        return;
    }
    wait(pid, NULL);
}

int main(void) {
    become_shell();
    printf("Type help for the commands.\n");
    for (;;) {
        char line[MAX_LINE], *argv[MAX_ARGUMENTS + 1];
        printf("$ ");
        int length = read(STDIN, line, sizeof line);
        if (length == 0) { // Ctrl-D
            printf("exit\n");
            return 0;
        }
        if (length < 0) { // Ctrl-C
            continue;
        }
        line[length - 1] = '\0';
        int argc = split(line, argv);
        if (argc > 0 && strcmp(argv[0], "exit") == 0) {
            return 0;
        }
        if (argc > 0) {
            run(argc, argv);
        }
    }
}
