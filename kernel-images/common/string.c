#include "common/string.h"

// Clearing and copying pages is most of the kernel's work, so aligned data goes four words a time.
enum {
    STRIDE = 4 * sizeof(uint32_t)
};

static inline bool word_aligned(const void *address) {
    return (uintptr_t)address % sizeof(uint32_t) == 0;
}

void *memset(void *start, int byte, size_t size) {
    uint8_t *next = start;
    if (word_aligned(start)) {
        uint32_t pattern = (uint8_t)byte * 0x01010101u;
        for (uint8_t *end = next + size / STRIDE * STRIDE; next != end; next += STRIDE) {
            uint32_t *words = (uint32_t *)next;
            words[0] = words[1] = words[2] = words[3] = pattern;
        }
        size %= STRIDE;
    }
    while (size-- > 0) {
        *next++ = byte;
    }
    return start;
}

void *memcpy(void *to, const void *from, size_t size) {
    size_t done = 0;
    if (word_aligned(to) && word_aligned(from)) {
        const uint32_t *source = from;
        done = size / STRIDE * STRIDE;
        for (uint32_t *target = to; target != to + done; target += 4, source += 4) {
            uint32_t a = source[0], b = source[1], c = source[2], d = source[3];
            target[0] = a, target[1] = b, target[2] = c, target[3] = d;
        }
    }
    for (; done < size; done++) {
        ((uint8_t *)to)[done] = ((const uint8_t *)from)[done];
    }
    return to;
}

int memcmp(const void *a, const void *b, size_t size) {
    for (const uint8_t *left = a, *right = b; size > 0; size--, left++, right++) {
        if (*left != *right) {
            return *left - *right;
        }
    }
    return 0;
}

size_t strlen(const char *text) {
    size_t length = 0;
    while (text[length] != '\0') {
        length++;
    }
    return length;
}

int strcmp(const char *a, const char *b) {
    while (*a != '\0' && *a == *b) {
        a++, b++;
    }
    return (uint8_t)*a - (uint8_t)*b;
}

void string_copy(char *to, const char *from, size_t capacity) {
    size_t length = min(strlen(from), capacity - 1);
    memcpy(to, from, length);
    to[length] = '\0';
}
