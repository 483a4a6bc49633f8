// Lab 2: the page allocator, page tables and TLB refill.
#include "lab1/kernel.h"
#include "lab2/page_table.h"
#include "lab2/tlb.h"

// The window lies across the border between two tables.
enum {
    PAGES = 512,
    WINDOW = 0x10000000 - PAGES / 2 * PAGE_SIZE,
    WRITABLE = PTE_VALID | PTE_DIRTY
};

static uint32_t *map_new_page(struct page_table *table, uint32_t address) {
    uint32_t *page = page_allocate();
    CHECK(page != NULL);
    CHECK(page_table_map(table, address, page, WRITABLE));
    return page;
}

// Takes every page, chained through their first words. One given out twice would break the chain.
static void check_allocator(void) {
    size_t total = pages_free(), taken = 0;
    void **last = NULL;
    for (void **page; (page = page_allocate()) != NULL; last = page, taken++) {
        *page = last;
    }
    CHECK_EQUAL(taken, total);
    while (last != NULL) {
        void **previous = *last;
        page_release(last);
        last = previous;
    }
    CHECK_EQUAL(pages_free(), total);
    printk("allocator: gave out every page once, and got them all back\n");
}

static void check_refill(void) {
    static uint32_t *pages[PAGES];
    volatile uint32_t(*window)[PAGE_SIZE / 4] = (void *)WINDOW;
    struct page_table table;
    CHECK(page_table_create(&table));
    page_table_activate(&table);
    for (int i = 0; i < PAGES; i++) {
        int scattered = i * 149 % PAGES;
        pages[scattered] = map_new_page(&table, WINDOW + scattered * PAGE_SIZE);
    }

    uint32_t refills_before = tlb_refills;
    for (int i = 0; i < PAGES; i++) {
        window[i][i] = ~i;
    }
    CHECK_EQUAL(tlb_refills - refills_before, PAGES / 2);
    for (int i = 0; i < PAGES; i++) {
        CHECK_EQUAL(pages[i][i], ~i);
        pages[i][i + 1] = 3 * i;
    }
    for (int i = 0; i < PAGES; i++) {
        int scattered = i * 37 % PAGES;
        CHECK_EQUAL(window[scattered][scattered + 1], 3 * scattered);
    }
    CHECK(tlb_refills - refills_before > PAGES / 2);
    printk("refill: %d pages, written and read through the TLB\n", PAGES);
    page_table_destroy(&table);
}

static void check_address_spaces(uint32_t address) {
    volatile uint32_t *word = (uint32_t *)address;
    struct page_table tables[2];
    for (int i = 0; i < 2; i++) {
        CHECK(page_table_create(&tables[i]));
        *map_new_page(&tables[i], address) = 100 + i;
    }
    for (int turn = 0; turn < 6; turn++) {
        page_table_activate(&tables[turn % 2]);
        CHECK_EQUAL(*word, 100 + turn % 2);
    }
    *map_new_page(&tables[1], address) = 200;
    CHECK_EQUAL(*word, 200);
    page_table_destroy(&tables[0]);
    page_table_destroy(&tables[1]);
    printk("asid: two address spaces, each with its own page at 0x%08x\n", address);
}

void kernel_main(void) {
    lab2_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    check_allocator();
    check_refill();
    check_address_spaces(0x00401000); // kuseg
    check_address_spaces(0xc0002000); // kseg2
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(2);
}
