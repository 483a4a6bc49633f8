/* The console's 16550. In loopback it cannot print, so the values are shown afterwards. */
#include "probe.h"

#define UART(n) PORT(0x3f8 + (n))

static u8 seen[128];
static u32 noted;

static void note(int reg) { seen[noted++] = UART(reg); }

static void report(const char *name) {
    UART(1) = UART(2) = UART(4) = 0;
    line(name);
    for (u32 i = 0; i < noted; i++) show(seen[i]);
    noted = 0;
}

/* Waits longer than the time of four letters, after which a FIFO reports a timeout. */
static void await_timeout(void) { await_counts(200000); }

void probe_serial(void) {
    for (int reg = 1; reg < 8; reg++) note(reg);
    UART(3) = 0x83;
    note(0), note(1);
    UART(0) = 1;
    UART(3) = 3;
    UART(7) = 0x5a;
    note(3), note(7);
    report("16550 at power-on");

    for (int lines = 0; lines < 16; lines++) UART(4) = 0x10 | lines, note(6);
    report("16550 modem lines");

    UART(4) = 0x10;
    UART(1) = 2, note(2), note(2);
    UART(2) = 1, note(2), note(2);
    UART(2) = 5, note(2);
    UART(0) = 'a', note(2), note(0);
    report("16550 transmitter");

    UART(4) = 0x10;
    UART(1) = 5;
    UART(0) = 'a', note(2);
    UART(0) = 'b', note(2), note(5), note(2), note(0), note(2), note(5);
    report("16550 overrun");

    for (int level = 0; level < 4; level++) {
        UART(4) = 0x10;
        UART(2) = level << 6 | 7;
        UART(1) = 1;
        UART(0) = 'a';
        if (level > 0) await_timeout();
        note(2), note(0), note(2);
        for (int i = 0; i < 17; i++) UART(0) = i;
        note(2), note(5);
        while (UART(5) & 1) note(0);
        report("16550 FIFO");
    }
}
