// A user program that passes numbers through a queue in the kernel. Every call saves and restores
// all registers.
#include "runtime/user.h"

enum {
    SYS_PUT = 1,
    SYS_TAKE,
    QUEUE_SIZE = 16,
    BATCHES = 256
};

static uint32_t queue[QUEUE_SIZE], head, tail;
static uint32_t user_checksum;

uint32_t workload_syscall(uint32_t number, uint32_t first, uint32_t second) {
    switch (number) {
    case SYS_PUT:
        queue[tail++ % QUEUE_SIZE] = first + second;
        return tail - head;
    case SYS_TAKE:
        return queue[head++ % QUEUE_SIZE];
    default:
        workload_fail();
    }
}

static uint32_t system_call(uint32_t number, uint32_t first, uint32_t second) {
    register uint32_t v0 __asm__("$2") = number;
    register uint32_t a0 __asm__("$4") = first;
    register uint32_t a1 __asm__("$5") = second;
    __asm__ volatile("syscall" : "+r"(v0) : "r"(a0), "r"(a1) : "memory");
    return v0;
}

static bool user_program(uint32_t seed, void *data) {
    uint32_t *checksum = data, replay = seed;
    for (uint32_t batch = 0; batch < BATCHES; batch++) {
        for (uint32_t queued = 1; queued <= QUEUE_SIZE; queued++) {
            if (system_call(SYS_PUT, next_random(&seed), batch) != queued) {
                return false;
            }
        }
        for (int i = 0; i < QUEUE_SIZE; i++) {
            uint32_t taken = system_call(SYS_TAKE, 0, 0);
            if (taken != next_random(&replay) + batch) {
                return false;
            }
            *checksum = fold(*checksum, taken);
        }
    }
    return true;
}

void workload_prepare(void) {
    user_prepare(&user_checksum, sizeof user_checksum);
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    bool passed = user_call(user_program, seed, &user_checksum);
    *checksum = user_checksum;
    return passed;
}
