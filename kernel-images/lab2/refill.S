// The TLB refill handler: copies a pair of page table entries into the TLB. If the wanted one is
// not valid, the access faults a second time, and then goes to trap_entry.
#include "common/asm.h"
#include "lab1/cpu.h"

        .set    noat
        .section .vector.refill, "ax"

FUNCTION(tlb_refill)
        NO_CALLER
        lui     $k1, %hi(tlb_refills)
        lw      $k0, %lo(tlb_refills)($k1)
        addiu   $k0, 1
        sw      $k0, %lo(tlb_refills)($k1)

        lw      $k1, active_directory
        mfc0    $k0, CP0_BAD_ADDRESS
        beqz    $k1, 1f
        srl     $k0, 22
        sll     $k0, 2
        addu    $k1, $k0
        lw      $k1, 0($k1)             // the table for these 4 MiB
        mfc0    $k0, CP0_BAD_ADDRESS
        beqz    $k1, 1f
        ext     $k0, $k0, 13, 9
        sll     $k0, 3
        addu    $k1, $k0
        lw      $k0, 0($k1)             // the even page
        lw      $k1, 4($k1)             // the odd page
        srl     $k0, 6                  // drops the kernel's own bits
        srl     $k1, 6
        mtc0    $k0, CP0_ENTRY_LO0
        mtc0    $k1, CP0_ENTRY_LO1
        ehb
        tlbwr                           // the processor has put the address in EntryHi
        eret
1:      j       trap_entry
END(tlb_refill)
