package org.pentad.setup;

import org.jspecify.annotations.Nullable;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.core.Slot;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.CountTimer;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.Uart16550;
import org.pentad.image.Program;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;
import org.pentad.machine.MachineConfig;
import org.pentad.machine.Media;

/** Tells which board a kernel was built for, from what it does on a board that has every console. */
final class BoardProbe extends ProbeRun {

    /** For a guest that has not touched a console yet, or only the data register that all have. */
    private static final long FIRST_LOOK = 4_000_000;

    /** For a THINPAD kernel to get to its interrupts. */
    private static final long SECOND_LOOK = 60_000_000;

    private @Nullable Board found;
    private boolean isThinpad;
    private boolean setsUp16550;
    private boolean printsWords;
    private boolean readsCount;
    private int unmaskedLines;

    private BoardProbe(MachineConfig config, Media media) {
        super(config, media);
    }

    static Board find(MachineConfig config, Media media, boolean hasDisk) {
        Program program = media.program();
        boolean suggestsThinpad = hasDisk
                || media.rom() != null
                || !media.flash().isEmpty()
                || (program.entry() & MipsCpu.UNMAPPED_BITS) == Boards.ROM;
        BoardProbe probe = new BoardProbe(config, media);
        probe.run(FIRST_LOOK);
        if (probe.isThinpad || suggestsThinpad) {
            probe.run(SECOND_LOOK);
        }
        if (probe.found != null) {
            return probe.found;
        }
        if (probe.isThinpad) {
            return probe.whichThinpad();
        }
        if (probe.setsUp16550) {
            return Boards.MIPSSIM;
        }
        if (ProgramText.addresses(program, Boards.MALTA_SERIAL) && !ProgramText.addresses(program, Boards.SERIAL)) {
            return Boards.MALTA;
        }
        // The options count only where the kernel has shown nothing.
        return suggestsThinpad
                        || probe.printsWords
                        || ProgramText.loadsWordAt(program, Boards.SERIAL + SimpleSerial.STATUS)
                ? probe.whichThinpad()
                : Boards.MIPSSIM;
    }

    @Override
    boolean isOver() {
        unmaskedLines |= (machine.cpu.readControl(Cp0.STATUS) & Cp0.LINES) >>> Cp0.LINES_SHIFT;
        boolean timerIsOn = (machine.cpu.enabledLines() >>> CountTimer.LINE) != 0;
        return found != null
                || ((isThinpad || setsUp16550) && timerIsOn)
                || machine.awaitsInput()
                || machine.idleSkipper.isDeadEnd();
    }

    @Override
    public void accessedDevice(Slot slot, int physical) {
        boolean wholeWord = slot.instruction.op.alignment == Integer.BYTES;
        boolean load = slot.instruction.kind == InstructionKind.LOAD;
        int register = physical - Boards.SERIAL;
        if ((physical & -Uart16550.SIZE) == Boards.MALTA_SERIAL) {
            decide(Boards.MALTA);
        } else if (register == SimpleSerial.DATA) {
            printsWords |= wholeWord;
        } else if (register == SimpleSerial.STATUS && load) {
            isThinpad = true;
        } else if (register > 0 && register < Uart16550.SIZE && !wholeWord) {
            // A THINPAD kernel that was ported from the PC may still set up a 16550 that is not there.
            setsUp16550 = true;
            if (load && !isThinpad) {
                decide(Boards.MIPSSIM);
            }
        } else if (machine.hardware.bus.portAt(physical) != null) {
            isThinpad = true;
        }
    }

    @Override
    public void ranSystemInstruction(Slot slot) {
        readsCount |= slot.instruction.op == Op.MFC0 && slot.instruction.immediate == Cp0.COUNT;
    }

    private void decide(Board board) {
        found = board;
        machine.requestStop();
    }

    private Board whichThinpad() {
        boolean today = (unmaskedLines & (1 << Boards.SERIAL_LINE)) != 0;
        boolean earlier = (unmaskedLines & (1 << Boards.THINPAD_2015_SERIAL_LINE)) != 0;
        if (today != earlier) {
            return today ? Boards.THINPAD : Boards.THINPAD_2015;
        }
        return readsCount ? Boards.THINPAD : Boards.THINPAD_2015;
    }
}
