# Sorts twelve numbers by insertion and prints them.
# A nop follows each branch and jump, so it runs the same with and without delay slots.

        .eqv    COUNT 12

        .data
list:   .word   31, -4, 159, 26, 5, 358, 97, -93, 23, 84, 0, 62

        .text
main:   la      $a0, list
        li      $a1, COUNT
        jal     sort
        nop
        la      $a0, list
        li      $a1, COUNT
        jal     print
        nop
        li      $v0, 10                 # exit
        syscall

# Sorts the $a1 words at $a0, of which there is at least one.
sort:   sll     $t0, $a1, 2
        addu    $t0, $a0, $t0           # the end of the list
        move    $t1, $a0
next:   addiu   $t1, $t1, 4             # all before $t1 is in order
        beq     $t1, $t0, sorted
        nop
        lw      $t2, 0($t1)             # the number to insert
        move    $t3, $t1                # the gap that it leaves
shift:  lw      $t4, -4($t3)
        slt     $t5, $t2, $t4
        beq     $t5, $zero, insert
        nop
        sw      $t4, 0($t3)             # a larger number moves up
        addiu   $t3, $t3, -4
        bne     $t3, $a0, shift
        nop
insert: sw      $t2, 0($t3)
        j       next
        nop
sorted: jr      $ra
        nop

# Prints the $a1 words at $a0 on one line.
print:  move    $t0, $a0
number: lw      $a0, 0($t0)
        li      $v0, 1                  # print an integer
        syscall
        addiu   $t0, $t0, 4
        addiu   $a1, $a1, -1
        li      $v0, 11                 # print a character
        beq     $a1, $zero, last
        nop
        li      $a0, ' '
        syscall
        j       number
        nop
last:   li      $a0, '\n'
        syscall
        jr      $ra
        nop
