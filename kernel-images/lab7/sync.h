// Semaphores, mutexes and condition variables. All zeros is a valid start for each.
#pragma once

#include "lab4/scheduler.h"

struct semaphore {
    int value;
    struct queue waiters;
};

struct mutex {
    struct thread *owner;
    struct queue waiters;
};

struct condition {
    struct queue waiters;
};

void semaphore_down(struct semaphore *semaphore);
void semaphore_up(struct semaphore *semaphore);

void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);

// Lets go of the mutex while it waits. Another thread may get it first afterwards, so the caller
// must test its condition again.
void condition_wait(struct condition *condition, struct mutex *mutex);
void condition_signal(struct condition *condition);
