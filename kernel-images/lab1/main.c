// Lab 1: the console, exception entry and the clock.
#include "board/board.h"
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"

static volatile int software_interrupts;

static void count_software_interrupt(struct trap_frame *frame) {
    (void)frame;
    cp0_write(CP0_CAUSE, 0);
    software_interrupts++;
}

static void wait_ticks(uint32_t count) {
    for (uint32_t start = ticks; ticks - start < count;) {
        wait_for_interrupt();
    }
}

static void check_clock(void) {
    enum {
        TICKS = 50
    };
    uint32_t start = cp0_read(CP0_COUNT);
    wait_ticks(TICKS);
    // The first tick may have been just about due.
    CHECK(cp0_read(CP0_COUNT) - start >= (TICKS - 2) * FAST_TICK_CYCLES);
    printk("clock: %d ticks\n", TICKS);
}

static void check_disabled_interrupt_waits(void) {
    interrupts_disable();
    uint32_t before = ticks;
    while (!(cp0_read(CP0_CAUSE) & LINE_BIT(TIMER_LINE))) {
        CHECK_EQUAL(ticks, before);
    }
    CHECK_EQUAL(ticks, before);
    interrupts_enable();
    wait_ticks(1);
    printk("interrupts: a tick waits while they are disabled\n");
}

static void check_masked_line_waits(void) {
    cp0_write(CP0_CAUSE, LINE_BIT(0));
    wait_ticks(2);
    CHECK(cp0_read(CP0_CAUSE) & LINE_BIT(0));
    trap_on_interrupt(0, count_software_interrupt);
    wait_ticks(2);
    CHECK_EQUAL(software_interrupts, 1);
    printk("interrupts: a software interrupt waits while its line is masked\n");
}

void kernel_main(void) {
    lab1_init();
    lab1_start_interrupts();
    check_clock();
    check_disabled_interrupt_waits();
    check_masked_line_waits();
    pass(1);
}
