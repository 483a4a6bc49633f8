#include "lab7/main_philosophers.h"
#include "lab1/kernel.h"
#include "lab7/atomic.h"
#include "lab7/sleep.h"
#include "lab7/sync.h"

enum {
    SEATS = 5,
    MEALS = 4
};

struct manners {
    const char *name;
    void (*take_forks)(int seat);
    void (*put_forks)(int seat);
};

static int left(int seat) {
    return (seat + SEATS - 1) % SEATS;
}

static int right(int seat) {
    return (seat + 1) % SEATS;
}

// With semaphores, each fork is one. All take the lower-numbered fork first, so no ring of waiting
// philosophers can form.

static struct semaphore forks[SEATS];

static void take_in_order(int seat) {
    int first = min(seat, right(seat)), second = seat + right(seat) - first;
    semaphore_down(&forks[first]);
    yield(); // invites the deadlock that the order rules out
    semaphore_down(&forks[second]);
}

static void put_back(int seat) {
    semaphore_up(&forks[seat]);
    semaphore_up(&forks[right(seat)]);
}

// With condition variables, a philosopher waits until both forks are free, and takes them at once.

static struct mutex table;
static struct condition neighbour_done[SEATS];
static bool has_forks[SEATS];

static void take_both(int seat) {
    mutex_lock(&table);
    while (has_forks[left(seat)] || has_forks[right(seat)]) {
        condition_wait(&neighbour_done[seat], &table);
    }
    yield(); // invites the race that the mutex rules out
    has_forks[seat] = true;
    mutex_unlock(&table);
}

static void put_both(int seat) {
    mutex_lock(&table);
    has_forks[seat] = false;
    condition_signal(&neighbour_done[left(seat)]);
    condition_signal(&neighbour_done[right(seat)]);
    mutex_unlock(&table);
}

// The dinner itself is watched in the same way under both.

static const struct manners *manners;
static volatile bool eating[SEATS];
static volatile int meals_eaten;

static int philosopher(void *argument) {
    int seat = (int)argument;
    for (int meal = 0; meal < MEALS; meal++) {
        manners->take_forks(seat);
        eating[seat] = true;
        sleep_ticks(1 + (seat + meal) % 3);
        CHECK(!eating[left(seat)] && !eating[right(seat)]);
        atomic_add(&meals_eaten, 1);
        eating[seat] = false;
        manners->put_forks(seat);
        sleep_ticks(1);
    }
    return 0;
}

static void dine(const struct manners *chosen) {
    struct thread *philosophers[SEATS];
    manners = chosen;
    meals_eaten = 0;
    for (int seat = 0; seat < SEATS; seat++) {
        philosophers[seat] = thread_start("philosopher", philosopher, (void *)seat);
        CHECK(philosophers[seat] != NULL);
    }
    for (int seat = 0; seat < SEATS; seat++) {
        thread_join(philosophers[seat]);
    }
    CHECK_EQUAL(meals_eaten, SEATS * MEALS);
    printk("philosophers: %d meals with %s, never two neighbours at once\n", meals_eaten,
           manners->name);
}

void dine_with_semaphores(void) {
    for (int seat = 0; seat < SEATS; seat++) {
        forks[seat].value = 1;
    }
    dine(&(struct manners){"semaphores", take_in_order, put_back});
}

void dine_with_conditions(void) {
    dine(&(struct manners){"condition variables", take_both, put_both});
}
