#include "lab2/page.h"
#include "board/board.h"
#include "lab1/kernel.h"

extern char kernel_end[];

// A free page holds the link to the next.
struct free_page {
    struct free_page *next;
};

static struct free_page *free_list;
static size_t free_count;
static uint8_t users[RAM_SIZE / PAGE_SIZE];

static inline uint8_t *users_of(const void *page) {
    return &users[physical_address(page) / PAGE_SIZE];
}

static void add_to_free_list(struct free_page *page) {
    page->next = free_list;
    free_list = page;
    free_count++;
}

void pages_init(void) {
    for (char *page = (char *)KSEG0 + RAM_SIZE - PAGE_SIZE; page >= kernel_end; page -= PAGE_SIZE) {
        add_to_free_list((struct free_page *)page);
    }
}

void *page_allocate(void) {
    bool enabled = interrupts_disable();
    struct free_page *page = free_list;
    if (page != NULL) {
        free_list = page->next;
        free_count--;
        *users_of(page) = 1;
    }
    interrupts_restore(enabled);
    return page;
}

void *page_allocate_zeroed(void) {
    void *page = page_allocate();
    return page != NULL ? memset(page, 0, PAGE_SIZE) : NULL;
}

void page_share(void *page) {
    bool enabled = interrupts_disable();
    ++*users_of(page);
    interrupts_restore(enabled);
}

bool page_is_shared(const void *page) {
    return *users_of(page) > 1;
}

void page_release(void *page) {
    bool enabled = interrupts_disable();
    uint8_t *count = users_of(page);
    CHECK(*count > 0);
    if (--*count == 0) {
        add_to_free_list(page);
    }
    interrupts_restore(enabled);
}

size_t pages_free(void) {
    return free_count;
}
