package org.pentad.isa;

/**
 * The registers that a calling convention gives a part: o32 on MIPS, ilp32 on RISC-V.
 *
 * @param preserved a bit for each register that a call leaves as it was
 * @param service holds the number of a system call
 */
public record Abi(int sp, int fp, int ra, int preserved, int service) {
    private static final Abi O32 = new Abi(29, 30, 31, 0x70ff0001, 2);
    private static final Abi ILP32 = new Abi(2, 8, 1, 0x0ffc031d, 17);

    public static Abi of(Isa isa) {
        return isa == Isa.RV32 ? ILP32 : O32;
    }

    public boolean preserves(int register) {
        return ((preserved >>> register) & 1) != 0;
    }
}
