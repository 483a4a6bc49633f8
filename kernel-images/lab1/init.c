#include "board/board.h"
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab1/selftest.h"
#include "lab1/trap.h"

// Until lab 8 nothing reads the keyboard, and what is typed is just sent back.
static void echo_input(struct trap_frame *frame) {
    (void)frame;
    for (int c; (c = serial_get()) >= 0;) {
        serial_put(c == '\r' ? '\n' : c);
    }
}

void lab1_init(void) {
    serial_init();
    printk("pentad's bundled labs, on %s\n", board_name);
    selftest_forwarding();
    selftest_exceptions();
    selftest_interrupts();
    printk("cpu: forwarding, exceptions and delay slots work\n");
}

void lab1_start_interrupts(void) {
    trap_on_interrupt(SERIAL_LINE, echo_input);
    watchdog_start(5000);
    clock_start(FAST_TICK_CYCLES);
}
