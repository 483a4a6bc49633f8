// Two-level page tables: ten bits of an address pick a table, and the next ten an entry in it.
#pragma once

#include "lab2/page.h"

// A page table entry: the physical address and these flags. Shifted right by six, it is an EntryLo.
typedef uint32_t pte_t;
enum {
    PTE_PRESENT = 1 << 0, // for the kernel: the entry holds a page of RAM
    PTE_SWAPPED = 1 << 1, // for the kernel: it holds the number of a swap slot instead
    PTE_VALID = 1 << 7,   // without it, any access faults
    PTE_DIRTY = 1 << 8,   // without it, a store faults
    PTE_CACHED = 3 << 9,
};

enum {
    TABLE_ENTRIES = 1024,
    TABLE_SPAN = TABLE_ENTRIES * PAGE_SIZE
};

struct page_table {
    pte_t **directory;
    uint32_t asid; // tells this address space's TLB entries from the others'
};

// Those that return bool or a pointer fail when memory is used up.
bool page_table_create(struct page_table *table);
// Also releases the pages that it maps.
void page_table_destroy(struct page_table *table);
void page_table_activate(const struct page_table *table);

// After changing an entry, call tlb_forget.
pte_t *page_table_entry(struct page_table *table, uint32_t address);

// The table takes over the caller's use of the page, and releases any page that was there.
bool page_table_map(struct page_table *table, uint32_t address, void *page, uint32_t flags);

static inline pte_t pte_make(void *page, uint32_t flags) {
    return physical_address(page) | PTE_PRESENT | PTE_CACHED | flags;
}

static inline void *pte_page(pte_t entry) {
    return (void *)(KSEG0 + page_start(entry));
}
