package org.pentad.run.diagnosis;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.pentad.devices.Memory;
import org.pentad.emu.core.AddressTrigger;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.CpuModel.Extension;
import org.pentad.emu.cpu.Execution;
import org.pentad.emu.cpu.HardwareRegisters;
import org.pentad.emu.cpu.QemuDecoding;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.isa.Field;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Op;
import org.pentad.program.Segment;

/** On one of QEMU's processors: explains an instruction that the model lacks, or that it has and pentad lacks. */
final class Cp0ModelWatch implements AddressTrigger {
    private static final String RELEASE_1_FLAG =
            "build all code with -march=mips32, libraries too, or name a -cpu of release 2, such as 24Kc";

    private static final int OPCODE_SHIFT = 26;
    private static final int JALX = 0x1d;
    private static final int COP0 = 0x10;
    private static final int SPECIAL3 = 0x1f;
    private static final int FUNCTION = 0x3f;

    /** Functions of SPECIAL3, and values of COP0's field rs (the opcode maps in the manuals of the DSP and MT modules). */
    private static final Set<Integer> DSP_FUNCTIONS =
            Set.of(0x0a, 0x0c, 0x10, 0x11, 0x12, 0x13, 0x18, 0x30, 0x31, 0x38);

    private static final Set<Integer> MT_FUNCTIONS = Set.of(0x08, 0x09);
    private static final Set<Integer> MT_MOVES = Set.of(0x08, 0x0b, 0x0c);

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final CpuModel model;

    /** Release 1 runs these as shifts, with no exception. */
    private final Set<Integer> rotations = new HashSet<>();

    /** It is not saved, since the user of a restored run has not seen those notices. */
    private final Set<String> told = new HashSet<>();

    Cp0ModelWatch(Diagnosis diagnosis, CpuModel model) {
        this.diagnosis = diagnosis;
        this.model = model;
        machine = diagnosis.machine;
    }

    void attach() {
        if (model.release > 1) {
            return;
        }
        InstructionSpec byConstant = machine.cpu.isa().spec("rotr").orElseThrow();
        InstructionSpec byRegister = machine.cpu.isa().spec("rotrv").orElseThrow();
        for (Segment segment : machine.program().segments()) {
            int[] words = segment.code();
            for (int i = 0; i < words.length; i++) {
                if ((words[i] & byConstant.mask) == byConstant.match
                        || (words[i] & byRegister.mask) == byRegister.match) {
                    rotations.add(segment.address() + i * Integer.BYTES);
                }
            }
        }
        if (!rotations.isEmpty()) {
            machine.core.hooks.addTrigger(this);
        }
    }

    @Override
    public boolean watches(int pc) {
        return rotations.contains(pc);
    }

    @Override
    public void reach(int pc) {
        if (watches(pc)) {
            int word = machine.memory.readCode(pc).orElse(0);
            if (machine.cpu.isa().decode(word).op == Op.ROTR) {
                tell(
                        "a rotation is of MIPS32 release 2, and the %s runs it as a shift, with a wrong result; %s"
                                .formatted(model.title, RELEASE_1_FLAG),
                        pc,
                        word);
            }
        }
    }

    /** For a trap after which the guest runs on. */
    void trapped(TrapRecord trap) {
        explain(trap).ifPresent(text -> tell(text, trap.pc, trap.word));
    }

    /** Why the trap has come, if that is the model's doing. */
    Optional<String> explain(TrapRecord trap) {
        return switch (trap.trap) {
            case RESERVED_INSTRUCTION ->
                diagnosis.map.isAstray(trap) && !isCopiedHandler(trap) ? Optional.empty() : explainReserved(trap.word);
            case COPROCESSOR_UNUSABLE ->
                isForEnabledFpu(trap.word) ? lacking(Extension.FPU, "an FPU", "-msoft-float") : Optional.empty();
            case MISALIGNED ->
                trap.failedToFetch() && trap.pc % 2 != 0 && diagnosis.map.isCode(trap.pc - 1)
                        ? lackingMips16()
                        : Optional.empty();
            case BREAKPOINT ->
                machine.cpu.isa().decode(trap.word).op != Op.SDBBP
                        ? Optional.empty()
                        : Optional.of(
                                "sdbbp enters debug mode, at 0x%08x; it is a UHI call only with -semihosting, with the code 1, and in kernel mode"
                                        .formatted(trap.handler));
            default -> Optional.empty();
        };
    }

    private boolean isCopiedHandler(TrapRecord trap) {
        return Integer.compareUnsigned(trap.pc - machine.cpu.vectorBase(), Memory.PAGE_BYTES) < 0;
    }

    private Optional<String> explainReserved(int word) {
        Instruction meant = machine.cpu.isa().decode(word);
        if (model.release == 1 && QemuDecoding.isOfRelease2(meant)) {
            if (meant.op == Op.MFC0 || meant.op == Op.MTC0) {
                return Optional.of(
                        "this register of CP0 is of MIPS32 release 2, and the %s has release 1; do without it, or name a -cpu of release 2, such as 24Kc"
                                .formatted(model.title));
            }
            // A C library reads its thread pointer so on any processor, and the kernel emulates that.
            return meant.op == Op.RDHWR && meant.immediate == HardwareRegisters.USER_LOCAL
                    ? Optional.empty()
                    : Optional.of("%s is of MIPS32 release 2, and the %s has release 1; %s"
                            .formatted(meant, model.title, RELEASE_1_FLAG));
        }
        int opcode = word >>> OPCODE_SHIFT;
        if (opcode == SPECIAL3 && DSP_FUNCTIONS.contains(word & FUNCTION)) {
            return lacking(Extension.DSP, "the DSP instructions", "-mno-dsp");
        }
        if ((opcode == SPECIAL3 && MT_FUNCTIONS.contains(word & FUNCTION))
                || (opcode == COP0 && MT_MOVES.contains(Field.RS.extract(word)))) {
            return lacking(Extension.MT, "the MT instructions", "-mno-mt");
        }
        return opcode == JALX ? lackingMips16() : Optional.empty();
    }

    /** While Status.CU1 is 0, QEMU raises the same exception. */
    private boolean isForEnabledFpu(int word) {
        Execution victim = new Execution(machine.cpu.decoder.decode(word));
        victim.trap = Trap.COPROCESSOR_UNUSABLE;
        return (machine.cpu.readControl(Cp0.STATUS) & Cp0.STATUS_CU1) != 0 && Cp0.unusableCoprocessor(victim) == 1;
    }

    private Optional<String> lackingMips16() {
        return lacking(Extension.MIPS16, "MIPS16", "-mno-mips16");
    }

    private Optional<String> lacking(Extension extension, String what, String flag) {
        return model.has(extension)
                ? Optional.of("QEMU's %s has %s, and pentad does not; build with %s".formatted(model.title, what, flag))
                : Optional.empty();
    }

    private void tell(String text, int pc, int word) {
        if (!machine.core.hooks.isReplaying() && told.add(text)) {
            DiagnosisReport report = new DiagnosisReport(diagnosis);
            report.headline(text);
            report.instruction(pc, word);
            machine.notice(report.text());
        }
    }
}
