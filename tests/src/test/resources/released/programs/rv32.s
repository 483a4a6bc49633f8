# For rv32: traps, a division and output, then a pass through tohost.
_start: la      t0, trap
        csrw    mtvec, t0
        li      s0, 26
        li      s2, 0x10000000
again:  add     s1, s1, s0
        rem     t1, s1, s0
        addi    t2, s0, 96
        sb      t2, 0(s2)
        ecall
        addi    s0, s0, -1
        bnez    s0, again
        la      t0, tohost
        li      t1, 1
        sw      t1, 0(t0)
done:   j       done
trap:   csrr    t0, mepc
        addi    t0, t0, 4
        csrw    mepc, t0
        mret
        .data
tohost: .word   0
