// The way into user mode, and back by system call.
#include "user.h"

#define STATUS_EXL 0x02
#define STATUS_USER 0x10
#define SAVED 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,28,30,31
#define CALLEE_SAVED 16,17,18,19,20,21,22,23,28,30,31
// struct frame, above the four argument slots that a callee may use
#define SLOT(n) (16 + 4 * (n))
#define FRAME_SIZE SLOT(36)

        .set    noat
        .text

        .globl  enter_user
        .type   enter_user, @function
enter_user:
        addiu   $sp, $sp, -FRAME_SIZE
        .irp    n, CALLEE_SAVED
        sw      $\n, SLOT(\n)($sp)
        .endr
        lui     $t0, %hi(kernel_sp)
        sw      $sp, %lo(kernel_sp)($t0)
        li      $t0, STATUS_USER | STATUS_EXL
        mtc0    $t0, $12
        mtc0    $a2, $14
        move    $sp, $a3
        la      $ra, user_return - KSEG0
        ehb
        eret
        .size   enter_user, . - enter_user

        .type   user_return, @function
user_return:
        move    $a0, $v0
        li      $v0, SYS_RETURN
        syscall
        .size   user_return, . - user_return

        .globl  leave_user
        .type   leave_user, @function
leave_user:
        lw      $sp, kernel_sp
        .irp    n, CALLEE_SAVED
        lw      $\n, SLOT(\n)($sp)
        .endr
        move    $v0, $a0
        addiu   $sp, $sp, FRAME_SIZE
        jr      $ra
        .size   leave_user, . - leave_user

        .globl  exception_entry
        .type   exception_entry, @function
exception_entry:
        move    $k0, $sp
        lw      $sp, kernel_sp
        addiu   $sp, $sp, -FRAME_SIZE
        sw      $k0, SLOT(29)($sp)
        .irp    n, SAVED
        sw      $\n, SLOT(\n)($sp)
        .endr
        mfhi    $t0
        mflo    $t1
        mfc0    $t2, $12                // Status
        mfc0    $t3, $14                // EPC
        sw      $t0, SLOT(32)($sp)
        sw      $t1, SLOT(33)($sp)
        sw      $t2, SLOT(34)($sp)
        sw      $t3, SLOT(35)($sp)
        mfc0    $a1, $13                // Cause
        mtc0    $zero, $12
        addiu   $a0, $sp, SLOT(0)
        jal     handle_exception
        lw      $t0, SLOT(32)($sp)
        lw      $t1, SLOT(33)($sp)
        lw      $t2, SLOT(34)($sp)
        lw      $t3, SLOT(35)($sp)
        mthi    $t0
        mtlo    $t1
        mtc0    $t2, $12
        mtc0    $t3, $14
        .irp    n, SAVED, 29
        lw      $\n, SLOT(\n)($sp)
        .endr
        eret
        .size   exception_entry, . - exception_entry

        .data
        .balign 4
kernel_sp:
        .word   stack_top
