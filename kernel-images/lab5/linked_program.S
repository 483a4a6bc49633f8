// Puts the ELF file NAME into the kernel, with its struct linked_program. The Makefile assembles
// this once for each such program.
        .section .rodata
        .balign 4
.Lstart:
        .incbin NAME
.Lend:
.Lname:
        .asciz  NAME

        .section .programs, "a"
        .balign 4
        .word   .Lname, .Lstart, .Lend
