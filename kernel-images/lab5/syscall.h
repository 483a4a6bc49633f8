// System calls. They run with interrupts off, and give up the processor only by blocking.
#pragma once

#include "lab5/process.h"
#include "lab5/user_memory.h"

// Returns the call's result.
typedef int syscall_handler(struct trap_frame *frame);

// The most that one read or write moves, so that interrupts never wait for long.
enum {
    MAX_TRANSFER = 256
};

void syscalls_init(void);
void syscall_register(enum syscall_number number, syscall_handler *handler);

static inline uint32_t argument(const struct trap_frame *frame, int index) {
    return frame->regs[REG_A0 + index];
}
