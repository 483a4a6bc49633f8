# Makes UHI calls, prints $v0 and $v1 as characters after each, and exits with status 7.
        .macro uhi(%call, %first, %second, %third)
        la    $a0, %first
        la    $a1, %second
        li    $a2, %third
        li    $t9, %call
        li    $v1, 7
        sdbbp 1
        jal   results
        move  $s0, $v1
        .end_macro

        .text 0x80100000
        uhi(5, 1, text, 8)              # write
        uhi(5, 2, text, 8)
        uhi(5, 9, text, 8)
        uhi(9, 0, 0, 0)                 # argc
        uhi(10, 2, 0, 0)                # argnlen
        uhi(10, 3, 0, 0)
        uhi(11, 2, buffer, 0)           # argn
        uhi(13, buffer, 0, 0)           # plog
        uhi(11, 0, buffer, 0)
        uhi(13, buffer, 0, 0)
        uhi(2, missing, 0, 0)           # open
        uhi(2, stream, 1, 0)
        uhi(4, 9, buffer, 1)            # read
        uhi(6, 9, 0, 0)                 # lseek
        uhi(7, missing, 0, 0)           # unlink
        uhi(8, 9, buffer, 0)            # fstat
        uhi(3, 9, 0, 0)                 # close
        uhi(1, 7, 0, 0)                 # exit

results: la   $a1, line
        addiu $v0, $v0, '0'
        andi  $v0, $v0, 0x7f
        sb    $v0, 1($a1)
        addiu $s0, $s0, '0'
        sb    $s0, 2($a1)
        li    $a0, 1
        li    $a2, 4
        li    $t9, 5
        sdbbp 1
        jr    $ra
        nop

        .data 0x80110000
text:   .ascii "written\n"
line:   .ascii "=..\n"
missing: .asciiz "/no such folder/file"
stream: .asciiz "/dev/stdout"
buffer: .space 1024
