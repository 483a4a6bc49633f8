# For the four boards for kernels: TLB refills, a system call, output, and an idle loop that waits for three ticks.
        .text   0x80001000
main:   li      $t0, 9000
        mtc0    $t0, $11
        li      $t0, 0x8001
        mtc0    $t0, $12
        lui     $s2, 0xbfd0
        lui     $s3, 0xb800
        li      $s0, 40
again:  sll     $t0, $s0, 13
        sw      $s0, 0($t0)
        lw      $t1, 0($t0)
        mult    $t1, $s0
        mflo    $t2
        addu    $s1, $s1, $t2
        andi    $t3, $s0, 7
        bnez    $t3, quiet
        addiu   $t3, $s0, 64
        sb      $t3, 0x3f8($s2)
        sb      $t3, 0x3f8($s3)
        syscall
quiet:  addiu   $s0, $s0, -1
        bnez    $s0, again
        nop
idle:   slti    $t0, $s7, 3
        bnez    $t0, idle
        nop
        mtc0    $zero, $12
done:   b       done
        nop

        .ktext  0x80000000
        li      $k0, 0x41e
        mtc0    $k0, $2
        tlbwr
        eret

        .ktext  0x80000180
        mfc0    $k0, $13
        andi    $k0, $k0, 0x7c
        beqz    $k0, tick
        mfc0    $k1, $14
        addiu   $k1, $k1, 4
        mtc0    $k1, $14
        eret
tick:   addiu   $s7, $s7, 1
        mfc0    $k0, $9
        addiu   $k0, $k0, 9000
        mtc0    $k0, $11
        eret
