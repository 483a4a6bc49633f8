#include "lab3/vm.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"
#include "lab2/tlb.h"
#include "lab3/replacement.h"

volatile struct fault_counts fault_counts;
static struct vm *active_vm;

bool vm_create(struct vm *vm) {
    *vm = (struct vm){0};
    return page_table_create(&vm->table);
}

void vm_destroy(struct vm *vm) {
    if (active_vm == vm) {
        vm_activate(NULL);
    }
    page_table_destroy(&vm->table);
}

void vm_activate(struct vm *vm) {
    active_vm = vm;
    page_table_activate(vm != NULL ? &vm->table : NULL);
}

bool vm_add_region(struct vm *vm, uint32_t start, uint32_t size, bool writable) {
    if (vm->region_count == COUNT_OF(vm->regions) || start < PAGE_SIZE || start >= KSEG0 ||
        size > KSEG0 - start) {
        return false;
    }
    uint32_t end = page_start(start + size + PAGE_SIZE - 1);
    vm->regions[vm->region_count++] = (struct region){page_start(start), end, writable};
    return true;
}

static bool allowed(const struct vm *vm, uint32_t address, bool write) {
    for (size_t i = 0; i < vm->region_count; i++) {
        const struct region *region = &vm->regions[i];
        if (address >= region->start && address < region->end && (region->writable || !write)) {
            return true;
        }
    }
    return false;
}

static bool bring_in(struct vm *vm, uint32_t address, pte_t *entry) {
    void *page = vm->resident != NULL ? resident_set_admit(vm->resident, address, *entry)
                                      : page_allocate_zeroed();
    if (page != NULL) {
        *entry = pte_make(page, 0);
    }
    return page != NULL;
}

static bool make_private(pte_t *entry) {
    void *page = pte_page(*entry);
    if (!page_is_shared(page)) {
        return true;
    }
    void *copy = page_allocate();
    if (copy != NULL) {
        *entry = pte_make(memcpy(copy, page, PAGE_SIZE), 0);
        page_release(page);
    }
    return copy != NULL;
}

void *vm_resolve(struct vm *vm, uint32_t address, bool write) {
    pte_t *entry = allowed(vm, address, write) ? page_table_entry(&vm->table, address) : NULL;
    if (entry == NULL) {
        return NULL;
    }
    // A page becomes dirty only on a store, so that the first store to a clean one is seen here.
    pte_t needed = write ? PTE_VALID | PTE_DIRTY : PTE_VALID;
    if ((*entry & needed) != needed) {
        if (!(*entry & PTE_PRESENT) && !bring_in(vm, address, entry)) {
            return NULL;
        }
        if (write && !make_private(entry)) {
            return NULL;
        }
        *entry |= needed;
        tlb_forget(vm->table.asid, address);
    }
    return (char *)pte_page(*entry) + address % PAGE_SIZE;
}

static bool share_region(struct vm *copy, struct vm *original, const struct region *region) {
    for (uint32_t address = region->start; address < region->end; address += PAGE_SIZE) {
        pte_t *entries = original->table.directory[address / TABLE_SPAN];
        size_t index = address % TABLE_SPAN / PAGE_SIZE;
        if (entries == NULL || !(entries[index] & PTE_PRESENT)) {
            continue;
        }
        void *page = pte_page(entries[index]);
        entries[index] &= ~PTE_DIRTY;
        page_share(page);
        if (!page_table_map(&copy->table, address, page, PTE_VALID)) {
            page_release(page);
            return false;
        }
    }
    return true;
}

bool vm_clone(struct vm *copy, struct vm *original) {
    CHECK(original->resident == NULL); // swap slots cannot be shared
    if (!vm_create(copy)) {
        return false;
    }
    for (size_t i = 0; i < original->region_count; i++) {
        copy->regions[copy->region_count++] = original->regions[i];
        if (!share_region(copy, original, &original->regions[i])) {
            vm_destroy(copy);
            return false;
        }
    }
    tlb_forget_all(); // the TLB still has the original's pages as dirty
    return true;
}

static void page_fault(struct trap_frame *frame) {
    enum exception code = trap_code(frame);
    fault_counts.load += code == EXC_TLB_LOAD;
    fault_counts.store += code == EXC_TLB_STORE;
    fault_counts.modified += code == EXC_TLB_MODIFIED;
    if (active_vm == NULL || !vm_resolve(active_vm, frame->bad_address, code != EXC_TLB_LOAD)) {
        trap_unhandled(frame);
    }
}

void vm_init(void) {
    trap_on_exception(EXC_TLB_LOAD, page_fault);
    trap_on_exception(EXC_TLB_STORE, page_fault);
    trap_on_exception(EXC_TLB_MODIFIED, page_fault);
}
