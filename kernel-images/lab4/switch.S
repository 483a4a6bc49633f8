#include "common/asm.h"

// Stores or loads a struct context.
        .macro  move_context instruction, base
        .set    .Loffset, 0
        .irp    register, s0, s1, s2, s3, s4, s5, s6, s7, fp, sp, ra
        \instruction $\register, .Loffset(\base)
        .set    .Loffset, .Loffset + 4
        .endr
        .endm

        .text
// void context_switch(struct context *from, const struct context *to)
// Returns in the other thread, from the call that once stopped it.
FUNCTION(context_switch)
        move_context sw, $a0
        move_context lw, $a1
        jr      $ra
END(context_switch)

// Where context_switch returns to in a new thread.
FUNCTION(context_start)
        NO_CALLER
        jal     thread_main
END(context_start)
