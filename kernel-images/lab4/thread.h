// Kernel threads.
#pragma once

#include "lab3/vm.h"

enum {
    MAX_THREADS = 40
};

enum thread_state {
    THREAD_UNUSED,
    THREAD_READY,
    THREAD_RUNNING,
    THREAD_BLOCKED,
    THREAD_DONE
};

// First in, first out. A thread is in at most one queue.
struct queue {
    struct thread *first;
};

// The registers that a called function must keep. The caller of context_switch has saved the rest.
struct context {
    uint32_t s[8], fp, sp, ra;
};

struct thread {
    struct context context;
    enum thread_state state;
    const char *name;
    uint32_t *stack; // one page
    struct vm *vm;   // may be NULL

    int (*function)(void *);
    void *argument;
    int result;
    struct queue joiners;

    struct queue *queue;
    struct thread *next;

    struct process *process; // lab 5
    uint32_t ticks;          // lab 6: processor time so far
    uint32_t priority;       // lab 6: its share under stride scheduling, 1 or more
    uint64_t pass;           // lab 6
    uint32_t wake_tick;      // lab 7
};

extern struct thread *current;

// Makes the code that has run since boot the first thread.
void threads_init(void);

// Returns NULL when threads or memory are used up. The thread runs with interrupts enabled.
struct thread *thread_start(const char *name, int (*function)(void *), void *argument);
_Noreturn void thread_exit(int result);
// Waits for the thread's end, frees it and returns its result.
int thread_join(struct thread *thread);

// For the scheduler, with interrupts off.
void thread_switch_to(struct thread *next);
