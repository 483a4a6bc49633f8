// The translation lookaside buffer. Each entry maps an even and an odd page of one address space.
#pragma once

#include "lab2/page.h"

// Counted by tlb_refill.
extern volatile uint32_t tlb_refills;

void tlb_init(void);
uint32_t tlb_size(void);
void tlb_forget(uint32_t asid, uint32_t address);
void tlb_forget_all(void);
