// Waiting for the clock without using the processor.
#pragma once

#include <stdint.h>

void sleep_init(void);

// Returns early only if the thread's process is killed.
void sleep_ticks(uint32_t count);
