# Prints its arguments and its environment through YAMON's table of functions. Then it starts again through the reset
# vector, and the second time resets the board.
        .macro yamon(%function)
        lui   $t9, 0xbfc0
        lw    $t9, 0x500+%function($t9)
        jalr  $t9
        nop
        .end_macro
        .eqv  PRINT_COUNT, 0x04
        .eqv  FLUSH_CACHE, 0x2c
        .eqv  PRINT, 0x34

        .text 0x80100000
        la    $s2, started
        lw    $t0, 0($s2)
        bnez  $t0, second
        sw    $a0, 0($s2)
        move  $s0, $a1
        # The tenth string is a random seed.
        addiu $s1, $s0, 36
string: lw    $a1, 0($s0)
        yamon(PRINT)
        la    $a1, ends
        li    $a2, 1
        yamon(PRINT_COUNT)
        addiu $s0, $s0, 4
        bne   $s0, $s1, string
        nop
        yamon(FLUSH_CACHE)
        bnez  $v0, reset
        lui   $t0, 0xbfc0
        jr    $t0
        li    $a0, 0

second: bne   $t0, $a0, reset
        nop
        la    $a1, again
        yamon(PRINT)
reset:  lui   $t0, 0xbf00
        li    $t1, 0x42
        sw    $t1, 0x500($t0)
stay:   b     stay
        nop

        .data 0x80110000
started: .word 0
ends:   .asciiz "\n not this"
again:  .asciiz "again\n"
