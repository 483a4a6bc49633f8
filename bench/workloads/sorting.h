// The work that `sort` does in kseg0 and `sort-user` through the TLB.
#pragma once

#include "runtime/workload.h"

enum {
    SORT_COUNT = 8192
};

// 64 KiB, which is 9 TLB entries at most.
struct sorting {
    uint32_t quick[SORT_COUNT], heap[SORT_COUNT];
    uint32_t checksum;
};

// Sorts the same numbers in two ways, in a struct sorting, and returns whether they agree.
bool sort_both_ways(uint32_t seed, void *data);
