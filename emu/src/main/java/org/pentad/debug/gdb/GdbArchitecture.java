package org.pentad.debug.gdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.debug.NamedRegisters;
import org.pentad.debug.Target;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.isa.Isa;

/**
 * What gdb expects of each instruction set (its manual's "Standard Target Features").
 *
 * @param signExtends whether gdb widens an address as a signed number
 * @param registers in the order of gdb's numbers
 */
record GdbArchitecture(String name, boolean signExtends, List<Register> registers) {
    record Register(String feature, String name, String attributes) {}

    private static final String MIPS_CPU = "org.gnu.gdb.mips.cpu";
    private static final String MIPS_CP0 = "org.gnu.gdb.mips.cp0";
    private static final String MIPS_FPU = "org.gnu.gdb.mips.fpu";
    private static final Set<String> STANDARD_CP0 = Set.of("status", "badvaddr", "cause");

    static GdbArchitecture of(Target target) {
        return target.machine.cpu.isa() == Isa.MIPS32
                ? mips(target.registers, target.machine.board().cpu().model())
                : riscV(target.registers);
    }

    private static GdbArchitecture mips(NamedRegisters own, @Nullable CpuModel model) {
        List<Register> all = new ArrayList<>();
        for (int i = 0; i < Isa.REGISTER_COUNT; i++) {
            all.add(new Register(MIPS_CPU, "r" + i, ""));
        }
        for (String name : List.of("status", "lo", "hi", "badvaddr", "cause", "pc")) {
            all.add(new Register(STANDARD_CP0.contains(name) ? MIPS_CP0 : MIPS_CPU, name, ""));
        }
        for (int i = 0; i < Isa.REGISTER_COUNT; i++) {
            all.add(new Register(MIPS_FPU, "f" + i, " type=\"ieee_single\""));
        }
        all.add(new Register(MIPS_FPU, "fcsr", " group=\"float\""));
        all.add(new Register(MIPS_FPU, "fir", " group=\"float\""));
        own.privileged().stream()
                .filter(each -> !STANDARD_CP0.contains(each.name()))
                .forEach(each -> all.add(new Register("org.pentad.cp0", each.name(), " group=\"system\"")));
        // gdb warns if this is not the release that the kernel was built for.
        return new GdbArchitecture(model != null && model.release == 1 ? "mips:isa32" : "mips:isa32r2", true, all);
    }

    private static GdbArchitecture riscV(NamedRegisters own) {
        List<Register> all = new ArrayList<>();
        own.ordinary().forEach(each -> all.add(new Register("org.gnu.gdb.riscv.cpu", each.name(), "")));
        own.privileged().forEach(each -> all.add(new Register("org.gnu.gdb.riscv.csr", each.name(), "")));
        return new GdbArchitecture("riscv:rv32", false, all);
    }
}
