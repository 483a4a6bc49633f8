// Loads a program from an ELF file. Those that return int give an `enum error` on failure.
#pragma once

#include "common/abi.h"
#include "lab1/trap.h"
#include "lab3/vm.h"

// An ELF file, wherever it is kept.
struct program {
    uint32_t size;
    uint32_t location; // for `read`: an address, or an inode number
    int (*read)(uint32_t location, uint32_t offset, void *buffer, size_t size);
};

// The strings of argv, one behind the other.
struct arguments {
    size_t count, size;
    char text[2 * MAX_LINE];
};

int find_linked_program(const char *name, struct program *program);

// How exec finds programs: among those linked into the kernel, until lab 8 brings a disk.
extern int (*find_program)(const char *path, struct program *program);

// Creates `vm`, and fills `frame` so that trap_return starts the program.
int program_load(const struct program *program, const struct arguments *arguments, struct vm *vm,
                 struct trap_frame *frame);
