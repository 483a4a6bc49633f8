// Preemption: the clock takes the processor from a thread whose time slice is over. With the
// policy first_in_line, that makes round-robin scheduling.
#pragma once

enum {
    TIME_SLICE_TICKS = 2
};

void preemption_init(void);
