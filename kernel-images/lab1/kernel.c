#include "lab1/kernel.h"
#include "board/board.h"
#include "lab1/cpu.h"

void printk(const char *pattern, ...) {
    bool enabled = interrupts_disable(); // keeps the message in one piece
    va_list arguments;
    va_start(arguments, pattern);
    format(serial_put, pattern, arguments);
    va_end(arguments);
    interrupts_restore(enabled);
}

void panic(const char *pattern, ...) {
    interrupts_disable();
    printk("panic: ");
    va_list arguments;
    va_start(arguments, pattern);
    format(serial_put, pattern, arguments);
    va_end(arguments);
    printk("\n");
    halt(1);
}

void check_equal(uint32_t actual, uint32_t expected, const char *what, const char *file, int line) {
    if (actual != expected) {
        panic("%s:%d: check failed: %s is 0x%x, not 0x%x", file, line, what, actual, expected);
    }
}

void pass(int lab) {
    interrupts_disable();
    printk("lab%d: pass\n", lab);
    halt(0);
}
