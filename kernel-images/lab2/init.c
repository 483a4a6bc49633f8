#include "lab1/kernel.h"
#include "lab1/trap.h"
#include "lab2/page_table.h"
#include "lab2/tlb.h"

static volatile uint32_t refused_address;

static void refuse_store(struct trap_frame *frame) {
    refused_address = frame->bad_address;
    frame->epc += 4;
}

// All that later labs do with memory rests on this.
static void selftest_dirty_bit(void) {
    enum {
        ADDRESS = 0x00400000
    };
    struct page_table table;
    uint32_t *page = page_allocate();
    CHECK(page != NULL && page_table_create(&table));
    CHECK(page_table_map(&table, ADDRESS, page, PTE_VALID));
    page_table_activate(&table);
    page[0] = 1;

    trap_on_exception(EXC_TLB_MODIFIED, refuse_store);
    __asm__ volatile("sw $0, 0(%0); nop" : : "r"(ADDRESS) : "memory"); // never in a delay slot
    trap_on_exception(EXC_TLB_MODIFIED, NULL);
    bool store_to_clean_page_faults = refused_address == ADDRESS;
    CHECK(store_to_clean_page_faults);
    CHECK_EQUAL(*(volatile uint32_t *)ADDRESS, 1);
    page_table_destroy(&table);
}

void lab2_init(void) {
    lab1_init();
    pages_init();
    tlb_init();
    selftest_dirty_bit();
    printk("memory: %u free pages, %u TLB entries\n", pages_free(), tlb_size());
}
