// Virtual memory: an address space whose pages come into being when they are first touched.
#pragma once

#include "lab2/page_table.h"

struct region {
    uint32_t start, end;
    bool writable;
};

struct vm {
    struct page_table table;
    struct region regions[8];
    size_t region_count;
    struct resident_set *resident; // limits the pages in RAM; NULL for no limit
};

// Page faults so far, by exception.
struct fault_counts {
    uint32_t load, store, modified;
};
extern volatile struct fault_counts fault_counts;

void vm_init(void);

// Those that return bool or a pointer fail when memory is used up.
bool vm_create(struct vm *vm);
void vm_destroy(struct vm *vm);
void vm_activate(struct vm *vm);

// Fails unless the region lies in kuseg, above page 0.
bool vm_add_region(struct vm *vm, uint32_t start, uint32_t size, bool writable);

// Makes the access possible and returns the byte's address in kseg0, or NULL if it is not allowed.
void *vm_resolve(struct vm *vm, uint32_t address, bool write);

// Creates `copy`, which shares each page with `original` until one of them writes to it.
bool vm_clone(struct vm *copy, struct vm *original);
