/* The 8042 with its keyboard and its mouse. */
#include "probe.h"

static void show_answers(void) {
    show(requests() & 0x1002);
    while (show(PORT(0x64)), PORT(0x64) & 1) show(PORT(0x60));
    show(PORT(0x60));
    reset_pics(0);
}

void probe_keyboard(void) {
    static const u8 plain[] = {0x20, 0xa7, 0xa8, 0xa9, 0xaa, 0xab, 0xad, 0xae, 0xc0, 0xff};
    static const u8 with_argument[] = {0x60, 0xd2, 0xd3};
    static const u8 for_keyboard[] = {0, 1, 2, 3, 0x77, 0xed, 0xee, 0xf0, 0xf0, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xff};
    static const u8 for_mouse[] = {3, 40, 0xe6, 0xe7, 0xe8, 0xe9, 0xe9, 0xea, 0xeb, 0xf0, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xff};
    line("8042 at power-on");
    reset_pics(0);
    PORT(0x64) = 0xd0;
    show_answers();
    for (int step = 0; step < STEPS; step++) {
        line("8042");
        switch (below(4)) {
        case 0: PORT(0x64) = ONE_OF(plain); break;
        case 1: PORT(0x64) = ONE_OF(with_argument), PORT(0x60) = below(128); break;
        case 2: PORT(0x64) = 0xd4, PORT(0x60) = ONE_OF(for_mouse); break;
        default: PORT(0x60) = ONE_OF(for_keyboard);
        }
        show_answers();
    }
}
