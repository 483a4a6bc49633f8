/* The 8254 and the real-time clock. Times are in milliseconds of Count. */
#include "probe.h"

#define TICKS_IN_10_MS 11932

static u32 lap_start;

static u32 lap(void) {
    u32 before = lap_start;
    lap_start = count();
    return (lap_start - before + COUNTS_IN_MS / 2) / COUNTS_IN_MS;
}

static void pause(u32 milliseconds) { await_counts(milliseconds * COUNTS_IN_MS); }

/* Waits for an IRQ, and takes it. */
static void await(int irq) {
    while (!(requests() >> irq & 1)) {}
    PORT(0x20) = 0x0c, PORT(0x20);
    PORT(0xa0) = 0x0c, PORT(0xa0);
    PORT(0xa0) = PORT(0x20) = 0x20;
}

static void load(int counter, int mode, int ticks) {
    PORT(0x43) = counter << 6 | 0x30 | mode << 1;
    PORT(0x40 + counter) = ticks;
    PORT(0x40 + counter) = ticks >> 8;
}

/* The status of each counter, and the high bits of its count. */
static void read_back(void) {
    PORT(0x43) = 0xce;
    show(requests());
    for (int port = 0x40; port < 0x43; port++) show(PORT(port)), PORT(port), show(PORT(port) >> 2);
}

void probe_timer(void) {
    line("8254 from power-on");
    reset_pics(1);
    await(0), await(0), lap();
    await(0), show(lap());
    show(PORT(0x43)), show(PORT(0x61));

    for (int mode = 0; mode < 6; mode++) {
        line("8254 in one mode");
        load(0, 0, 0);
        reset_pics(1);
        for (int counter = 0; counter < 3; counter++) load(counter, mode, 4000);
        /* Before the end of the first period, and after it. */
        pause(2), read_back();
        pause(2), read_back();
    }

    for (int mode = 2; mode < 4; mode++) {
        line("8254 period");
        load(0, mode, TICKS_IN_10_MS);
        reset_pics(0);
        /* The periods that pass while it is masked leave one request, and do not shift the next. */
        lap(), pause(25);
        PORT(0x21) = 0xfe;
        for (int i = 0; i < 3; i++) await(0), show(lap());
    }

    line("8254 latch, and single bytes");
    load(1, 2, 0x8200);
    PORT(0x43) = 0x40;
    pause(3);
    PORT(0x43) = 0x40;
    PORT(0x41), show(PORT(0x41) >> 2);
    PORT(0x43) = 0x64, PORT(0x41) = 0x42, show(PORT(0x41) >> 2), show(PORT(0x41) >> 2);
    PORT(0x43) = 0x54, PORT(0x41) = 1, show(PORT(0x41)), show(PORT(0x41));

    load(0, 0, 1);
    pause(1);
}

static u32 cell(int index) {
    PORT(0x70) = index;
    return PORT(0x71);
}

static void set_cell(int index, int value) {
    PORT(0x70) = index;
    PORT(0x71) = value;
}

static const u8 calendar[] = {0, 2, 4, 7, 8, 9, 0x32};

static void show_calendar(void) {
    for (u32 i = 0; i < LENGTH(calendar); i++) show(cell(calendar[i]));
}

static void await_clock(void) {
    await(8);
    u32 time = lap(), flags = cell(12);
    show(time), show(flags);
}

void probe_clock(void) {
    static const u8 end_of_1999[] = {0x58, 0x59, 0x23, 0x31, 0x12, 0x99, 0x19};
    line("clock at power-on");
    show(cell(10) & 0x7f), show(cell(11)), show(cell(13)), show(cell(0x32)), show(cell(0x37)), show(PORT(0x70));
    set_cell(0x7f, 0xa5), show(cell(0xff));
    set_cell(1, 0x45);

    reset_pics(0x104);
    line("clock's periods");
    for (int rate = 1; rate < 12; rate += 5) {
        set_cell(10, 0x20 | rate), set_cell(11, 0x42), cell(12);
        await(8), cell(12), await(8), lap(), cell(12);
        for (int i = 0; i < 4; i++) await(8), cell(12);
        show(lap());
    }
    await(8), show(cell(12) & 0xc0);

    line("clock's update and alarm");
    set_cell(11, 0x92), show(cell(11));
    for (u32 i = 0; i < LENGTH(calendar); i++) set_cell(calendar[i], end_of_1999[i]);
    set_cell(1, 0), set_cell(3, 0xff), set_cell(5, 0);
    cell(12), reset_pics(0x104);
    set_cell(11, 0x12);
    await(8), lap(), show(cell(12)), show(cell(12)), show_calendar();
    set_cell(11, 0x22);
    await_clock(), show_calendar(), show(cell(6));
    set_cell(11, 0x04), show_calendar();
    set_cell(11, 0x02);
}
