#include "lab3/replacement.h"
#include "lab1/kernel.h"
#include "lab2/tlb.h"

enum {
    NO_SLOT = -1
};

// MIPS has no "referenced" bit, so PTE_VALID serves as one: the hand clears it, and the fault that
// the next access then takes sets it again.
static struct resident_page *choose_victim(struct resident_set *set) {
    for (;;) {
        struct resident_page *candidate = &set->pages[set->hand];
        set->hand = (set->hand + 1) % RESIDENT_PAGES;
        pte_t *entry = page_table_entry(set->table, candidate->address);
        if (!(*entry & PTE_VALID)) {
            return candidate;
        }
        *entry &= ~PTE_VALID;
        tlb_forget(set->table->asid, candidate->address);
    }
}

static int new_slot(struct resident_set *set) {
    if (set->slots_used == SWAP_SLOTS || (set->swap[set->slots_used] = page_allocate()) == NULL) {
        panic("out of swap space");
    }
    return set->slots_used++;
}

// A clean page is simply dropped: it equals its copy in swap, or still holds only zeros.
static void evict(struct resident_set *set, struct resident_page *victim) {
    pte_t *entry = page_table_entry(set->table, victim->address);
    void *page = pte_page(*entry);
    if (*entry & PTE_DIRTY) {
        if (victim->slot == NO_SLOT) {
            victim->slot = new_slot(set);
        }
        memcpy(set->swap[victim->slot], page, PAGE_SIZE);
        set->swap_writes++;
    }
    *entry = victim->slot == NO_SLOT ? 0 : victim->slot * PAGE_SIZE | PTE_SWAPPED;
    page_release(page);
}

void *resident_set_admit(struct resident_set *set, uint32_t address, pte_t entry) {
    void *page = page_allocate();
    if (page == NULL) {
        return NULL;
    }
    struct resident_page *place;
    if (set->count < RESIDENT_PAGES) {
        place = &set->pages[set->count++];
    } else {
        place = choose_victim(set);
        evict(set, place);
    }
    place->address = page_start(address);
    place->slot = entry & PTE_SWAPPED ? (int)(entry / PAGE_SIZE) : NO_SLOT;
    if (place->slot == NO_SLOT) {
        return memset(page, 0, PAGE_SIZE);
    }
    set->swap_reads++;
    return memcpy(page, set->swap[place->slot], PAGE_SIZE);
}

void resident_set_release_swap(struct resident_set *set) {
    while (set->slots_used > 0) {
        page_release(set->swap[--set->slots_used]);
    }
}
