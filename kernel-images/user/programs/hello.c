#include "user.h"

int main(void) {
    printf("Hello from user mode! I am process %d.\n", getpid());
    return 0;
}
