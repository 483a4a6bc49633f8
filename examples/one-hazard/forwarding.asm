# Each instruction needs the result of the one before it.
# Forwarding hides that; without it each waits two cycles, and without interlocks $t3 is wrong.

main:   ori     $t0, $zero, 1
        addu    $t1, $t0, $t0
        addu    $t2, $t1, $t1
        addu    $t3, $t2, $t2
