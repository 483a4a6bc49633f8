/* The 8259s and the ELCR, with the transmitter of the second 16550 and an IDE drive as sources of IRQs 3 and 14. */
#include "probe.h"

static void initialise(int port, int fourth_word) {
    PORT(port) = 0x11;
    PORT(port + 1) = port;
    PORT(port + 1) = port == 0x20 ? 4 : 2;
    PORT(port + 1) = fourth_word;
}

void reset_pics(u32 unmasked) {
    initialise(0xa0, 1);
    initialise(0x20, 1);
    PORT(0x21) = ~unmasked;
    PORT(0xa1) = ~unmasked >> 8;
}

u32 requests(void) { return PORT(0x20) | PORT(0xa0) << 8; }

static void show_chip(int port) {
    PORT(port) = 0x0b, show(PORT(port));
    PORT(port) = 0x0a, show(PORT(port));
    show(PORT(port + 1));
}

/* An input that is high while its 8259 is initialised makes an edge at a time that depends on QEMU's insides. */
static void quiet(void) {
    PORT(0x2f9) = 0;
    PORT(0x1f7);
    PORT(0xa1) = 0xff;
}

static void random_step(void) {
    static const u8 commands[] = {0x20, 0x20, 0x62, 0x63, 0x66, 0xa0, 0xe3, 0xc2, 0xc5, 0x80, 0x00, 0x68, 0x48};
    static const u8 fourth_words[] = {1, 1, 3, 0x11};
    int port = below(2) ? 0x20 : 0xa0;
    switch (below(12)) {
    case 0: case 1: PORT(0x2f9) = below(2) * 2; break;
    case 2: PORT(0x1f7) = 0x10; break;
    case 3: PORT(0x1f7); break;
    case 4: PORT(port + 1) = below(256) & below(256); break;
    case 5: case 6: case 7: PORT(port) = 0x0c, show(PORT(port)); break;
    case 8: if (!below(3)) quiet(), initialise(port, ONE_OF(fourth_words)); break;
    /* QEMU heeds a change of the special mask only at the next write of the mask. */
    default: PORT(port) = ONE_OF(commands), PORT(port + 1) = PORT(port + 1);
    }
}

void probe_pics(void) {
    line("ELCR");
    show(PORT(0x4d0)), show(PORT(0x4d1));
    PORT(0x4d0) = PORT(0x4d1) = 0xff;
    show(PORT(0x4d0)), show(PORT(0x4d1));
    for (int level = 0; level < 2; level++) {
        quiet();
        PORT(0x4d0) = PORT(0x4d1) = 0;
        reset_pics(0xffff);
        PORT(0x4d0) = PORT(0x4d1) = -level;
        for (int step = 0; step < STEPS; step++) {
            line(level ? "8259 with levels" : "8259 with edges");
            random_step();
            show(cause() & 0x400), show_chip(0x20), show_chip(0xa0);
        }
    }
    quiet();
    PORT(0x4d0) = PORT(0x4d1) = 0;
}
