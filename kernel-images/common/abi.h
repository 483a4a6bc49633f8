// What the kernel and the user programs agree on.
//
// A system call takes its number in $v0 and its arguments in $a0 to $a2. It leaves its result in
// $v0, where a negative one is an `enum error`, and changes no other register.
#pragma once

#include <stdint.h>

enum syscall_number {
    // lab 5
    SYS_EXIT,
    SYS_FORK,
    SYS_EXEC,
    SYS_WAIT,
    SYS_KILL,
    SYS_YIELD,
    SYS_GETPID,
    SYS_WRITE,
    // lab 7
    SYS_SLEEP,
    SYS_TICKS,
    // lab 8
    SYS_OPEN,
    SYS_CLOSE,
    SYS_READ,
    SYS_READ_DIRECTORY,
    SYS_PROCESS_INFO,
    SYS_SET_NAME,
    SYS_BECOME_SHELL,
    SYSCALL_COUNT
};

enum error {
    E_NO_CALL = -1,
    E_BAD_ADDRESS = -2,
    E_NO_MEMORY = -3,
    E_NOT_FOUND = -4,
    E_NOT_PROGRAM = -5,
    E_NO_CHILD = -6,
    E_TOO_MANY = -7,
    E_TOO_LONG = -8,
    E_BAD_FILE = -9,
    E_IS_DIRECTORY = -10,
    E_NOT_DIRECTORY = -11,
    E_BAD_DISK = -12,
    E_INTERRUPTED = -13,
    E_NOT_ALLOWED = -14,
};

// A process that faults ends with EXIT_FAULT plus the exception code.
enum {
    EXIT_FAULT = 128,
    EXIT_KILLED = 255
};

enum {
    STDIN,
    STDOUT,
    STDERR
};

// In lab 8.
enum {
    TICKS_PER_SECOND = 100
};

// Sizes of strings include the final zero.
enum {
    MAX_PATH = 256,
    MAX_LINE = 256,
    MAX_ARGUMENTS = 32,
    MAX_PROCESS_NAME = 16
};

enum file_type {
    TYPE_FILE = 1,
    TYPE_DIRECTORY = 2,
    TYPE_LINK = 3
};

struct directory_entry {
    uint32_t size;
    enum file_type type;
    char name[MAX_PATH];
};

struct process_info {
    int pid, parent;
    uint32_t ticks;
    char state[12];
    char name[MAX_PROCESS_NAME];
};
