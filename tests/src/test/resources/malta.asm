# Prints what a kernel finds on Malta, and then resets the board.
        .macro show(%register)
        move  $s1, %register
        jal   word
        nop
        .end_macro
        .macro byte_at(%port)
        lbu   $t0, %port($s7)
        show($t0)
        .end_macro
        .macro word_at(%address)
        li    $t0, %address
        lw    $t0, 0($t0)
        show($t0)
        .end_macro
        .macro put(%port, %value)
        li    $t0, %value
        sb    $t0, %port($s7)
        .end_macro
        .macro line
        mfc0  $t0, $13
        andi  $t0, $t0, 0x400
        show($t0)
        .end_macro
        .macro ide(%sector, %command)
        put(0x1f6, 0xe0)
        put(0x1f2, 1)
        put(0x1f3, %sector)
        put(0x1f4, 0)
        put(0x1f5, 0)
        put(0x1f7, %command)
        jal   ide_status
        nop
        .end_macro

        .text 0x80100000
        lui   $s7, 0xb800
        lbu   $t0, 0x3fd($s7)
        show($a0)
        show($a1)
        show($a2)
        show($a3)
        show($sp)
        jal   text
        lw    $s1, 4($a1)
        jal   text
        lw    $s1, 0($a2)
        jal   text
        lw    $s1, 4($a2)
        mfc0  $t0, $16, 1
        show($t0)
        word_at(0xbfc00010)
        byte_at(0x300)

        # The GT-64120: its windows, itself on the PCI bus, and an empty slot.
        word_at(0xbbe00048)
        word_at(0xbbe00058)
        word_at(0xbbe00060)
        word_at(0xbbe00080)
        word_at(0xbbe00100)
        lui   $s6, 0xbbe0
        lui   $t0, 0x8000
        sw    $t0, 0xcf8($s6)
        word_at(0xbbe00cfc)
        li    $t0, 0x80000800
        sw    $t0, 0xcf8($s6)
        word_at(0xbbe00cfc)

        # The first 8259, with an empty transmitter on IRQ 4.
        put(0x20, 0x11)
        put(0x21, 0x20)
        put(0x21, 4)
        put(0x21, 1)
        put(0x21, 0xef)
        line
        put(0x3f9, 2)
        line
        lw    $s2, 0xc34($s6)
        put(0x3f9, 0)
        show($s2)
        line
        put(0x20, 0x0b)
        byte_at(0x20)
        put(0x20, 0x20)
        byte_at(0x20)
        byte_at(0x21)

        # The clock: its modes, its battery, its RAM, and a year that is set.
        put(0x70, 11)
        byte_at(0x71)
        put(0x70, 13)
        byte_at(0x71)
        put(0x70, 0x60)
        put(0x71, 0x5a)
        byte_at(0x71)
        put(0x70, 9)
        put(0x71, 0x32)
        byte_at(0x71)

        # IDE: copy sector 1 to sector 3, read past the end, and look for a second drive.
        ide(1, 0x20)
        lui   $t1, 0x8020
read:   lw    $t0, 0x1f0($s7)
        addiu $t1, $t1, 4
        andi  $t2, $t1, 512
        beqz  $t2, read
        sw    $t0, -4($t1)
        show($t0)
        jal   ide_status
        nop
        ide(3, 0x30)
        lui   $t1, 0x8020
write:  lw    $t0, 0($t1)
        addiu $t1, $t1, 4
        andi  $t2, $t1, 512
        beqz  $t2, write
        sw    $t0, 0x1f0($s7)
        jal   ide_status
        nop
        byte_at(0x1f2)
        byte_at(0x1f3)
        ide(200, 0x20)
        byte_at(0x1f1)
        put(0x1f6, 0xf0)
        byte_at(0x1f7)

        lui   $s7, 0xbf00
        put(0x500, 0x42)
end:    b     end
        nop

ide_status:
        lbu   $s1, 0x1f7($s7)
        andi  $t0, $s1, 0x80
        bnez  $t0, ide_status
        nop
word:   li    $t2, 8
digit:  srl   $t1, $s1, 28
        sltiu $t3, $t1, 10
        bnez  $t3, send
        addiu $t1, $t1, '0'
        addiu $t1, $t1, 39
send:   sb    $t1, 0x3f8($s7)
        addiu $t2, $t2, -1
        bnez  $t2, digit
        sll   $s1, $s1, 4
newline:
        li    $t1, 10
        jr    $ra
        sb    $t1, 0x3f8($s7)
text:   lbu   $t1, 0($s1)
        beqz  $t1, newline
        addiu $s1, $s1, 1
        b     text
        sb    $t1, 0x3f8($s7)
