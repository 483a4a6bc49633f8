// The few functions of the C library that the kernel and the user programs both need.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *memset(void *start, int byte, size_t size);
void *memcpy(void *to, const void *from, size_t size);
int memcmp(const void *a, const void *b, size_t size);
size_t strlen(const char *text);
int strcmp(const char *a, const char *b);

// Copies as much as fits in `capacity` bytes, and always ends the copy with a zero.
void string_copy(char *to, const char *from, size_t capacity);

static inline size_t min(size_t a, size_t b) {
    return a < b ? a : b;
}
