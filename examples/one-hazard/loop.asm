# A branch that is taken 99 times out of 100, on a register that has just been computed.
# Resolved in D it waits for the register; resolved in E it has fetched the wrong way, unless it is predicted.

main:   ori     $t0, $zero, 100
again:  addiu   $t0, $t0, -1
        bne     $t0, $zero, again
        nop
        ori     $t1, $zero, 1
