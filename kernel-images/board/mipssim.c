// The 16550 serial port of QEMU's mipssim board.
#include "board/board.h"

#include <stdint.h>

#define UART ((volatile uint8_t *)0xbfd003f8)
enum {
    DATA = 0,
    INTERRUPT_ENABLE = 1,
    LINE_CONTROL = 3,
    MODEM_CONTROL = 4,
    LINE_STATUS = 5
};
enum {
    ON_RECEIVE = 0x01,
    EIGHT_BITS = 0x03,
    CONNECT_INTERRUPT = 0x08
};
enum {
    HAS_DATA = 0x01,
    CAN_SEND = 0x20
};

const char board_name[] = "mipssim";

void serial_init(void) {
    UART[LINE_CONTROL] = EIGHT_BITS;
    UART[MODEM_CONTROL] = CONNECT_INTERRUPT;
    UART[INTERRUPT_ENABLE] = ON_RECEIVE;
}

void serial_put(char c) {
    while (!(UART[LINE_STATUS] & CAN_SEND)) {
    }
    UART[DATA] = c;
}

int serial_get(void) {
    return UART[LINE_STATUS] & HAS_DATA ? UART[DATA] : -1;
}
