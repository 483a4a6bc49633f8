// Touches 1024 mapped pages at random, so that nearly every access takes a TLB refill.
#include "runtime/paging.h"
#include "runtime/user.h"

enum {
    PAGES = 1024,
    WORDS = PAGE_SIZE / 4,
    TOUCHES = 32768,
    WINDOW = 0x10200000
};

static _Alignas(PAGE_SIZE) uint32_t frames[PAGES][WORDS];
static uint32_t expected[PAGES];

static uint32_t *frame_of(uint32_t page) {
    return frames[page * 389 % PAGES];
}

void workload_prepare(void) {
    paging_init();
    for (uint32_t page = 0; page < PAGES; page++) {
        paging_map(WINDOW + page * PAGE_SIZE, (uint32_t)frame_of(page) - KSEG0);
    }
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    volatile uint32_t(*window)[WORDS] = (void *)WINDOW;
    for (int i = 0; i < TOUCHES; i++) {
        uint32_t value = next_random(&seed), page = value % PAGES;
        window[page][page % WORDS] += value;
        expected[page] += value;
    }
    // Read back through kseg0, which shows a store that went to the wrong frame.
    for (uint32_t page = 0; page < PAGES; page++) {
        if (((volatile uint32_t *)frame_of(page))[page % WORDS] != expected[page]) {
            return false;
        }
        *checksum = fold(*checksum, expected[page]);
    }
    return true;
}
