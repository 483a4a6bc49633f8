#include "sorting.h"

static void swap(uint32_t *a, uint32_t *b) {
    uint32_t kept = *a;
    *a = *b;
    *b = kept;
}

static void insertion_sort(uint32_t *items, int count) {
    for (int i = 1; i < count; i++) {
        uint32_t item = items[i];
        int place = i;
        for (; place > 0 && items[place - 1] > item; place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

static void quicksort(uint32_t *items, int count) {
    while (count > 12) {
        uint32_t pivot = items[count / 2];
        int left = 0, right = count - 1;
        while (left <= right) {
            while (items[left] < pivot) {
                left++;
            }
            while (items[right] > pivot) {
                right--;
            }
            if (left <= right) {
                swap(&items[left++], &items[right--]);
            }
        }
        quicksort(items, right + 1);
        items += left;
        count -= left;
    }
    insertion_sort(items, count);
}

static void sift_down(uint32_t *items, int parent, int count) {
    for (int child; (child = 2 * parent + 1) < count; parent = child) {
        if (child + 1 < count && items[child + 1] > items[child]) {
            child++;
        }
        if (items[parent] >= items[child]) {
            return;
        }
        swap(&items[parent], &items[child]);
    }
}

static void heapsort(uint32_t *items, int count) {
    for (int i = count / 2 - 1; i >= 0; i--) {
        sift_down(items, i, count);
    }
    while (--count > 0) {
        swap(&items[0], &items[count]);
        sift_down(items, 0, count);
    }
}

bool sort_both_ways(uint32_t seed, void *data) {
    struct sorting *work = data;
    uint32_t sum = 0;
    for (int i = 0; i < SORT_COUNT; i++) {
        sum += work->quick[i] = work->heap[i] = next_random(&seed);
    }
    quicksort(work->quick, SORT_COUNT);
    heapsort(work->heap, SORT_COUNT);
    for (int i = 0; i < SORT_COUNT; i++) {
        if (work->quick[i] != work->heap[i] || (i > 0 && work->quick[i - 1] > work->quick[i])) {
            return false;
        }
        sum -= work->quick[i];
        work->checksum = fold(work->checksum, work->quick[i]);
    }
    return sum == 0;
}
