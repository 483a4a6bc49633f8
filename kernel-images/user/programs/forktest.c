// Checks fork, wait and exit.
#include "user.h"

enum {
    CHILDREN = 6
};

static volatile int global = 1;

// Each child changes what it inherited, lets the others do so too, and must still see its own.
static _Noreturn void run_child(int number, volatile int *local) {
    CHECK(global == 1 && *local == 2);
    global = *local = 100 + number;
    yield();
    CHECK(global == 100 + number && *local == 100 + number);
    exit(10 + number);
}

static void check_private_memory(void) {
    volatile int local = 2;
    int pids[CHILDREN], code;
    for (int i = 0; i < CHILDREN; i++) {
        pids[i] = fork();
        CHECK(pids[i] >= 0);
        if (pids[i] == 0) {
            run_child(i, &local);
        }
    }
    for (int i = CHILDREN - 1; i >= 0; i--) {
        CHECK(wait(pids[i], &code) == pids[i] && code == 10 + i);
    }
    CHECK(global == 1 && local == 2);
    CHECK(wait(0, NULL) == E_NO_CHILD);
}

// Makes a chain of descendants, whose exit codes count them on the way back.
static int count_generations(int left) {
    if (left == 0) {
        return 0;
    }
    int code, pid = fork();
    if (pid == 0) {
        exit(10 + count_generations(left - 1));
    }
    CHECK(pid > 0 && wait(0, &code) == pid);
    return code;
}

int main(void) {
    check_private_memory();
    CHECK(count_generations(3) == 30);
    printf("forktest: pass\n");
    return 0;
}
