// Follows a ring of pointers that is scattered over a megabyte: each load waits for the last.
#include "runtime/workload.h"

enum {
    NODES = 65536,
    LAPS = 4
};

static struct node {
    struct node *next;
    uint32_t value, padding[2];
} nodes[NODES];
static uint32_t total;

// Sattolo's shuffle, which leaves a single cycle.
void workload_prepare(void) {
    uint32_t seed = 1;
    for (int i = 0; i < NODES; i++) {
        nodes[i].next = &nodes[i];
        total += nodes[i].value = next_random(&seed);
    }
    for (int i = NODES - 1; i > 0; i--) {
        struct node *other = &nodes[next_random(&seed) % i], *next = other->next;
        other->next = nodes[i].next;
        nodes[i].next = next;
    }
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    struct node *start = &nodes[seed % NODES], *node = start;
    uint32_t sum = 0, order = *checksum;
    for (int step = 0; step < LAPS * NODES; step++) {
        sum += node->value;
        order = fold(order, node->value);
        node = node->next;
    }
    *checksum = order;
    return node == start && sum == LAPS * total;
}
