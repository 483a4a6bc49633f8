/* Runs the probes that fit the machine. They take no interrupt, and only look at the requests. */
#include "probe.h"
#include "serial.c"
#include "wide.c"
#ifdef PC_CHIPS
#include "ide.c"
#include "keyboard.c"
#include "pics.c"
#include "timers.c"
#endif
#ifdef MALTA
#include "malta.c"
#endif

/* Ends with the exit call of the Unified Hosting Interface. */
__asm__(".globl start\nstart: li $sp, 0x80400000\njal main\nli $4, 0\nli $25, 1\nsdbbp 1");

static void put(int letter) {
    while (!(PORT(0x3fd) & 0x20)) {}
    PORT(0x3f8) = letter;
}

void line(const char *name) {
    put('\n');
    while (*name) put(*name++);
    put(':');
}

static void digits(u32 value) {
    if (value > 15) digits(value >> 4);
    put("0123456789abcdef"[value & 15]);
}

void show(u32 value) {
    put(' ');
    digits(value);
}

u32 below(u32 limit) {
    static u32 state = SEED;
    state = state * 1103515245 + 12345;
    return (state >> 12) % limit;
}

u32 count(void) {
    u32 value;
    __asm__ volatile("mfc0 %0, $9" : "=r"(value));
    return value;
}

u32 cause(void) {
    u32 value;
    __asm__ volatile("mfc0 %0, $13" : "=r"(value));
    return value;
}

/* It waits for the timer's line, since pentad skips a loop in which nothing changes. */
void await_counts(u32 counts) {
    __asm__ volatile("mtc0 %0, $11; ehb" : : "r"(count() + counts));
    while (!(cause() & 0x8000)) {}
}

void main(void) {
    probe_serial();
    probe_wide_serial();
    line("a port with no chip"), show(PORT(0x123));
#ifdef PC_CHIPS
    probe_timer();
    probe_clock();
    probe_pics();
    probe_ide();
    probe_keyboard();
    probe_wide_chips();
#endif
#ifdef MALTA
    probe_malta();
    probe_wide_malta();
#endif
    line("end");
}
