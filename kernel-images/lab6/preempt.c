#include "lab6/preempt.h"
#include "lab1/clock.h"
#include "lab4/scheduler.h"

static void charge_tick(void) {
    if (++current->ticks % TIME_SLICE_TICKS == 0) {
        reschedule_wanted = true;
    }
}

void preemption_init(void) {
    clock_on_tick(charge_tick);
}
