// The exact instruction sequences that selftest.c needs.
#include "common/asm.h"

        .set    noreorder
        .text

// uint32_t probe_forwarding(uint32_t x, uint32_t *scratch) returns 11x + 4. Each result is used
// one, two or three instructions later, by the ALU, a store, the multiplier and a branch.
FUNCTION(probe_forwarding)
        move    $t0, $zero              // known stale values, should forwarding fail
        move    $t1, $zero
        move    $t2, $zero
        move    $t3, $zero
        move    $v0, $zero
        addiu   $t0, $a0, 1             // x + 1
        addu    $t1, $t0, $a0           // 2x + 1
        addu    $t2, $t0, $t1           // 3x + 2
        addu    $t3, $t2, $t0           // 4x + 3
        sw      $t3, 0($a1)
        lw      $t0, 0($a1)
        subu    $t1, $t0, $t2           // x + 1
        li      $t2, 4
        multu   $t1, $t2
        mflo    $t3                     // 4x + 4
        addiu   $t2, $t0, 1             // the same
        bne     $t2, $t3, 1f
        sll     $t0, $a0, 3
        subu    $t0, $t0, $a0           // 7x
        addu    $v0, $t0, $t3
1:      jr      $ra
        nop
END(probe_forwarding)

// uint32_t probe_overflow(uint32_t x) returns x + 1, or 0 if that overflows and is skipped.
FUNCTION(probe_overflow)
        move    $v0, $zero
LABEL(probe_overflow_add)
        addi    $v0, $a0, 1
        jr      $ra
        nop
END(probe_overflow)

// uint32_t probe_slot_load(const void *address) loads in the delay slot of a taken branch.
// It returns 0 if the branch gets lost.
FUNCTION(probe_slot_load)
        b       1f
        lw      $v0, 0($a0)
        move    $v0, $zero
1:      jr      $ra
        nop
END(probe_slot_load)

// bool probe_slot_loop(volatile bool *stop) spends nearly half its time in delay slots, until
// *stop is set. It returns whether every branch was taken and every slot ran exactly once.
FUNCTION(probe_slot_loop)
        move    $t1, $zero
        move    $t2, $zero
1:      lbu     $t0, 0($a0)
        b       2f
        addiu   $t1, 1
        b       4f
        nop
2:      b       3f
        addiu   $t2, 2
        b       4f
        nop
3:      beqz    $t0, 1b
        addiu   $t1, 1
        beqz    $t0, 4f
        xor     $v0, $t1, $t2
        jr      $ra
        sltiu   $v0, $v0, 1
4:      jr      $ra
        move    $v0, $zero
END(probe_slot_loop)
