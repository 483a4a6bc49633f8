/* Halfwords and words at ports that are one byte wide. */
#include "probe.h"

#define PORT32(number) WORD(PORTS + (number))

static void show_wide(int port) { show(PORT16(port)), show(PORT16(port + 2)), show(PORT32(port)); }

void probe_wide_serial(void) {
    line("wide 16550");
    PORT(0x3ff) = 0x5a;
    show_wide(0x3fc);
    PORT32(0x3fc) = 0x77000003;
    show(PORT(0x3fc)), show(PORT(0x3ff));
    PORT16(0x3fe) = 0x3300, show(PORT(0x3ff));
    show(PORT16(0x3fa));
}

#ifdef PC_CHIPS
void probe_wide_chips(void) {
    line("wide 8259");
    PORT16(0x20) = 0x550b, show_wide(0x20);
    PORT32(0x20) = 0x1122330b, show_wide(0x20);
    line("wide ELCR");
    PORT16(0x4d0) = 0x0c28, show_wide(0x4d0), show(PORT(0x4d1));
    PORT32(0x4d0) = 0x10204080, show_wide(0x4d0), show(PORT(0x4d1));
    line("wide 8254");
    PORT16(0x42) = 0xb400;
    PORT32(0x40) = 0xe8000000, show(PORT16(0x42) & 0xff3f);
    line("wide clock");
    PORT16(0x70) = 0x5520, show_wide(0x70);
    PORT32(0x70) = 0x77226621, show_wide(0x70);
    PORT(0x70) = 0x21, show(PORT(0x71));
    line("wide 8042");
    PORT16(0x64) = 0xaaae, show_wide(0x64), show_wide(0x60);
    /* The first byte is the controller's mode, and the second goes to the keyboard. */
    PORT(0x64) = 0x60, PORT16(0x60) = 0xf200, show(PORT16(0x60)), show(PORT32(0x60));
    line("wide IDE");
    PORT(0x176) = 0xf0;
    PORT16(0x172) = 0x0501, PORT16(0x174) = 0x0302, show(PORT16(0x172)), show_wide(0x174);
    PORT32(0x174) = 0x10f00908, show_wide(0x174);
    PORT16(0x176) = 0x10f1, show_wide(0x174);
    PORT16(0x172) = 0x0607;
    PORT32(0x374) = 0x800000, show(PORT16(0x172));
    PORT16(0x376) = 0x80, show(PORT16(0x172)), show_wide(0x374);
}
#endif

#ifdef MALTA
void probe_wide_malta(void) {
    line("wide printer port");
    PORT16(0x37a) = 0x0c;
    PORT16(0x378) = 0x1234, show(PORT(0x378));
    PORT32(0x378) = 0x080056, show_wide(0x378);
    line("wide third 16550");
    show(WORD(0xbf000928)), show(WORD(0xbf00092c)), show(*(volatile u8 *)0xbf000929);
}
#endif
