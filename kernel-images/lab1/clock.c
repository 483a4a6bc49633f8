#include "lab1/clock.h"
#include "board/board.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"

volatile uint32_t ticks;

static uint32_t period;
static uint32_t watchdog_limit;
static void (*tick_hooks[8])(void);
static size_t tick_hook_count;

void timer_arm(uint32_t cycles) {
    // The timer fires when Count equals Compare. Had Count already gone past, that would take
    // another 2^32 cycles.
    uint32_t deadline;
    do {
        deadline = cp0_read(CP0_COUNT) + cycles;
        cp0_write(CP0_COMPARE, deadline);
        cycles *= 2;
    } while ((int32_t)(deadline - cp0_read(CP0_COUNT)) <= 0);
}

static void clock_interrupt(struct trap_frame *frame) {
    (void)frame;
    timer_arm(period);
    ticks++;
    if (watchdog_limit != 0 && ticks > watchdog_limit) {
        panic("check failed: not done after %u ticks", watchdog_limit);
    }
    for (size_t i = 0; i < tick_hook_count; i++) {
        tick_hooks[i]();
    }
}

void clock_start(uint32_t cycles_per_tick) {
    interrupts_disable();
    period = cycles_per_tick;
    timer_arm(period);
    trap_on_interrupt(TIMER_LINE, clock_interrupt);
    interrupts_enable();
}

void clock_on_tick(void (*hook)(void)) {
    CHECK(tick_hook_count < COUNT_OF(tick_hooks));
    bool enabled = interrupts_disable();
    tick_hooks[tick_hook_count++] = hook;
    interrupts_restore(enabled);
}

void watchdog_start(uint32_t limit) {
    watchdog_limit = limit;
}
