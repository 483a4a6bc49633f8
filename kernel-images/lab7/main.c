// Lab 7: synchronisation.
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab7/atomic.h"
#include "lab7/main_philosophers.h"
#include "lab7/sleep.h"
#include "lab7/sync.h"

enum {
    THREADS = 3,
    RACE_TICKS = 24
};

static volatile int counter;
static struct mutex counter_mutex;
static uint32_t race_end;

// Runs the function in THREADS threads, and returns the sum of their results.
static int run_threads(int (*function)(void *), void *argument) {
    struct thread *threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        threads[i] = thread_start("racer", function, argument);
        CHECK(threads[i] != NULL);
    }
    int sum = 0;
    for (int i = 0; i < THREADS; i++) {
        sum += thread_join(threads[i]);
    }
    return sum;
}

static void check_link_is_broken(void) {
    counter = 1;
    int value = load_linked(&counter);
    for (uint32_t start = ticks; ticks == start;) {
    }
    CHECK(!store_conditional(&counter, value + 1));
    CHECK_EQUAL(counter, 1);
    printk("ll/sc: an interrupt between them makes sc fail\n");
}

// Leaves a wide gap between the load and the store, for a tick to fall into.
static void add_slowly(void) {
    int value = counter;
    for (volatile int i = 0; i < 20; i++) {
    }
    counter = value + 1;
}

static void add_with_interrupts_off(void) {
    interrupts_disable();
    add_slowly();
    interrupts_enable();
}

static void add_with_mutex(void) {
    mutex_lock(&counter_mutex);
    add_slowly();
    mutex_unlock(&counter_mutex);
}

static void add_atomically(void) {
    atomic_add(&counter, 1);
}

static int race(void *argument) {
    void (*add)(void) = argument;
    int additions = 0;
    for (; ticks < race_end; additions++) {
        add();
    }
    return additions;
}

static void check_no_update_is_lost(const char *name, void (*add)(void)) {
    counter = 0;
    race_end = ticks + RACE_TICKS;
    int additions = run_threads(race, add);
    CHECK(additions > 0);
    CHECK_EQUAL(counter, additions);
    printk("counter: no update lost with %s\n", name);
}

static void check_sleep(void) {
    enum {
        TICKS = 10
    };
    interrupts_disable();
    uint32_t start = ticks, used = current->ticks;
    sleep_ticks(TICKS);
    CHECK_EQUAL(ticks - start, TICKS);
    CHECK_EQUAL(current->ticks, used);
    interrupts_enable();
    printk("sleep: %d ticks, without using the processor\n", TICKS);
}

void kernel_main(void) {
    lab7_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    check_link_is_broken();
    check_no_update_is_lost("ll/sc", add_atomically);
    check_no_update_is_lost("interrupts off", add_with_interrupts_off);
    check_no_update_is_lost("a mutex", add_with_mutex);
    check_sleep();
    dine_with_semaphores();
    dine_with_conditions();
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(7);
}
