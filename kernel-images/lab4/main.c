// Lab 4: kernel threads, which run until they yield or block.
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab4/scheduler.h"

static char turns[16];
static size_t turn_count;
static struct queue tick_waiters;

static struct thread *start(const char *name, int (*function)(void *), int argument) {
    struct thread *thread = thread_start(name, function, (void *)argument);
    CHECK(thread != NULL);
    return thread;
}

static int take_turns(void *count) {
    for (int i = 0; i < (int)count; i++) {
        turns[turn_count++] = current->name[0];
        yield();
    }
    return current->name[0];
}

static void check_order(void) {
    struct thread *a = start("a", take_turns, 2), *b = start("b", take_turns, 4),
                  *c = start("c", take_turns, 3);
    CHECK_EQUAL(thread_join(b), 'b');
    CHECK_EQUAL(thread_join(a), 'a');
    CHECK_EQUAL(thread_join(c), 'c');
    printk("threads: took turns as %s\n", turns);
    CHECK(strcmp(turns, "abcabcbcb") == 0);
}

// Gives the processor away at every leaf, with partial sums in registers and on the stack.
static int fibonacci(int n) {
    if (n < 2) {
        yield();
        return n;
    }
    return fibonacci(n - 1) + fibonacci(n - 2);
}

static int run_fibonacci(void *n) {
    return fibonacci((int)n);
}

static void check_contexts(void) {
    static const int expected[] = {21, 34, 55, 89, 144};
    struct thread *threads[COUNT_OF(expected)];
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        threads[i] = start("fibonacci", run_fibonacci, 8 + i);
    }
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        CHECK_EQUAL(thread_join(threads[i]), expected[i]);
    }
    printk("threads: five recursions kept their registers and stacks\n");
}

static void wake_tick_waiters(void) {
    wake_all(&tick_waiters);
}

static void check_idle(void) {
    clock_on_tick(wake_tick_waiters);
    interrupts_disable();
    uint32_t before = ticks;
    block_on(&tick_waiters);
    CHECK(ticks != before);
    interrupts_enable();
    printk("threads: the idle thread ran until an interrupt woke this one\n");
}

void kernel_main(void) {
    lab4_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    check_order();
    check_contexts();
    check_idle();
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(4);
}
