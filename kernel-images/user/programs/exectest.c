// Checks exec, by running itself again.
#include "user.h"

enum {
    ALL_ARRIVED = 42
};

static int initialised = 7, zeroed;

static int run_again(int argc, char **argv) {
    CHECK(argc == 3 && argv[3] == NULL);
    CHECK(strcmp(argv[1], "two words") == 0 && strcmp(argv[2], "") == 0);
    CHECK(initialised == 7 && zeroed == 0);
    return ALL_ARRIVED;
}

int main(int argc, char **argv) {
    if (argc > 1) {
        return run_again(argc, argv);
    }
    char *arguments[] = {argv[0], "two words", "", NULL};
    initialised = zeroed = 1;
    CHECK(exec("no such program", arguments) == E_NOT_FOUND);
    int code, pid = fork();
    if (pid == 0) {
        exit(exec(argv[0], arguments));
    }
    CHECK(pid > 0 && wait(pid, &code) == pid && code == ALL_ARRIVED);
    printf("exectest: pass\n");
    return 0;
}
