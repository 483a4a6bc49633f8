// The page table that the refill handler in start.S walks.
#pragma once

#include <stdint.h>

enum {
    PAGE_SIZE = 4096
};

void paging_init(void);
void paging_map(uint32_t virtual, uint32_t physical);
