package org.pentad.machine;

import java.util.Set;
import org.pentad.board.Board;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.PipelineDesign;
import org.pentad.devices.Flash;

/**
 * All that it takes to wire up a machine, with nothing left to work out.
 *
 * @param instructions the mnemonics that the processor has; empty for all
 */
public record MachineConfig(
        Board board, CoreKind core, PipelineDesign design, boolean delaySlots, Set<String> instructions) {
    /** The board as it comes. */
    public static MachineConfig of(Board board) {
        return new MachineConfig(
                board, CoreKind.PIPELINE, board.cpu().usualPreset().design(), board.hasDelaySlots(), Set.of());
    }

    public MachineConfig withCore(CoreKind newCore, PipelineDesign newDesign) {
        return new MachineConfig(board, newCore, newDesign, delaySlots, instructions);
    }

    public MachineConfig withBoard(Board newBoard) {
        return new MachineConfig(newBoard, core, design, delaySlots, instructions);
    }

    public MachineConfig withFlashBus(Flash.Width width) {
        return withBoard(board.withFlashBus(width));
    }
}
