# Keeps 16 numbers on board panel. Each button and the timer interrupts on its own vector.
#
#   ./pentad run examples/panel/sorter.asm --board panel --script examples/panel/sort.txt --trace panel
#
#   button 0  stores the switches in the current number
#   button 1  goes to the next number, and button 2 to the one before
#   button 3  sorts the numbers
#   button 4  flips the digits between the switches and the current number
#
# The LEDs show which number is the current one. The timer keeps the digits up to date.

        .eqv DIGITS   0x40000000
        .eqv LEDS     0x40000004
        .eqv SWITCHES 0x40000008
        .eqv BUTTONS  0x4000000c
        .eqv TICK     50000             # cycles: a millisecond

        .data
numbers: .space 64

        .text
# $s1: the current number's offset. $s2: 1 while the digits show that number.
# Both are 0 at reset, and interrupts are on. The main loop uses no register, so the handlers save none.
idle:   j     idle

        .org 0x40                       # button 4
flip:   xori  $s2, $s2, 1
        j     let_go

        .org 0x100                      # button 3: an insertion sort
sort:   li    $t0, 4
insert: lw    $t1, numbers($t0)
        move  $t2, $t0
shift:  beqz  $t2, place
        addiu $t3, $t2, -4
        lw    $t4, numbers($t3)
        bleu  $t4, $t1, place
        sw    $t4, numbers($t2)
        move  $t2, $t3
        j     shift
place:  sw    $t1, numbers($t2)
        addiu $t0, $t0, 4
        bne   $t0, 64, insert
        j     let_go

        .org 0x1c0                      # button 1
next:   addiu $s1, $s1, 4
        j     moved

        .org 0x240                      # button 2
back:   addiu $s1, $s1, -4
moved:  andi  $s1, $s1, 60
        srl   $t0, $s1, 2
        li    $t1, 1
        sllv  $t1, $t1, $t0
        sw    $t1, LEDS
        j     let_go

        .org 0x280                      # the timer
tick:   mfc0  $t0, $9
        addu  $t0, $t0, TICK
        mtc0  $t0, $11
        lw    $t0, SWITCHES
        lw    $t1, numbers($s1)
        movn  $t0, $t1, $s2
        sw    $t0, DIGITS
        eret

        .org 0x300                      # button 0
store:  lw    $t0, SWITCHES
        sw    $t0, numbers($s1)
# A button holds its line while it is pressed. To return before then would count it again.
let_go: lw    $t0, BUTTONS
        bnez  $t0, let_go
        eret
