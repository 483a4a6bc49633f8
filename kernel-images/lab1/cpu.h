// Coprocessor 0, for C and for assembly.
#pragma once

#define CP0_INDEX $0
#define CP0_ENTRY_LO0 $2
#define CP0_ENTRY_LO1 $3
#define CP0_PAGE_MASK $5
#define CP0_WIRED $6
#define CP0_BAD_ADDRESS $8
#define CP0_COUNT $9
#define CP0_ENTRY_HI $10
#define CP0_COMPARE $11
#define CP0_STATUS $12
#define CP0_CAUSE $13
#define CP0_EPC $14

#define STATUS_IE 0x01
#define STATUS_EXL 0x02
#define STATUS_USER 0x10
#define CAUSE_DELAY_SLOT 0x80000000
// An interrupt line's bit, in Status (unmasked) and in Cause (pending).
#define LINE_BIT(line) (0x100 << (line))
#define ALL_LINES 0xff00

#define KSEG0 0x80000000

#ifndef __ASSEMBLER__
#include "common/string.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

#define STRINGIFY(token) #token

#define cp0_read(name)                                                                             \
    ({                                                                                             \
        uint32_t value_;                                                                           \
        __asm__ volatile("mfc0 %0, " STRINGIFY(name) : "=r"(value_));                              \
        value_;                                                                                    \
    })

// `ehb` holds the next instruction back until the write has taken effect.
#define cp0_write(name, value)                                                                     \
    __asm__ volatile("mtc0 %0, " STRINGIFY(name) "; ehb" : : "r"((uint32_t)(value)) : "memory")

ALWAYS_INLINE void interrupts_enable(void) {
    __asm__ volatile("ei; ehb" : : : "memory");
}

// Returns whether they were enabled, for interrupts_restore.
ALWAYS_INLINE bool interrupts_disable(void) {
    uint32_t status;
    __asm__ volatile("di %0; ehb" : "=r"(status) : : "memory");
    return status & STATUS_IE;
}

ALWAYS_INLINE void interrupts_restore(bool enabled) {
    if (enabled) {
        interrupts_enable();
    }
}

ALWAYS_INLINE void wait_for_interrupt(void) {
    __asm__ volatile("wait" : : : "memory");
}
#endif
