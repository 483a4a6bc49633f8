// Quicksort and heapsort in kseg0: branches that are hard to predict.
#include "sorting.h"

static struct sorting work;

bool workload_round(uint32_t seed, uint32_t *checksum) {
    bool sorted = sort_both_ways(seed, &work);
    *checksum = work.checksum;
    return sorted;
}
