// Lab 6: preemption, with round-robin and stride scheduling.
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab5/process.h"
#include "lab6/preempt.h"
#include "lab6/stride.h"

enum {
    WORKERS = 3,
    TICKS = 48
};

// For each tick, the name of the worker that it interrupted.
static char history[TICKS + 1];
static volatile size_t history_length = TICKS;

// Never yields. Its sums are in registers, HI and LO too, wherever a tick strikes.
static int work(void *seed) {
    do {
        uint32_t factor = 0x9e3779b9 * (uint32_t)seed;
        uint64_t sum = 0;
        for (uint32_t i = 1; i <= 100; i++) {
            sum += (uint64_t)i * factor;
        }
        CHECK(sum == (uint64_t)5050 * factor);
    } while (history_length < TICKS);
    return 0;
}

static void record_tick(void) {
    if (current->function == work && history_length < TICKS) {
        history[history_length++] = current->name[0];
    }
}

// The workers a, b and c have the priorities 1, 2 and 3.
static void run_workers(policy *policy) {
    static const char *const names[WORKERS] = {"a", "b", "c"};
    struct thread *workers[WORKERS];
    interrupts_disable(); // none starts before all are there
    scheduling_policy = policy;
    history_length = 0;
    for (int i = 0; i < WORKERS; i++) {
        workers[i] = thread_start(names[i], work, (void *)(i + 1));
        CHECK(workers[i] != NULL);
        workers[i]->priority = i + 1;
    }
    for (int i = 0; i < WORKERS; i++) {
        thread_join(workers[i]);
    }
    interrupts_enable();
}

static void check_round_robin(void) {
    run_workers(first_in_line);
    printk("round robin: %s\n", history);
    for (int tick = 0; tick < TICKS; tick++) {
        CHECK_EQUAL(history[tick], 'a' + tick / TIME_SLICE_TICKS % WORKERS);
    }
}

static void check_stride(void) {
    run_workers(lowest_pass);
    printk("stride:      %s\n", history);
    int shares[WORKERS] = {0};
    for (int tick = 0; tick < TICKS; tick++) {
        shares[history[tick] - 'a']++;
    }
    for (int i = 0; i < WORKERS; i++) {
        CHECK_EQUAL(shares[i], TICKS * (i + 1) / (1 + 2 + 3));
    }
}

void kernel_main(void) {
    lab6_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    clock_on_tick(record_tick);
    check_round_robin();
    check_stride();
    CHECK_EQUAL(process_run("spintest"), 0);
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(6);
}
