// Lab 3: demand paging and page replacement.
#include "lab1/kernel.h"
#include "lab3/replacement.h"
#include "lab3/vm.h"

enum {
    BASE = 0x10000000,
    PAGES = 24
};

static volatile uint32_t (*const memory)[PAGE_SIZE / 4] = (void *)BASE;
static struct vm vm;
static struct resident_set resident;

uint32_t probe_slot_load(const volatile void *address);

static void begin(bool limited) {
    CHECK(vm_create(&vm));
    CHECK(vm_add_region(&vm, BASE, PAGES * PAGE_SIZE, true));
    resident = (struct resident_set){.table = &vm.table};
    vm.resident = limited ? &resident : NULL;
    vm_activate(&vm);
    fault_counts = (struct fault_counts){0};
}

static void end(void) {
    resident_set_release_swap(&resident);
    vm_destroy(&vm);
}

static void check_demand_paging(void) {
    begin(false);
    CHECK_EQUAL(memory[0][5], 0);
    CHECK_EQUAL(fault_counts.load, 1);
    memory[0][5] = 11;
    CHECK_EQUAL(fault_counts.modified, 1);
    memory[1][5] = 22;
    CHECK_EQUAL(fault_counts.store, 1);
    memory[0][5] += memory[1][5];
    CHECK_EQUAL(memory[0][5], 33);
    CHECK_EQUAL(fault_counts.load + fault_counts.store + fault_counts.modified, 3);
    CHECK(vm_resolve(&vm, BASE + PAGES * PAGE_SIZE, false) == NULL);
    end();
    printk("demand paging: one fault each of TLBL, Mod and TLBS\n");
}

static void check_copy_on_write(void) {
    struct vm copy;
    begin(false);
    memory[0][0] = 1;
    CHECK(vm_clone(&copy, &vm));
    CHECK_EQUAL(vm_resolve(&copy, BASE, false), vm_resolve(&vm, BASE, false));
    memory[0][0] = 2;
    vm_activate(&copy);
    CHECK_EQUAL(memory[0][0], 1);
    vm_activate(&vm);
    CHECK_EQUAL(memory[0][0], 2);
    vm_destroy(&copy);
    end();
    printk("copy on write: a page is shared until the first store\n");
}

static bool in_ram(int page) {
    return *page_table_entry(&vm.table, BASE + page * PAGE_SIZE) & PTE_PRESENT;
}

static void check_second_chance(void) {
    begin(true);
    for (int page = 0; page <= RESIDENT_PAGES; page++) {
        CHECK_EQUAL(memory[page][0], 0);
    }
    CHECK(!in_ram(0));
    // Page 1 is now the oldest, but using it sends page 2 out in its place.
    CHECK_EQUAL(memory[1][0], 0);
    CHECK_EQUAL(memory[RESIDENT_PAGES + 1][0], 0);
    CHECK(in_ram(1) && !in_ram(2));
    CHECK_EQUAL(resident.swap_writes, 0);
    end();
    printk("clock: a page that was used gets a second chance\n");
}

static void check_swapping(void) {
    enum {
        ROUNDS = 3,
        LAST_WORD = PAGE_SIZE / 4 - 1
    };
    begin(true);
    // Each page is read before it is written, so only the Mod exception tells that it has changed.
    for (int round = 0; round < ROUNDS; round++) {
        for (int page = 0; page < PAGES; page++) {
            memory[page][page] += page + 1;
            memory[page][LAST_WORD] -= page;
        }
    }
    for (int page = 0; page < PAGES; page++) {
        CHECK_EQUAL(probe_slot_load(&memory[page][page]), ROUNDS * (page + 1));
        CHECK_EQUAL(memory[page][LAST_WORD], -ROUNDS * page);
    }
    CHECK_EQUAL(resident.swap_reads, ROUNDS * PAGES);
    CHECK_EQUAL(resident.swap_writes, ROUNDS * PAGES);
    printk("swap: %d pages in %d frames, %u reads and %u writes\n", PAGES, RESIDENT_PAGES,
           resident.swap_reads, resident.swap_writes);
    end();
}

void kernel_main(void) {
    lab3_init();
    lab1_start_interrupts();
    size_t free_at_start = pages_free();
    check_demand_paging();
    check_copy_on_write();
    check_second_chance();
    check_swapping();
    CHECK_EQUAL(pages_free(), free_at_start);
    pass(3);
}
