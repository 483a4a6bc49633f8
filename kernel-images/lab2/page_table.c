#include "lab2/page_table.h"
#include "lab1/kernel.h"
#include "lab2/tlb.h"

// What tlb_refill walks.
pte_t **active_directory;

// ASID 0 stands for no address space.
static bool asid_taken[256] = {true};

static uint32_t take_asid(void) {
    bool enabled = interrupts_disable();
    uint32_t asid = 0;
    while (asid_taken[asid]) {
        asid++;
        CHECK(asid < COUNT_OF(asid_taken));
    }
    asid_taken[asid] = true;
    interrupts_restore(enabled);
    return asid;
}

bool page_table_create(struct page_table *table) {
    table->directory = page_allocate_zeroed();
    if (table->directory == NULL) {
        return false;
    }
    table->asid = take_asid();
    return true;
}

static void release_table(pte_t *entries) {
    for (pte_t *entry = entries; entry != entries + TABLE_ENTRIES; entry++) {
        if (*entry & PTE_PRESENT) {
            page_release(pte_page(*entry));
        }
    }
    page_release(entries);
}

void page_table_destroy(struct page_table *table) {
    pte_t **directory = table->directory;
    if (active_directory == directory) {
        page_table_activate(NULL);
    }
    for (pte_t **slot = directory; slot != directory + TABLE_ENTRIES; slot++) {
        if (*slot != NULL) {
            release_table(*slot);
        }
    }
    page_release(directory);
    tlb_forget_all(); // or the ASID's next owner would inherit entries
    asid_taken[table->asid] = false;
}

void page_table_activate(const struct page_table *table) {
    bool enabled = interrupts_disable();
    active_directory = table != NULL ? table->directory : NULL;
    cp0_write(CP0_ENTRY_HI, table != NULL ? table->asid : 0);
    interrupts_restore(enabled);
}

pte_t *page_table_entry(struct page_table *table, uint32_t address) {
    pte_t **slot = &table->directory[address / TABLE_SPAN];
    if (*slot == NULL) {
        *slot = page_allocate_zeroed();
    }
    return *slot != NULL ? &(*slot)[address % TABLE_SPAN / PAGE_SIZE] : NULL;
}

bool page_table_map(struct page_table *table, uint32_t address, void *page, uint32_t flags) {
    pte_t *entry = page_table_entry(table, address);
    if (entry == NULL) {
        return false;
    }
    if (*entry & PTE_PRESENT) {
        page_release(pte_page(*entry));
    }
    *entry = pte_make(page, flags);
    tlb_forget(table->asid, address);
    return true;
}
