// The entry point and the exception vectors.
        .set    noreorder
        .set    noat

        .section .vectors, "ax"
// TLB refill: walks the two-level table of paging.c. A hole in the directory points to a table
// of invalid entries, so that the walk needs no test.
refill:
        mfc0    $k0, $8                 // BadVAddr
        lui     $k1, %hi(page_directory)
        srl     $k0, $k0, 22
        sll     $k0, $k0, 2
        addu    $k1, $k1, $k0
        lw      $k1, %lo(page_directory)($k1)
        mfc0    $k0, $8
        srl     $k0, $k0, 10
        andi    $k0, $k0, 0xff8
        addu    $k1, $k1, $k0
        lw      $k0, 0($k1)
        lw      $k1, 4($k1)
        mtc0    $k0, $2                 // EntryLo0
        mtc0    $k1, $3                 // EntryLo1
        ehb
        tlbwr
        eret

        .org    0x180
        j       exception_entry
        nop

        .text
        .globl  _start
        .type   _start, @function
_start:
        mtc0    $zero, $12              // Status: kernel mode, vectors in RAM, interrupts off
        la      $sp, stack_top
        j       harness_main
        addiu   $sp, $sp, -16
        .size   _start, . - _start

        .bss
        .balign 8
        .space  256 * 1024
        .globl  stack_top
stack_top:
