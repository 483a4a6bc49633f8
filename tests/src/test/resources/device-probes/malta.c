/* What only Malta has: its system controller, the PCI bus, the board's registers and the printer port. */
#include "probe.h"

#define CONTROLLER(offset) WORD(0xbbe00000 + (offset))
#define BOARD(offset) WORD(0xbf000000 + (offset))
#define ACKNOWLEDGE 0xc34

static void probe_function(int slot, int number) {
    line("PCI function");
    for (int offset = 0; offset < 256; offset += 4) {
        /* Not the base address for bus mastering. */
        if (number == 1 && offset == 0x20) continue;
        CONTROLLER(0xcf8) = 1u << 31 | slot << 11 | number << 8 | offset;
        u32 before = CONTROLLER(0xcfc);
        CONTROLLER(0xcfc) = 0x5a5a5ff7;
        show(before), show(CONTROLLER(0xcfc));
        CONTROLLER(0xcfc) = before;
    }
}

void probe_malta(void) {
    static const u8 controls[] = {0x0c, 0x0c, 0x0d, 0x0d, 0x08, 0x05};
    for (int offset = 0; offset < 0x1000; offset += 4) {
        if (offset % 0x100 == 0) line("GT-64120");
        /* The two error addresses. */
        if (offset != ACKNOWLEDGE && offset != 0xc0 && offset != 0xc8) show(CONTROLLER(offset));
    }
    line("GT-64120's acknowledge");
    reset_pics(8);
    PORT(0x2f9) = 2, show(CONTROLLER(ACKNOWLEDGE)), show(CONTROLLER(ACKNOWLEDGE)), PORT(0x2f9) = 0;
    probe_function(0, 0), probe_function(10, 0), probe_function(10, 1), probe_function(11, 0);

    line("board registers");
    for (int offset = 0; offset < 0x900; offset += 8) {
        u32 before = BOARD(offset);
        BOARD(offset) = 0x1234;
        if (before | BOARD(offset)) show(offset), show(before), show(BOARD(offset));
    }
    show(WORD(0xbfc00010));
    line("third 16550");
    for (int reg = 1; reg < 8; reg++) show(*(volatile u8 *)(0xbf000900 + 8 * reg));

    line("printer port");
    for (int step = 0; step < STEPS; step++) {
        show(PORT(0x378 + below(8))), show(PORT(0x379));
        if (below(2)) PORT(0x378) = step, PORT(0x37a) = ONE_OF(controls);
    }
}
