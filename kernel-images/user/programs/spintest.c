// Checks preemption in user mode: the child never calls the kernel, yet its parent runs again.
#include "user.h"

int main(void) {
    int code, pid = fork();
    CHECK(pid >= 0);
    while (pid == 0) {
    }
    for (int i = 0; i < 3; i++) {
        yield();
    }
    CHECK(kill(pid) == 0);
    CHECK(wait(pid, &code) == pid && code == EXIT_KILLED);
    printf("spintest: pass\n");
    return 0;
}
