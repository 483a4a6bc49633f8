package org.pentad.run.snapshot;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pentad.emu.core.design.CacheDesign;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.InstructionCycles;
import org.pentad.emu.core.design.IssueRule;
import org.pentad.emu.core.design.MultiplyDesign;
import org.pentad.emu.core.design.OperandDesign;
import org.pentad.emu.core.design.Prediction;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.core.design.Stage;
import org.pentad.run.diagnosis.TestGuests;
import org.pentad.run.setup.Plan;
import org.pentad.util.Names;

/** For each kind of processor, a small guest that sums 1 to 200 with a trap in each lap, and leaves the sum in $s1. */
final class Samples {
    static final int SUM = 200 * 201 / 2;
    static final long SAVED_AT = 700;

    private static final String SUMS = "li $s0, 200; again: addu $s1, $s1, $s0; %s; addiu $s0, $s0, -1;"
            + "bnez $s0, again; nop; done: b done; nop;";
    private static final String SKIPS = "mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret";
    private static final String KERNEL = ".text 0x80001000;" + SUMS.formatted("sll $t0, $s0, 13; sw $s1, 0($t0)")
            + ".ktext 0x80000000; li $k0, 0x406; mtc0 $k0, $2; tlbwr; eret";

    /** On release 1 the {@code seb} is reserved, and its handler skips it. */
    static final String ON_QEMU =
            ".text 0x80001000; mtc0 $0, $12;" + SUMS.formatted("seb $s1, $s1") + ".ktext 0x80000180;" + SKIPS;

    record Sample(String board, CoreKind core) {
        Plan plan() {
            return TestGuests.assembled(board, core, source(board));
        }

        Path file(int version) {
            return Path.of(
                    System.getProperty("pentad.root"),
                    "emu/src/test/resources/org/pentad/run/snapshot",
                    "v" + version + "." + this + ".snapshot");
        }

        int sumRegister() {
            return plan().media().program().isa().registerNumber("s1");
        }

        @Override
        public String toString() {
            return board + "." + Names.of(core);
        }
    }

    static final List<Sample> ALL =
            List.of("thinpad", "thinpad-2015", "mipssim", "nscscc", "buaa-p6", "buaa-p7", "rv32").stream()
                    .flatMap(board -> Arrays.stream(CoreKind.values()).map(core -> new Sample(board, core)))
                    .toList();

    private Samples() {}

    private static String source(String board) {
        return switch (board) {
            case "nscscc" -> ".text 0xbfc00000;" + SUMS.formatted("syscall") + ".ktext 0xbfc00380;" + SKIPS;
            case "buaa-p6" -> SUMS.formatted("li $v0, 11; li $a0, '.'; syscall");
            case "buaa-p7" -> SUMS.formatted("lw $t0, 1($zero)") + ".ktext 0x4180;" + SKIPS;
            case "rv32" ->
                "_start: la t0, trap; csrw mtvec, t0; li s0, 200; again: add s1, s1, s0; ecall; addi s0, s0, -1;"
                        + "bnez s0, again; done: j done; trap: csrr t0, mepc; addi t0, t0, 4; csrw mepc, t0; mret";
            case "armcpu" -> ".text 0x80001000;" + SUMS.formatted("lui $t0, 0xba00; sw $s1, 0($t0)");
            case "panel" -> ".text 0; mtc0 $0, $12;" + SUMS.formatted("lui $t0, 0x4000; sw $s1, 0($t0)");
            case "mars" -> ".text 0x400000;" + SUMS.formatted("li $v0, 41; syscall");
            default -> KERNEL;
        };
    }

    /** Uses each field of the design's section. */
    static CoreDesign everyOption(boolean dual) {
        return Preset.BRANCH_EX.design().with(draft -> {
            draft.issue = dual ? IssueRule.STRICT : IssueRule.SINGLE;
            draft.operands.loadUseStage(dual ? Stage.D : Stage.E);
            draft.operands.readyInD(Set.of(OperandDesign.EarlyResult.LUI));
            draft.operands.stallsOnRt(true);
            draft.branches.branchStage(Stage.M);
            draft.branches.jumpStage(Stage.D);
            draft.branches.nextIsFree(true);
            draft.branches.eretStage(Stage.D);
            draft.branches.epcStall(1);
            draft.predictBy(Prediction.TOURNAMENT);
            draft.predictor.counters(256);
            draft.predictor.localHistories(16);
            draft.predictor.returnStack(4);
            draft.multiplier.placement(MultiplyDesign.Placement.RESTARTS);
            draft.memory.instructionCache(new CacheDesign(256, 2, 16, CacheDesign.Replacement.LRU, true, 3));
            draft.memory.classifiesMisses(true);
            draft.memory.waitStates(Map.of("ram", 1));
            draft.instructionCycles = new InstructionCycles(Map.of("load", 7));
        });
    }
}
