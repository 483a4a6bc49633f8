/* What all device probes share. PORTS is the address of I/O port 0. */
#pragma once

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned u32;

#define PORT(number) (*(volatile u8 *)(PORTS + (number)))
#define PORT16(number) (*(volatile u16 *)(PORTS + (number)))
#define WORD(address) (*(volatile u32 *)(address))
#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(array) ((array)[below(LENGTH(array))])

/* Starts a line, to which show() adds numbers. */
void line(const char *name);
void show(u32 value);

/* The same numbers in every run. */
u32 below(u32 limit);

u32 count(void);
u32 cause(void);
void await_counts(u32 counts);

/* Leaves the 8259s with no request, and with only these IRQs unmasked. */
void reset_pics(u32 unmasked);

/* The IRQs that the 8259s hold. */
u32 requests(void);
