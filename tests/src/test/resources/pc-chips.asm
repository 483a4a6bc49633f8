# For board mips. It sends half a sector to drive 3, takes six interrupts from the 8254 and the clock,
# sends the other half, reads the sector back, and switches the board off.
        .macro out (%port, %value)
        li $t0, %value
        sb $t0, %port($s0)
        .end_macro

        .macro command (%code)
        out (0x176, 0xf0)
        out (0x172, 1)
        out (0x173, 1)
        out (0x174, 0)
        out (0x175, 0)
        out (0x177, %code)
        .end_macro

        .text 0x80010000
main:   lui $s0, 0xb400
        command (0x30)
        jal half
        nop
        out (0x43, 0x34)        # 2.5 kHz
        out (0x40, 0xdd)
        out (0x40, 0x01)
        out (0x70, 11)          # 1,024 Hz
        out (0x71, 0x42)
        out (0x21, 0xfa)
        out (0xa1, 0xfe)
        li $s1, 6
        li $t0, 0x401
        mtc0 $t0, $12
sleep:  wait
        bnez $s1, sleep
        nop
        mtc0 $zero, $12
        jal half
        nop
        command (0x20)
        lw $t1, 0x170($s0)
print:  sb $t1, 0x3f8($s0)
        srl $t1, $t1, 8
        bnez $t1, print
        nop
        lui $t1, 0xbfbf
        li $t0, 42
        sw $t0, 4($t1)

half:   li $t1, 64
        li $t0, 0x6b736964      # "disk"
more:   addiu $t1, $t1, -1
        bnez $t1, more
        sw $t0, 0x170($s0)
        jr $ra
        nop

        .ktext 0x80000180
        out (0x20, 0x0c)        # Which IRQ?
        lbu $k0, 0x20($s0)
        andi $k0, $k0, 7
        beqz $k0, served
        li $k1, 'T'
        out (0xa0, 0x0c)
        lbu $k0, 0xa0($s0)
        out (0x70, 12)
        lbu $k0, 0x71($s0)
        out (0xa0, 0x20)
        li $k1, 'R'
served: sb $k1, 0x3f8($s0)
        out (0x20, 0x20)
        addiu $s1, $s1, -1
        eret
