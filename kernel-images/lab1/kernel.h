// What every part of the kernel uses: printing, checking and stopping.
#pragma once

#include "common/format.h"
#include "common/string.h"

// Each lab's main.c has its own.
_Noreturn void kernel_main(void);

// Each lab's init.c starts the lab before it, and then what it adds.
void lab1_init(void);
void lab2_init(void);
void lab3_init(void);
void lab4_init(void);
void lab5_init(void);
void lab6_init(void);
void lab7_init(void);
void lab8_init(void);

// For labs 1 to 7: starts a fast clock, a watchdog and the echo of input.
void lab1_start_interrupts(void);

PRINTF_LIKE void printk(const char *pattern, ...);

_Noreturn void halt(int code);

// Prints the message and halts with exit code 1.
_Noreturn PRINTF_LIKE void panic(const char *pattern, ...);

#define CHECK(condition)                                                                           \
    ((condition) ? (void)0 : panic("%s:%d: check failed: %s", __FILE__, __LINE__, #condition))

#define CHECK_EQUAL(actual, expected)                                                              \
    check_equal((uint32_t)(actual), (uint32_t)(expected), #actual, __FILE__, __LINE__)

void check_equal(uint32_t actual, uint32_t expected, const char *what, const char *file, int line);

// Prints "labN: pass" and halts with exit code 0.
_Noreturn void pass(int lab);
