#include "lab1/kernel.h"
#include "lab5/syscall.h"

void lab5_init(void) {
    lab4_init();
    processes_init();
    syscalls_init();
}
