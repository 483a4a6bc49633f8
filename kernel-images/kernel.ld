ENTRY(_start)
PHDRS { text PT_LOAD; data PT_LOAD; }
SECTIONS {
    . = 0x80000000;
    .text : {
        /* Empty in lab 1, where a TLB miss slides over nops into the general vector. */
        *(.vector.refill)
        . = 0x180;
        *(.vector.general)
        *(.text .text.*)
    } :text
    .rodata : {
        *(.rodata .rodata.*)
        . = ALIGN(4);
        programs_start = .;
        *(.programs)
        programs_end = .;
    } :text
    .data ALIGN(4096) : { *(.data .data.*) . = ALIGN(4); } :data
    .bss : { *(.bss .bss.* COMMON) } :data
    kernel_end = ALIGN(4096);
    /* With .debug_aranges, gdb 13 finds no source lines for addresses in kseg0. */
    /DISCARD/ : { *(.MIPS.abiflags .reginfo .comment .pdr .note.* .debug_aranges) }
}
