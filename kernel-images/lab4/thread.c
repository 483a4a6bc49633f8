#include "lab4/thread.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"
#include "lab4/scheduler.h"

// Lies at the far end of each stack, where an overflow destroys it.
enum {
    STACK_GUARD = 0x57ac6a2d
};

void context_switch(struct context *from, const struct context *to);
void context_start(void);

struct thread *current;
static struct thread threads[MAX_THREADS];

void threads_init(void) {
    current = &threads[0];
    *current = (struct thread){.name = "main", .state = THREAD_RUNNING, .priority = 1};
}

// Called by context_start.
_Noreturn void thread_main(void) {
    interrupts_enable();
    thread_exit(current->function(current->argument));
}

static struct thread *unused_thread(void) {
    for (struct thread *thread = threads; thread < threads + MAX_THREADS; thread++) {
        if (thread->state == THREAD_UNUSED) {
            return thread;
        }
    }
    return NULL;
}

struct thread *thread_start(const char *name, int (*function)(void *), void *argument) {
    bool enabled = interrupts_disable();
    struct thread *thread = unused_thread();
    uint32_t *stack = thread != NULL ? page_allocate() : NULL;
    if (stack != NULL) {
        stack[0] = STACK_GUARD;
        *thread = (struct thread){
            .context = {.sp = (uint32_t)stack + PAGE_SIZE - 16, .ra = (uint32_t)context_start},
            .state = THREAD_BLOCKED,
            .name = name,
            .stack = stack,
            .function = function,
            .argument = argument,
            .priority = 1,
        };
        wake(thread);
    }
    interrupts_restore(enabled);
    return stack != NULL ? thread : NULL;
}

void thread_exit(int result) {
    interrupts_disable();
    current->result = result;
    current->state = THREAD_DONE;
    wake_all(&current->joiners);
    schedule();
    panic("thread %s ran after its end", current->name);
}

// A thread cannot free the stack that it runs on, so that is left to the one that joins it.
int thread_join(struct thread *thread) {
    bool enabled = interrupts_disable();
    while (thread->state != THREAD_DONE) {
        block_on(&thread->joiners);
    }
    int result = thread->result;
    page_release(thread->stack);
    thread->state = THREAD_UNUSED;
    interrupts_restore(enabled);
    return result;
}

void thread_switch_to(struct thread *next) {
    struct thread *previous = current;
    if (previous->stack != NULL && previous->stack[0] != STACK_GUARD) {
        panic("thread %s overflowed its stack", previous->name);
    }
    current = next;
    next->state = THREAD_RUNNING;
    kernel_stack_top = (void *)((uint32_t)next->stack + PAGE_SIZE);
    vm_activate(next->vm);
    if (next != previous) {
        context_switch(&previous->context, &next->context);
    }
}
