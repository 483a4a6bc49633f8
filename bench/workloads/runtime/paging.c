#include "paging.h"
#include "user.h"

enum {
    ENTRIES = 1024,
    TABLES = 4,
    TLB_SIZE = 16,
    CACHED_DIRTY_VALID = 0x1e
};

uint32_t *page_directory[ENTRIES];
static uint32_t unmapped[ENTRIES];
static uint32_t tables[TABLES][ENTRIES];
static int tables_used;

void paging_init(void) {
    for (int i = 0; i < ENTRIES; i++) {
        page_directory[i] = unmapped;
    }
    // EntryLo0, EntryLo1, PageMask, Wired
    __asm__ volatile("mtc0 $0, $2; mtc0 $0, $3; mtc0 $0, $5; mtc0 $0, $6");
    for (uint32_t i = 0; i < TLB_SIZE; i++) {
        uint32_t never_translated = KSEG0 + i * 2 * PAGE_SIZE;
        __asm__ volatile("mtc0 %0, $0; mtc0 %1, $10; ehb; tlbwi" : : "r"(i), "r"(never_translated));
    }
}

void paging_map(uint32_t virtual, uint32_t physical) {
    uint32_t **table = &page_directory[virtual >> 22];
    if (*table == unmapped) {
        if (tables_used == TABLES) {
            workload_fail();
        }
        *table = tables[tables_used++];
    }
    (*table)[virtual / PAGE_SIZE % ENTRIES] = physical / PAGE_SIZE << 6 | CACHED_DIRTY_VALID;
}
