# A loaded value exists only after M, so no path gets it to the very next instruction in time.
# The second half does the same work with another instruction in between, and does not stall.

        .data
        .word   20, 1

        .text
slow:   lw      $t0, 0($zero)
        addiu   $t1, $t0, 1             # one stall
        ori     $t2, $zero, 7

fast:   lw      $t3, 4($zero)
        ori     $t4, $zero, 7
        addiu   $t5, $t3, 1
