// Lab 5: user processes. The checks run in user mode: see user/programs/.
#include "lab1/kernel.h"
#include "lab5/process.h"

void kernel_main(void) {
    lab5_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    CHECK_EQUAL(process_run("forktest"), 0);
    CHECK_EQUAL(process_run("exectest"), 0);
    CHECK_EQUAL(process_run("faulttest"), 0);
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(5);
}
