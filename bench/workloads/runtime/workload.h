// What a workload gives the harness, and the helpers that all workloads share.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Runs once, before the first round.
void workload_prepare(void);

// Does one round of work on data made from `seed`, and folds the result into `checksum`.
// Returns whether the result passed a check that is independent of how it was computed.
bool workload_round(uint32_t seed, uint32_t *checksum);

_Noreturn void workload_fail(void);

static inline uint32_t next_random(uint32_t *state) {
    *state ^= *state << 13;
    *state ^= *state >> 17;
    *state ^= *state << 5;
    return *state;
}

static inline uint32_t fold(uint32_t checksum, uint32_t value) {
    return (checksum << 5 | checksum >> 27) + value;
}
