// Page replacement by the clock algorithm, for an address space that may keep only a few pages in
// RAM. The board has no disk to swap to, so other pages of RAM stand in for one.
#pragma once

#include "lab2/page_table.h"

enum {
    RESIDENT_PAGES = 4,
    SWAP_SLOTS = 64
};

struct resident_set {
    struct page_table *table;
    struct resident_page {
        uint32_t address;
        int slot; // where the page's copy in swap is, if it has one
    } pages[RESIDENT_PAGES];
    size_t count, hand;

    void *swap[SWAP_SLOTS];
    int slots_used;
    uint32_t swap_reads, swap_writes;
};

// Returns a page with the contents that `entry` stands for, at the expense of another if need be.
void *resident_set_admit(struct resident_set *set, uint32_t address, pte_t entry);

void resident_set_release_swap(struct resident_set *set);
