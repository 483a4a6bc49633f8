#include "board.h"

#include <stdint.h>

#ifdef BOARD_testmips

#define CONSOLE ((volatile uint8_t *)0xb0000000)
enum {
    CONSOLE_DATA = 0,
    CONSOLE_HALT = 0x10
};

void board_put(char c) {
    CONSOLE[CONSOLE_DATA] = c;
}

void board_exit(int code) {
    for (;;) {
        CONSOLE[CONSOLE_HALT] = code;
    }
}

#else

#define UART ((volatile uint8_t *)0xbfd003f8)
enum {
    UART_DATA = 0,
    UART_LINE_STATUS = 5,
    CAN_SEND = 0x20
};

void board_put(char c) {
    while (!(UART[UART_LINE_STATUS] & CAN_SEND)) {
    }
    UART[UART_DATA] = c;
}

// The exit call of MIPS's Unified Hosting Interface.
void board_exit(int code) {
    register int argument __asm__("$4") = code;
    register int operation __asm__("$25") = 1;
    __asm__ volatile("sdbbp 1" : : "r"(argument), "r"(operation));
    for (;;) {
    }
}

#endif
