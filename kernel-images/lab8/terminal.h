// Input from the serial port, by interrupt.
#pragma once

#include <stddef.h>

void terminal_init(void);

// Waits for a whole line, and returns as much of it as fits; the rest is kept for the next call.
// Returns 0 for Ctrl-D and E_INTERRUPTED for Ctrl-C. Needs interrupts off.
int terminal_read(char *buffer, size_t size);
