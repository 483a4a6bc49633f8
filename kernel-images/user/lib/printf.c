#include "user.h"

// One system call for each printf, so that the lines of two processes do not mix.
static char pending[256];
static size_t pending_size;

static void flush(void) {
    write(STDOUT, pending, pending_size);
    pending_size = 0;
}

static void put(char c) {
    pending[pending_size++] = c;
    if (pending_size == sizeof pending) {
        flush();
    }
}

void printf(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    format(put, pattern, arguments);
    va_end(arguments);
    flush();
}
