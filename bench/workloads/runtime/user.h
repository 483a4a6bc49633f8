// Runs a function of the workload in user mode.
#pragma once

#define KSEG0 0x80000000
#define SYS_RETURN 0

#ifndef __ASSEMBLER__
#include "workload.h"

typedef bool user_function(uint32_t seed, void *data);

// Maps the code, a stack and `data` into kuseg, each at its physical address.
void user_prepare(void *data, size_t size);

// The function runs at another address than it was linked for. That leaves calls intact, but it
// must reach all data through its argument.
bool user_call(user_function *function, uint32_t seed, void *data);

// A workload's own system calls, numbered from 1.
uint32_t workload_syscall(uint32_t number, uint32_t first, uint32_t second);
#endif
