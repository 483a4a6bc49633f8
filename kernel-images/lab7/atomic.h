// Atomic updates that leave interrupts enabled.
#pragma once

#include "lab1/cpu.h"

ALWAYS_INLINE int load_linked(volatile int *word) {
    int value;
    __asm__ volatile("ll %0, 0(%1)" : "=r"(value) : "r"(word) : "memory");
    return value;
}

// Stores nothing and returns false if a trap has come since load_linked.
ALWAYS_INLINE bool store_conditional(volatile int *word, int value) {
    __asm__ volatile("sc %0, 0(%1)" : "+r"(value) : "r"(word) : "memory");
    return value;
}

static inline void atomic_add(volatile int *word, int amount) {
    while (!store_conditional(word, load_linked(word) + amount)) {
    }
}
