// Runs ROUNDS rounds of the workload called NAME (for ever if ROUNDS is 0) and prints the verdict.
#include "board.h"
#include "workload.h"

static const uint32_t rounds = ROUNDS;
static uint32_t checksum;

static void print(const char *text) {
    while (*text) {
        board_put(*text++);
    }
}

static _Noreturn void finish(bool passed) {
    print(NAME ": ");
    for (int shift = 28; shift >= 0; shift -= 4) {
        board_put("0123456789abcdef"[checksum >> shift & 15]);
    }
    print(passed ? " pass\n" : " FAIL\n");
    board_exit(passed ? 0 : 1);
}

void workload_fail(void) {
    finish(false);
}

__attribute__((weak)) void workload_prepare(void) {
}

_Noreturn void harness_main(void) {
    uint32_t seeds = 1;
    workload_prepare();
    for (uint32_t done = 0; rounds == 0 || done != rounds; done++) {
        // Scrambled, or each round would draw its predecessor's numbers over again.
        if (!workload_round(next_random(&seeds) * 0x9e3779b1, &checksum)) {
            workload_fail();
        }
    }
    finish(true);
}
