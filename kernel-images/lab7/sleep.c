#include "lab7/sleep.h"
#include "lab1/clock.h"
#include "lab5/syscall.h"

static struct queue sleepers;

void sleep_ticks(uint32_t count) {
    bool enabled = interrupts_disable();
    if (count > 0) {
        current->wake_tick = ticks + count;
        block_on(&sleepers);
    }
    interrupts_restore(enabled);
}

static void wake_due_sleepers(void) {
    for (struct thread *thread = sleepers.first, *next; thread != NULL; thread = next) {
        next = thread->next;
        if (thread->wake_tick == ticks) {
            wake(thread);
        }
    }
}

static int sys_sleep(struct trap_frame *frame) {
    if (!current->process->killed) {
        sleep_ticks(argument(frame, 0));
    }
    return 0;
}

static int sys_ticks(struct trap_frame *frame) {
    (void)frame;
    return ticks;
}

void sleep_init(void) {
    clock_on_tick(wake_due_sleepers);
    syscall_register(SYS_SLEEP, sys_sleep);
    syscall_register(SYS_TICKS, sys_ticks);
}
