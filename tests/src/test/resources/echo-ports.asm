# For Malta. Each serial port prints its own number, and a system call is made and handled.
# Then the first port echoes for ever.
        .text 0x80100000
main:   mtc0  $zero, $12
        li    $s0, 0xb80003f8
        li    $t0, '2'
        sb    $t0, -0x100($s0)
        li    $t1, 0xbf000900
        li    $t0, '3'
        sb    $t0, 0($t1)
        syscall
        li    $t0, '1'
        sb    $t0, 0($s0)
poll:   lbu   $t0, 5($s0)
        andi  $t0, $t0, 1
        beqz  $t0, poll
        nop
        lbu   $t0, 0($s0)
        b     poll
        sb    $t0, 0($s0)

        .ktext 0x80000180
        mfc0  $k0, $14
        addiu $k0, $k0, 4
        mtc0  $k0, $14
        eret
