ENTRY(reset)
MEMORY { rom : ORIGIN = 0xbfc00000, LENGTH = 4K }
SECTIONS {
    .text : { *(.text) } > rom
    /DISCARD/ : { *(.MIPS.abiflags .reginfo) }
}
