# The multiply unit works beside the pipeline. Only an instruction that needs it has to wait.

main:   ori     $t0, $zero, 6
        ori     $t1, $zero, 7
        mult    $t0, $t1
        ori     $t2, $zero, 1           # these two pass, so mflo waits four cycles and not six
        ori     $t3, $zero, 2
        mflo    $s0
