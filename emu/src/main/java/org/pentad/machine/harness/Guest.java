package org.pentad.machine.harness;

import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.pentad.board.Board;
import org.pentad.core.Core;
import org.pentad.cpu.GuestMemory;
import org.pentad.devices.Bus;
import org.pentad.devices.SerialLine;
import org.pentad.image.Program;

/**
 * A loaded machine, as far as a harness can reach it.
 *
 * @param input gives the next byte of input, or -1 at its end; no guest time passes meanwhile
 * @param notices takes remarks for the user
 */
public record Guest(
        Board board,
        Program program,
        Core core,
        GuestMemory memory,
        SerialLine cable,
        IntSupplier input,
        Consumer<String> notices) {
    Bus bus() {
        return core.cpu.mmu.bus;
    }
}
