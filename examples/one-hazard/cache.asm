# Adds two arrays of 64 words that lie 1 KiB apart.
# In a direct-mapped cache of 1 KiB each load evicts the other's line; with two ways, only every fourth misses.

main:   ori     $t0, $zero, 256
next:   addiu   $t0, $t0, -4
        lw      $t1, 0($t0)
        lw      $t2, 1024($t0)
        addu    $s0, $s0, $t1
        addu    $s0, $s0, $t2
        bne     $t0, $zero, next
        nop
