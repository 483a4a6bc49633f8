// With a single processor, disabling interrupts is all that it takes to be alone.
#include "lab7/sync.h"
#include "lab1/kernel.h"

void semaphore_down(struct semaphore *semaphore) {
    bool enabled = interrupts_disable();
    while (semaphore->value == 0) {
        block_on(&semaphore->waiters);
    }
    semaphore->value--;
    interrupts_restore(enabled);
}

void semaphore_up(struct semaphore *semaphore) {
    bool enabled = interrupts_disable();
    semaphore->value++;
    wake_one(&semaphore->waiters);
    interrupts_restore(enabled);
}

void mutex_lock(struct mutex *mutex) {
    bool enabled = interrupts_disable();
    CHECK(mutex->owner != current);
    while (mutex->owner != NULL) {
        block_on(&mutex->waiters);
    }
    mutex->owner = current;
    interrupts_restore(enabled);
}

void mutex_unlock(struct mutex *mutex) {
    bool enabled = interrupts_disable();
    CHECK(mutex->owner == current);
    mutex->owner = NULL;
    wake_one(&mutex->waiters);
    interrupts_restore(enabled);
}

void condition_wait(struct condition *condition, struct mutex *mutex) {
    bool enabled = interrupts_disable();
    mutex_unlock(mutex);
    block_on(&condition->waiters);
    mutex_lock(mutex);
    interrupts_restore(enabled);
}

void condition_signal(struct condition *condition) {
    bool enabled = interrupts_disable();
    wake_one(&condition->waiters);
    interrupts_restore(enabled);
}
