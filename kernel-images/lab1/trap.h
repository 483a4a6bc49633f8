// Exceptions and interrupts. Handlers run with interrupts off.
#pragma once

// struct trap_frame, for assembly
#define FRAME_REGISTER(n) (4 * (n))
#define FRAME_HI 128
#define FRAME_LO 132
#define FRAME_STATUS 136
#define FRAME_CAUSE 140
#define FRAME_EPC 144
#define FRAME_BAD_ADDRESS 148
#define FRAME_SIZE 152

#ifndef __ASSEMBLER__
#include "common/exceptions.h"
#include "lab1/cpu.h"

enum {
    REG_V0 = 2,
    REG_A0 = 4,
    REG_A1 = 5,
    REG_A2 = 6,
    REG_SP = 29
};

// The interrupted code's state. It goes on with whatever a handler leaves here.
struct trap_frame {
    uint32_t regs[32];
    uint32_t hi, lo, status, cause, epc, bad_address;
};

typedef void trap_handler(struct trap_frame *frame);

// Where a trap from user mode puts its frame.
extern void *kernel_stack_top;

// Both return the handler that they replace. A null one masks an interrupt line.
trap_handler *trap_on_exception(enum exception code, trap_handler *handler);
trap_handler *trap_on_interrupt(int line, trap_handler *handler);

// Gets the exceptions that nothing else deals with. At first it panics.
extern trap_handler *trap_unhandled;

// Adds a function to run at the end of every trap.
void trap_on_return(trap_handler *hook);

_Noreturn void trap_return(struct trap_frame *frame);
_Noreturn void trap_panic(struct trap_frame *frame);
const char *trap_name(const struct trap_frame *frame);

static inline enum exception trap_code(const struct trap_frame *frame) {
    return frame->cause >> 2 & 31;
}

static inline bool trap_from_user(const struct trap_frame *frame) {
    return frame->status & STATUS_USER;
}
#endif
