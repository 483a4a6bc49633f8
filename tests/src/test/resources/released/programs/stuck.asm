# An exception with no handler.
        .text   0x80001000
        syscall
