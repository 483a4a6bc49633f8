#include "common/asm.h"

        .text
// The kernel has put argc in $a0 and argv in $a1.
FUNCTION(_start)
        NO_CALLER
        jal     main
        move    $a0, $v0
        jal     exit
END(_start)

// The number comes last, so that the arguments are already in their registers.
FUNCTION(syscall)
        move    $v0, $a3
        syscall
        jr      $ra
END(syscall)
