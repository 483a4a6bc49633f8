// All that differs between the boards. A kernel links one of the files beside this one.
#pragma once

enum {
    RAM_SIZE = 8 << 20,
    CLOCK_HZ = 50000000,
    SERIAL_LINE = 4,
    TIMER_LINE = 7
};

extern const char board_name[];

// From then on the port holds SERIAL_LINE high while a byte waits.
void serial_init(void);
void serial_put(char c);
// Returns -1 if no byte waits.
int serial_get(void);
