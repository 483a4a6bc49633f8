#include "lab4/scheduler.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"

policy *scheduling_policy = first_in_line;
bool reschedule_wanted;

static struct queue ready;
static struct thread *idle_thread; // runs when no other can, and is in no queue

static void enqueue(struct queue *queue, struct thread *thread) {
    struct thread **link = &queue->first;
    while (*link != NULL) {
        link = &(*link)->next;
    }
    *link = thread;
    thread->next = NULL;
    thread->queue = queue;
}

static void leave_queue(struct thread *thread) {
    if (thread->queue == NULL) {
        return;
    }
    struct thread **link = &thread->queue->first;
    while (*link != thread) {
        link = &(*link)->next;
    }
    *link = thread->next;
    thread->queue = NULL;
}

struct thread *first_in_line(const struct queue *queue) {
    return queue->first;
}

void schedule(void) {
    struct thread *next = ready.first != NULL ? scheduling_policy(&ready) : idle_thread;
    leave_queue(next);
    reschedule_wanted = false;
    thread_switch_to(next);
}

void yield(void) {
    bool enabled = interrupts_disable();
    current->state = THREAD_READY;
    if (current != idle_thread) {
        enqueue(&ready, current);
    }
    schedule();
    interrupts_restore(enabled);
}

void block_on(struct queue *queue) {
    CHECK(!(cp0_read(CP0_STATUS) & STATUS_IE));
    current->state = THREAD_BLOCKED;
    enqueue(queue, current);
    schedule();
}

void wake(struct thread *thread) {
    if (thread->state == THREAD_BLOCKED) {
        leave_queue(thread);
        thread->state = THREAD_READY;
        enqueue(&ready, thread);
        reschedule_wanted |= current == idle_thread;
    }
}

void wake_one(struct queue *queue) {
    if (queue->first != NULL) {
        wake(queue->first);
    }
}

void wake_all(struct queue *queue) {
    while (queue->first != NULL) {
        wake(queue->first);
    }
}

// Code that has disabled interrupts keeps the processor, even if it takes a page fault.
static void reschedule_if_wanted(struct trap_frame *frame) {
    if (reschedule_wanted && frame->status & STATUS_IE) {
        yield();
    }
}

static _Noreturn int idle(void *unused) {
    (void)unused;
    for (;;) {
        wait_for_interrupt();
    }
}

void scheduler_init(void) {
    idle_thread = thread_start("idle", idle, NULL);
    CHECK(idle_thread != NULL);
    leave_queue(idle_thread);
    trap_on_return(reschedule_if_wanted);
}
