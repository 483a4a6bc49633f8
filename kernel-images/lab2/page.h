// The allocator of physical pages. The kernel knows a page by its address in kseg0.
#pragma once

#include "lab1/cpu.h"

enum {
    PAGE_SIZE = 4096
};

// Both return NULL when memory is used up. A new page has one user.
void *page_allocate(void);
void *page_allocate_zeroed(void);

void page_share(void *page);
bool page_is_shared(const void *page);
// Frees the page when its last user lets go.
void page_release(void *page);

void pages_init(void);
size_t pages_free(void);

static inline uint32_t page_start(uint32_t address) {
    return address & ~(PAGE_SIZE - 1);
}

static inline uint32_t physical_address(const void *pointer) {
    return (uint32_t)pointer - KSEG0;
}
