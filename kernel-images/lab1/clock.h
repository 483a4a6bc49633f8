// The periodic timer interrupt.
#pragma once

#include "common/string.h"

// Labs 1 to 7 tick far faster than a real system would, so that they finish soon.
enum {
    FAST_TICK_CYCLES = 10000
};

extern volatile uint32_t ticks;

// Starts the ticks, or changes their period, and enables interrupts.
void clock_start(uint32_t cycles_per_tick);

// Adds a function to run on every tick.
void clock_on_tick(void (*hook)(void));

// Lowers the timer's line, and has it rise again after `cycles` or a little more.
void timer_arm(uint32_t cycles);

// Turns a hang into a failed check: panics if the kernel still runs after `limit` ticks.
void watchdog_start(uint32_t limit);
