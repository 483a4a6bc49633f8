# For buaa-p7 in 2021, where no store acknowledges the outside interrupt.
        .text
main:   li      $t0, 0x1c01
        mtc0    $t0, $12
        li      $t0, 90
        sw      $t0, 0x7f04($zero)
        li      $t0, 11
        sw      $t0, 0x7f00($zero)
        li      $t0, 400
        sw      $t0, 0x7f14($zero)
        li      $t0, 9
        sw      $t0, 0x7f10($zero)
        li      $s0, 12
again:  addu    $s1, $s1, $s0
        lw      $t0, 1($zero)
        syscall
        sw      $s1, 0($zero)
        addiu   $s0, $s0, -1
        bnez    $s0, again
        nop
        mtc0    $zero, $12
done:   b       done
        nop

        .ktext  0x4180
        mfc0    $k0, $13
        andi    $k1, $k0, 0x7c
        beqz    $k1, interrupt
        mfc0    $k1, $14
        addiu   $k1, $k1, 4
        mtc0    $k1, $14
        eret
interrupt:
        andi    $k1, $k0, 0x800
        beqz    $k1, outside
        nop
        sw      $zero, 0x7f10($zero)
outside: eret
