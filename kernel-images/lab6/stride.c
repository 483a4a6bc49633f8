#include "lab6/stride.h"

// Every priority up to 16 divides this.
enum {
    LONGEST_STRIDE = 720720
};

static uint64_t last_chosen_pass;

// Each turn moves a thread's pass on by its stride, which is shorter the higher its priority is.
struct thread *lowest_pass(const struct queue *ready) {
    struct thread *chosen = ready->first;
    for (struct thread *thread = ready->first; thread != NULL; thread = thread->next) {
        // One that is new, or was blocked, has not saved up the turns that it missed.
        if (thread->pass < last_chosen_pass) {
            thread->pass = last_chosen_pass;
        }
        if (thread->pass < chosen->pass) {
            chosen = thread;
        }
    }
    last_chosen_pass = chosen->pass;
    chosen->pass += LONGEST_STRIDE / chosen->priority;
    return chosen;
}
