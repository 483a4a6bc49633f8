// The kernel never follows a pointer that a program gave it. These look up each page instead, and
// return 0 or an `enum error`.
#pragma once

#include "lab3/vm.h"

int copy_from_user(struct vm *vm, void *to, uint32_t from, size_t size);
int copy_to_user(struct vm *vm, uint32_t to, const void *from, size_t size);
int copy_string_from_user(struct vm *vm, char *to, uint32_t from, size_t capacity);

static inline size_t rest_of_page(uint32_t address) {
    return PAGE_SIZE - address % PAGE_SIZE;
}
