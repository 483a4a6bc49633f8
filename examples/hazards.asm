# Each kind of hazard once. The comments say what the classic pipeline does about it.
# It ends with 42 in $s0 and at address 4, with and without delay slots.

        .data
        .word   6, 0

        .text
main:   ori     $t0, $zero, 3
        addiu   $t1, $t0, 4             # an ALU result is forwarded: no stall
        lw      $t2, 0($zero)
        addu    $t3, $t2, $t1           # load-use: one stall
        lw      $t4, 0($zero)
        beq     $t4, $t2, equal         # a branch compares in D: two stalls after a load
        nop                             # the delay slot; without one, it is flushed
        ori     $t1, $zero, 0           # skipped; a branch that resolves in E flushes it
equal:  mult    $t1, $t2
        mflo    $s0                     # waits for the multiply unit: six stalls
        sw      $s0, 4($zero)           # a store's data is forwarded too
