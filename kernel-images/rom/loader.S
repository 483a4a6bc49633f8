// The boot ROM: copies the ELF file at the start of flash into RAM, and jumps to its entry.
// It moves whole words, so segments must start at multiples of four.
#include "common/asm.h"

#define FLASH 0xbe000000
#define SERIAL_DATA 0xbfd003f8
#define SERIAL_STATUS 0xbfd003fc

#define ELF_MAGIC 0x464c457f
#define ELF_ENTRY 24
#define ELF_SEGMENTS 28
#define ELF_SEGMENT_COUNT 44

#define SEGMENT_TYPE 0
#define SEGMENT_OFFSET 4
#define SEGMENT_ADDRESS 8
#define SEGMENT_FILE_SIZE 16
#define SEGMENT_MEMORY_SIZE 20
#define SEGMENT_HEADER_SIZE 32
#define LOADABLE 1

        .text
FUNCTION(reset)
        NO_CALLER
        li      $s0, FLASH
        lw      $t0, 0($s0)
        la      $a0, no_kernel
        bne     $t0, ELF_MAGIC, give_up
        lw      $s1, ELF_SEGMENTS($s0)
        addu    $s1, $s0                // the next segment's header
        lw      $s2, ELF_SEGMENT_COUNT($s0)
        andi    $s2, 0xffff             // segments left

.Lsegment:
        beqz    $s2, .Lstart
        lw      $t0, SEGMENT_TYPE($s1)
        bne     $t0, LOADABLE, .Lnext
        lw      $t0, SEGMENT_OFFSET($s1)
        lw      $t1, SEGMENT_ADDRESS($s1)
        lw      $t2, SEGMENT_FILE_SIZE($s1)
        lw      $t3, SEGMENT_MEMORY_SIZE($s1)
        bgez    $t1, .Lnext             // GNU ld may add a segment of headers in kuseg
        addu    $t0, $s0                // from
        addu    $t2, $t1                // the end of what is copied
        addu    $t3, $t1                // the end of what is cleared
.Lcopy:
        bgeu    $t1, $t2, .Ltail
        lw      $t4, 0($t0)
        addiu   $t0, 4
        sw      $t4, 0($t1)
        addiu   $t1, 4
        b       .Lcopy
.Ltail:                                 // the last word may have brought bytes too many
        beq     $t2, $t1, .Lclear
        sb      $zero, 0($t2)
        addiu   $t2, 1
        b       .Ltail
.Lclear:
        bgeu    $t1, $t3, .Lnext
        sw      $zero, 0($t1)
        addiu   $t1, 4
        b       .Lclear
.Lnext:
        addiu   $s1, SEGMENT_HEADER_SIZE
        addiu   $s2, -1
        b       .Lsegment

.Lstart:
        lw      $t0, ELF_ENTRY($s0)
        mtc0    $zero, $12              // Status: reset left BEV and ERL set
        ehb
        jr      $t0
END(reset)

// Prints the text at $a0 and halts with exit code 1.
FUNCTION(give_up)
        lw      $t0, SERIAL_STATUS
        andi    $t0, 1                  // can send
        beqz    $t0, give_up
        lbu     $t0, 0($a0)
        beqz    $t0, 1f
        sw      $t0, SERIAL_DATA
        addiu   $a0, 1
        b       give_up
1:      li      $a0, 1
        li      $t9, 1
        sdbbp   1
2:      b       2b
END(give_up)

// The general exception vector while Status.BEV is set.
        .org    0x380
FUNCTION(boot_exception)
        la      $a0, exception
        b       give_up
END(boot_exception)

no_kernel:
        .asciz  "rom: flash does not start with an ELF file\n"
exception:
        .asciz  "rom: exception while loading the kernel\n"
