#include "lab2/tlb.h"

enum {
    PAIR_SIZE = 2 * PAGE_SIZE
};

volatile uint32_t tlb_refills;

uint32_t tlb_size(void) {
    uint32_t config1;
    __asm__("mfc0 %0, $16, 1" : "=r"(config1));
    return (config1 >> 25 & 63) + 1;
}

// No two entries may match the same address, so each gets its own, in kseg0 where none is used.
static void clear_entry(uint32_t index) {
    cp0_write(CP0_INDEX, index);
    cp0_write(CP0_ENTRY_HI, KSEG0 + index * PAIR_SIZE);
    cp0_write(CP0_ENTRY_LO0, 0);
    cp0_write(CP0_ENTRY_LO1, 0);
    __asm__ volatile("tlbwi; ehb" : : : "memory");
}

void tlb_forget(uint32_t asid, uint32_t address) {
    bool enabled = interrupts_disable();
    uint32_t current = cp0_read(CP0_ENTRY_HI); // holds the running address space's ASID
    cp0_write(CP0_ENTRY_HI, (address & ~(PAIR_SIZE - 1)) | asid);
    __asm__ volatile("tlbp; ehb");
    int32_t index = cp0_read(CP0_INDEX);
    if (index >= 0) {
        clear_entry(index);
    }
    cp0_write(CP0_ENTRY_HI, current);
    interrupts_restore(enabled);
}

void tlb_forget_all(void) {
    bool enabled = interrupts_disable();
    uint32_t current = cp0_read(CP0_ENTRY_HI);
    for (uint32_t index = tlb_size(); index-- > 0;) {
        clear_entry(index);
    }
    cp0_write(CP0_ENTRY_HI, current);
    interrupts_restore(enabled);
}

void tlb_init(void) {
    cp0_write(CP0_PAGE_MASK, 0);
    cp0_write(CP0_WIRED, 0);
    tlb_forget_all();
}
