// THINPAD's serial port: a data register and a status register.
#include "board/board.h"

#include <stdint.h>

#define SERIAL_DATA (*(volatile uint32_t *)0xbfd003f8)
#define SERIAL_STATUS (*(volatile uint32_t *)0xbfd003fc)
enum {
    CAN_SEND = 1,
    HAS_DATA = 2
};

const char board_name[] = "thinpad";

void serial_init(void) {
    // This port has no settings.
}

void serial_put(char c) {
    while (!(SERIAL_STATUS & CAN_SEND)) {
    }
    SERIAL_DATA = (uint8_t)c;
}

int serial_get(void) {
    return SERIAL_STATUS & HAS_DATA ? (uint8_t)SERIAL_DATA : -1;
}
