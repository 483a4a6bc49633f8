ENTRY(_start)
PHDRS { text PT_LOAD; data PT_LOAD; }
SECTIONS {
    . = 0x80000000;
    .text : {
        KEEP(*(.vectors))
        . = ALIGN(0x1000); /* keeps the alias in kuseg off page 0 */
        text_start = .;
        *(.text .text.*)
        text_end = .;
    } :text
    .rodata : { *(.rodata .rodata.*) } :text
    /* Emulators that translate code slow down when data shares its pages. */
    . = 0x80010000;
    .data : { *(.data .data.*) } :data
    .bss : { *(.bss .bss.* COMMON) } :data
    /DISCARD/ : { *(.MIPS.abiflags .reginfo .note.* .comment .pdr) }
}
