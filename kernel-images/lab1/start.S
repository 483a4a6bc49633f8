// The kernel's first instructions, and its last.
#include "common/asm.h"
#include "lab1/cpu.h"

#define UHI_EXIT 1

        .text
// The loader has cleared .bss.
FUNCTION(_start)
        NO_CALLER
        mtc0    $zero, CP0_STATUS       // kernel mode, vectors in RAM, interrupts off
        mtc0    $zero, CP0_CAUSE
        ehb
        la      $sp, boot_stack_top - 16
        jal     kernel_main
END(_start)

// void halt(int code): the exit call of MIPS's Unified Hosting Interface.
FUNCTION(halt)
        di
        ehb
        li      $t9, UHI_EXIT
        sdbbp   1
1:      b       1b
END(halt)

        .bss
        .balign 8
        .space  4096
boot_stack_top:
