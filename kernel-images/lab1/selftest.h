// Checks of the processor, which every lab runs as it starts.
#pragma once

void selftest_forwarding(void);
void selftest_exceptions(void);
void selftest_interrupts(void);
