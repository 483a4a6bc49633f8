// Recursion, wide and deep, direct and through pointers: prologues, epilogues and jr.
#include "runtime/workload.h"

// Keeps the compiler from turning the calls into loops.
#define REAL_CALL __attribute__((noipa, optimize("no-optimize-sibling-calls")))

typedef uint32_t step(uint32_t depth);
static step odd_step, even_step;
static step *const steps[] = {even_step, odd_step};

static REAL_CALL uint32_t fibonacci(uint32_t n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static REAL_CALL uint32_t ackermann(uint32_t m, uint32_t n) {
    if (m == 0) {
        return n + 1;
    }
    return ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

static REAL_CALL uint32_t odd_step(uint32_t depth) {
    return depth + steps[(depth - 1) % 2](depth - 1);
}

static REAL_CALL uint32_t even_step(uint32_t depth) {
    return depth == 0 ? 0 : depth + steps[(depth - 1) % 2](depth - 1);
}

static uint32_t fibonacci_by_loop(uint32_t n) {
    uint32_t current = 0, next = 1;
    while (n-- > 0) {
        next += current;
        current = next - current;
    }
    return current;
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    uint32_t n = 21 + (seed >> 31), depth = 4000 + seed % 1000;
    uint32_t wide = fibonacci(n), nested = ackermann(3, 5), deep = steps[depth % 2](depth);
    *checksum = fold(fold(fold(*checksum, wide), nested), deep);
    return wide == fibonacci_by_loop(n) && nested == (8 << 5) - 3 &&
           deep == depth * (depth + 1) / 2;
}
