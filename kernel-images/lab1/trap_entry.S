// Saves the interrupted code's registers in a struct trap_frame, calls trap, and restores them.
// $k0 and $k1 belong to the exception handlers and are not saved.
#include "common/asm.h"
#include "lab1/cpu.h"
#include "lab1/trap.h"

#define SAVED 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,28,30,31
#define REGISTER_SP 29

        .set    noat
        .section .vector.general, "ax"

FUNCTION(trap_entry)
        NO_CALLER
        move    $k1, $sp
        mfc0    $k0, CP0_STATUS
        andi    $k0, STATUS_USER
        beqz    $k0, 1f
        lw      $sp, kernel_stack_top   // a user's $sp cannot be trusted
1:      addiu   $sp, -FRAME_SIZE
        sw      $k1, FRAME_REGISTER(REGISTER_SP)($sp)
        .irp    n, SAVED
        sw      $\n, FRAME_REGISTER(\n)($sp)
        .endr
        mfhi    $t0
        mflo    $t1
        mfc0    $t2, CP0_STATUS
        mfc0    $t3, CP0_CAUSE
        mfc0    $t4, CP0_EPC
        mfc0    $t5, CP0_BAD_ADDRESS
        sw      $t0, FRAME_HI($sp)
        sw      $t1, FRAME_LO($sp)
        sw      $t2, FRAME_STATUS($sp)
        sw      $t3, FRAME_CAUSE($sp)
        sw      $t4, FRAME_EPC($sp)
        sw      $t5, FRAME_BAD_ADDRESS($sp)

        // Kernel mode, interrupts off, and EXL clear so that a fault in the handler sets EPC.
        andi    $t2, ALL_LINES
        mtc0    $t2, CP0_STATUS
        ehb
        move    $a0, $sp
        addiu   $sp, -16                // the four argument slots that a C function may use
        jal     trap
        addiu   $a0, $sp, 16
        // Falls into trap_return.
END(trap_entry)

// void trap_return(struct trap_frame *frame)
FUNCTION(trap_return)
        NO_CALLER
        // The mode comes from the frame, but the line masks stay as handlers have left them.
        di      $t0
        ehb
        lw      $t1, FRAME_STATUS($a0)
        ins     $t0, $t1, 0, 8
        mtc0    $t0, CP0_STATUS         // sets EXL, which holds off interrupts until eret
        move    $k0, $a0
        lw      $t0, FRAME_HI($k0)
        lw      $t1, FRAME_LO($k0)
        lw      $t2, FRAME_EPC($k0)
        mthi    $t0
        mtlo    $t1
        mtc0    $t2, CP0_EPC
        .irp    n, SAVED, REGISTER_SP
        lw      $\n, FRAME_REGISTER(\n)($k0)
        .endr
        eret
END(trap_return)
