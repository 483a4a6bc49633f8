# For Malta. Write number n fills sector n mod 16 of the first drive with the word n, counting from 1.
# Each is flushed, and then a dot is printed. After the third it also prints W.
        .text 0x80100000
main:   li    $s0, 0xb80001f0
        li    $s1, 0xb80003f8
        li    $s2, 0
next:   addiu $s2, $s2, 1
        li    $t0, 1
        sb    $t0, 2($s0)
        andi  $t0, $s2, 15
        sb    $t0, 3($s0)
        sb    $zero, 4($s0)
        sb    $zero, 5($s0)
        li    $t0, 0xe0
        sb    $t0, 6($s0)
        li    $t0, 0x30
        sb    $t0, 7($s0)
        li    $t1, 128
fill:   addiu $t1, $t1, -1
        bnez  $t1, fill
        sw    $s2, 0($s0)
        li    $t0, 0xe7
        sb    $t0, 7($s0)
flushed:
        li    $t0, '.'
        sb    $t0, 0($s1)
        li    $t0, 3
        bne   $s2, $t0, next
        li    $t0, 'W'
        b     next
        sb    $t0, 0($s1)
