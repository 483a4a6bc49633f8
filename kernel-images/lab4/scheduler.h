// Decides which thread runs, and lets threads wait for each other.
#pragma once

#include "lab4/thread.h"

// Chooses a thread from a ready queue that is not empty.
typedef struct thread *policy(const struct queue *ready);

struct thread *first_in_line(const struct queue *ready);
extern policy *scheduling_policy;

// Has the running thread yield as the present interrupt ends.
extern bool reschedule_wanted;

void scheduler_init(void);
void yield(void);

// The rest need interrupts off. Otherwise a wake-up could slip in between the test of a condition
// and block_on, and be lost.

// Runs another thread, and does not put this one in any queue.
void schedule(void);
void block_on(struct queue *queue);
// Makes a blocked thread ready, whatever it waits for.
void wake(struct thread *thread);
void wake_one(struct queue *queue);
void wake_all(struct queue *queue);
