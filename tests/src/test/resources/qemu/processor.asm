# Shows the registers at entry. Then it runs each step of the table that the test appends, and shows a line for it:
# the word, Cause and the vector if it has trapped, $t2, HI and LO. It prints by one UHI call at the end.
        .eqv  SAVED, 0x1000
        .eqv  TEXT, 0x80300000
        .macro show(%register, %after)
        move  $a0, %register
        jal   hex
        li    $a1, %after
        .end_macro

        .text 0x80100000
        .set  noat
        # Only $gp is lost, and the low bits of $ra, which depend on the length of the boot loader.
        srl   $ra, $ra, 8
        lui   $gp, 0x8000
        sw    $1, SAVED+4($gp)
        sw    $2, SAVED+8($gp)
        sw    $3, SAVED+12($gp)
        sw    $4, SAVED+16($gp)
        sw    $5, SAVED+20($gp)
        sw    $6, SAVED+24($gp)
        sw    $7, SAVED+28($gp)
        sw    $8, SAVED+32($gp)
        sw    $9, SAVED+36($gp)
        sw    $10, SAVED+40($gp)
        sw    $11, SAVED+44($gp)
        sw    $12, SAVED+48($gp)
        sw    $13, SAVED+52($gp)
        sw    $14, SAVED+56($gp)
        sw    $15, SAVED+60($gp)
        sw    $16, SAVED+64($gp)
        sw    $17, SAVED+68($gp)
        sw    $18, SAVED+72($gp)
        sw    $19, SAVED+76($gp)
        sw    $20, SAVED+80($gp)
        sw    $21, SAVED+84($gp)
        sw    $22, SAVED+88($gp)
        sw    $23, SAVED+92($gp)
        sw    $24, SAVED+96($gp)
        sw    $25, SAVED+100($gp)
        sw    $26, SAVED+104($gp)
        sw    $27, SAVED+108($gp)
        sw    $29, SAVED+116($gp)
        sw    $30, SAVED+120($gp)
        sw    $31, SAVED+124($gp)
        .set  at
        li    $s7, TEXT
        mfc0  $s0, $12
        show($s0, 10)
        mtc0  $zero, $12
        move  $s0, $gp
entry:  lw    $s1, SAVED($s0)
        show($s1, 10)
        addiu $s0, $s0, 4
        andi  $s1, $s0, 0x80
        beqz  $s1, entry
        nop

        la    $s0, steps
next:   lw    $s1, 0($s0)
        la    $s2, slot
        sw    $s1, 0($s2)
        lw    $t0, 4($s0)
        li    $t1, 4
        li    $t2, 0x5555
        li    $s4, 0
        jalr  $s2
        li    $s5, 0
        lw    $s3, 8($s0)
        and   $s3, $s3, $t2
        show($s1, 32)
        show($s4, 32)
        show($s5, 32)
        show($s3, 32)
        mfhi  $s3
        show($s3, 32)
        mflo  $s3
        show($s3, 10)
        la    $s2, end
        addiu $s0, $s0, 12
        bne   $s0, $s2, next
        nop

        li    $a0, 1
        li    $a1, TEXT
        subu  $a2, $s7, $a1
        li    $t9, 5
        sdbbp 1
        li    $a0, 0
        li    $t9, 1
        sdbbp 1

# Adds $a0 in hexadecimal to the text, and then the character $a1.
hex:    addiu $a2, $s7, 8
digit:  srl   $a3, $a0, 28
        la    $v0, digits
        addu  $v0, $v0, $a3
        lbu   $v0, 0($v0)
        sb    $v0, 0($s7)
        addiu $s7, $s7, 1
        bne   $s7, $a2, digit
        sll   $a0, $a0, 4
        sb    $a1, 0($s7)
        jr    $ra
        addiu $s7, $s7, 1

# In a page of its own, since QEMU translates a page again after a store into it.
        .align 12
slot:   nop
        jr    $ra
        nop

        .ktext 0x80000000
        b     skip
        li    $s5, 1
        .ktext 0x80000180
        li    $s5, 2
skip:   mfc0  $s4, $13
        li    $k0, 0x3000007c
        and   $s4, $s4, $k0
        mtc0  $ra, $14
        eret
        .ktext 0x80000200
        b     clear
        li    $s5, 3
        .ktext 0x80000220
        li    $s5, 4
clear:  b     skip
        mtc0  $zero, $13

        .data 0x80110000
digits: .ascii "0123456789abcdef"
steps:
