// The very code of `sort`, in user mode, with a working set that fits in 16 TLB entries.
#include "runtime/user.h"
#include "sorting.h"

static struct sorting work;

void workload_prepare(void) {
    user_prepare(&work, sizeof work);
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    bool sorted = user_call(sort_both_ways, seed, &work);
    *checksum = work.checksum;
    return sorted;
}
