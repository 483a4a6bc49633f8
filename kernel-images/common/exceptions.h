// The values of Cause.ExcCode.
#pragma once

enum exception {
    EXC_INTERRUPT = 0,
    EXC_TLB_MODIFIED = 1,
    EXC_TLB_LOAD = 2,
    EXC_TLB_STORE = 3,
    EXC_ADDRESS_LOAD = 4,
    EXC_ADDRESS_STORE = 5,
    EXC_SYSCALL = 8,
    EXC_BREAKPOINT = 9,
    EXC_RESERVED = 10,
    EXC_COPROCESSOR = 11,
    EXC_OVERFLOW = 12,
    EXC_TRAP = 13,
    EXCEPTION_COUNT = 32
};
