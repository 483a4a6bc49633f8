// Lab 8: a file system, a terminal and a shell.
#include "board/board.h"
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab5/process.h"

void kernel_main(void) {
    lab8_init();
    clock_start(CLOCK_HZ / TICKS_PER_SECOND);
    // This shell is linked into the kernel, so that it is there whatever the disk holds.
    int code = process_run("sh");
    if (code != 0) {
        panic("the shell ended with code %d", code);
    }
    halt(0);
}
