# For nscscc: reads the switches and the timer, meets a reserved instruction, and passes if the switches are 0xff.
        .text   0xbfc00000
        b       main
        nop
        .text   0xbfc00100
end:    b       end
        nop
        .text   0xbfc00380
        mfc0    $k0, $14
        addiu   $k0, $k0, 4
        mtc0    $k0, $14
        eret
main:   lui     $s2, 0xbfb0
        li      $s0, 30
again:  lw      $t0, -0x2000($s2)
        sw      $s0, -0x8000($s2)
        .word   0x50000000
        addiu   $s0, $s0, -1
        bnez    $s0, again
        nop
        lw      $t0, -0xfe0($s2)
        xori    $t0, $t0, 0xff
        sltu    $t0, $zero, $t0
        addiu   $t0, $t0, 1
        sw      $t0, -0xffc($s2)
        j       end
        nop
