/* Random commands to both IDE channels. Drives 0, 1 and 3 are there, and drive 1 is partitioned. */
#include "probe.h"

static int base;

#define REGISTER(n) PORT(base + (n))
#define CONTROL PORT(base + 0x206)

static u32 status(void) {
    while (CONTROL & 0x80) {}
    return CONTROL;
}

static void show_registers(void) {
    show(status());
    show(requests() >> 14);
    for (int reg = 1; reg < 8; reg++) show(REGISTER(reg));
}

/* All but the words that name the drive, or that tell of DMA and SMART. */
static void show_identity(void) {
    for (int word = 0; word < 256; word++) {
        u32 value = PORT16(base);
        int names = (word >= 10 && word < 20) || (word >= 23 && word < 47);
        if (!names && word != 62 && word != 63 && word != 69 && word != 88 && word != 169) {
            show(value & ~(word == 49 ? 0x100 : word == 82 || word == 85 ? 1 : 0));
        }
    }
}

static void transfer_sector(int writes) {
    u32 sum = 0;
    int wide = below(2);
    for (int i = 0; i < 256 >> wide; i++) {
        if (writes && wide) WORD(PORTS + base) = below(1 << 20) * 4099;
        else if (writes) PORT16(base) = below(1 << 16);
        else sum = sum * 31 + (wide ? WORD(PORTS + base) : i == 7 ? REGISTER(0) : PORT16(base));
    }
    show(sum);
}

static void write_arguments(int needs_count) {
    static const u8 features[] = {0x02, 0x82, 0x03, 0x03, 0x66, 0xcc, 0xaa, 0x01};
    static const u8 counts[] = {1, 1, 2, 3, 4, 8, 17, 0};
    static const u8 devices[] = {0xe0, 0xe0, 0xf0, 0x50, 0xa3, 0xb1, 0xe1};
    REGISTER(6) = ONE_OF(devices);
    REGISTER(1) = below(256), REGISTER(1) = ONE_OF(features);
    REGISTER(2) = 0, REGISTER(2) = counts[below(LENGTH(counts) - needs_count)];
    REGISTER(3) = !below(16), REGISTER(3) = below(4) ? below(64) : 250;
    REGISTER(4) = 0, REGISTER(4) = below(9);
    REGISTER(5) = 0, REGISTER(5) = !below(16);
}

static void random_command(void) {
    static const u8 reads[] = {0x20, 0x21, 0x24, 0x29, 0xc4};
    static const u8 writes[] = {0x30, 0x31, 0x34, 0x39, 0x3c, 0xc5};
    static const u8 others[] = {0x00, 0x08, 0x10, 0x11, 0x27, 0x40, 0x42, 0x70, 0x90, 0x91, 0x94, 0x98, 0xa0, 0xa1, 0xc6,
                                0xc6, 0xe0, 0xe1, 0xe3, 0xe5, 0xe6, 0xe7, 0xea, 0xef, 0xef, 0xef, 0xf5, 0xf8};
    int kind = below(4);
    int code = kind == 0 ? ONE_OF(reads) : kind == 1 ? ONE_OF(writes) : ONE_OF(others);
    int quiet = below(4) ? 0 : 2;
    line("IDE command");
    show(base), show(code);
    CONTROL = quiet;
    write_arguments(kind < 2 || code == 0x91);
    reset_pics(0);
    REGISTER(7) = code;
    while (show_registers(), status() & 8) {
        /* A drive that transfers hears neither of these. */
        REGISTER(3) = REGISTER(7) = 0xe7;
        reset_pics(0);
        transfer_sector(kind == 1);
    }
    CONTROL = 0x80 | quiet;
    show_registers();
    if (!below(12)) {
        line("IDE reset");
        CONTROL = 4 | quiet, CONTROL = quiet;
        show_registers();
    }
}

void probe_ide(void) {
    for (int drive = 0; drive < 4; drive++) {
        base = drive < 2 ? 0x1f0 : 0x170;
        line("IDE drive");
        REGISTER(6) = 0xa0 | drive % 2 << 4;
        reset_pics(0);
        show_registers();
        REGISTER(7) = 0xec;
        show_registers();
        if (status() & 8) show_identity();
    }
    for (int step = 0; step < STEPS; step++) {
        base = below(3) ? 0x1f0 : 0x170;
        random_command();
    }
    line("IDE sector that stays half written");
    base = 0x1f0;
    REGISTER(6) = 0xe0, REGISTER(2) = 1, REGISTER(3) = REGISTER(4) = REGISTER(5) = 0, REGISTER(7) = 0x30;
    for (int i = 0; i < 255; i++) PORT16(base) = i;
    show(status());
}
