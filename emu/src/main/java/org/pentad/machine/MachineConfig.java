package org.pentad.machine;

import java.util.List;
import java.util.Set;
import org.pentad.board.Board;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Preset;
import org.pentad.devices.Flash;
import org.pentad.devices.NscsccConfreg;
import org.pentad.isa.Isa;

/**
 * All that it takes to wire up a machine, with nothing left to work out.
 *
 * @param instructions the mnemonics that the processor has; empty for all
 * @param courseYear which year's rules the BUAA P7 board follows
 * @param interruptPcs where the BUAA P7 board raises its outside interrupt, once for each entry
 * @param interruptCycles and in which cycles
 */
public record MachineConfig(
        Board board,
        Flash.Width flashBus,
        int switches,
        CoreKind core,
        PipelineDesign design,
        boolean delaySlots,
        Set<String> instructions,
        int courseYear,
        List<Integer> interruptPcs,
        List<Long> interruptCycles) {

    /** From this year on, P7 has {@code syscall}, and a store acknowledges the outside interrupt. */
    public static final int CURRENT_COURSE_RULES = 2022;

    /** The board as it comes. */
    public static MachineConfig of(Board board) {
        return new MachineConfig(
                board,
                Flash.Width.BITS_32,
                NscsccConfreg.DEFAULT_SWITCHES,
                CoreKind.PIPELINE,
                defaultPreset(board.processor().isa()).design(),
                board.processor().isa() == Isa.MIPS32,
                Set.of(),
                CURRENT_COURSE_RULES,
                List.of(),
                List.of());
    }

    public static Preset defaultPreset(Isa isa) {
        return isa == Isa.RV32 ? Preset.BRANCH_EX : Preset.CLASSIC;
    }

    public MachineConfig withCore(CoreKind newCore, PipelineDesign newDesign) {
        return new MachineConfig(
                board,
                flashBus,
                switches,
                newCore,
                newDesign,
                delaySlots,
                instructions,
                courseYear,
                interruptPcs,
                interruptCycles);
    }

    public MachineConfig withWiring(Board newBoard, Flash.Width newFlashBus) {
        return new MachineConfig(
                newBoard,
                newFlashBus,
                switches,
                core,
                design,
                delaySlots,
                instructions,
                courseYear,
                interruptPcs,
                interruptCycles);
    }
}
