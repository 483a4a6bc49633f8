// The work behind printf.
#pragma once

#include <stdarg.h>

#define PRINTF_LIKE __attribute__((format(printf, 1, 2)))

// Gives `put` each character of the result. Knows %d %u %x %p %c %s %%, a width, and the flags
// `0` and `-`.
void format(void (*put)(char), const char *pattern, va_list arguments);
