package org.pentad.run.setup.probe;

import org.jspecify.annotations.Nullable;
import org.pentad.devices.Memory;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.Uart16550;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.emu.machine.Media;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;
import org.pentad.program.Program;

/** Tells which board a kernel was built for, from what it does on a board that has every console. */
public final class BoardProbe extends RamProbe {
    /** The lines that the kernel has unmasked at any time. */
    int linesSeen;

    private final SentText sent = new SentText();
    private @Nullable Board found;
    private boolean usesOtherBoardsConsole;
    private final boolean suggestsThinpad;
    private boolean isThinpad;
    private boolean readsStatus;
    private boolean setsUp16550;
    private boolean printsWords;
    private boolean readsCount;

    /** Runs the kernel until enough has been seen. */
    BoardProbe(MachineConfig config, Media media, boolean hasDisk) {
        super(config, media);
        suggestsThinpad = hasDisk
                || media.rom() != null
                || !media.flash().isEmpty()
                || Kseg.physical(media.program().entry()) == Boards.ROM;
        run(FIRST_LOOK);
        if (isThinpad || (suggestsThinpad && !unmapped.suggestsPort())) {
            run(SECOND_LOOK);
        }
    }

    /** Whether the kernel has touched none of these consoles. */
    boolean sawNoConsole() {
        return found == null && !readsStatus && !setsUp16550 && sent.length() == 0;
    }

    /** The board that fits best. */
    Board board() {
        Program program = machine.program();
        Part armcpu = BoardFinder.console(Boards.ARMCPU);
        if (isThinpad && sent.prefix() == SimpleSerial.PREFIX.numberIn(armcpu.settings())) {
            return Boards.ARMCPU;
        }
        if (found != null) {
            return found;
        }
        if (isThinpad) {
            return whichThinpad();
        }
        if (setsUp16550) {
            return Boards.MIPSSIM;
        }
        if (ProgramText.addresses(program, Boards.MALTA_SERIAL) && !ProgramText.addresses(program, Boards.SERIAL)) {
            return Boards.MALTA;
        }
        if (sawNoConsole() && ProgramText.holdsAddress(program, Boards.MIPS_SERIAL)) {
            return Boards.MIPS;
        }
        // A disk, a ROM or flash decides only if the kernel has shown nothing.
        return suggestsThinpad || printsWords || ProgramText.loadsWordAt(program, Boards.SERIAL + SimpleSerial.STATUS)
                ? whichThinpad()
                : Boards.MIPSSIM;
    }

    @Override
    protected boolean isOver() {
        linesSeen |= machine.cpu.unmaskedLines();
        return found != null
                || (usesOtherBoardsConsole && sawNoConsole() && unmapped.suggestsPort())
                || ((isThinpad || setsUp16550) && timerIsOn())
                || machine.awaitsInput()
                || machine.idleSkipper.isDeadEnd();
    }

    @Override
    public void accessedDevice(Slot slot, int physical) {
        boolean wholeWord = slot.instruction.op.alignment == Integer.BYTES;
        boolean load = slot.instruction.kind == InstructionKind.LOAD;
        int register = physical - Boards.SERIAL;
        super.accessedDevice(slot, physical);
        int page = physical & -Memory.PAGE_BYTES;
        usesOtherBoardsConsole |= page == BoardFinder.console(Boards.LS232).base()
                || page == BoardFinder.console(Boards.NSCSCC_SOC).base();
        if ((physical & -Uart16550.SIZE) == Boards.MALTA_SERIAL) {
            decide(Boards.MALTA);
        } else if ((physical & -Uart16550.SIZE) == Boards.MIPS_SERIAL) {
            decide(Boards.MIPS);
        } else if (register == SimpleSerial.DATA) {
            printsWords |= wholeWord;
            if (!load) {
                sent.add(slot.b);
            }
        } else if (register == SimpleSerial.STATUS && load) {
            readsStatus = true;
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
        boolean today = (linesSeen & (1 << Boards.SERIAL_LINE)) != 0;
        boolean earlier = (linesSeen & (1 << Boards.THINPAD_2015_SERIAL_LINE)) != 0;
        if (today != earlier) {
            return today ? Boards.THINPAD : Boards.THINPAD_2015;
        }
        return readsCount ? Boards.THINPAD : Boards.THINPAD_2015;
    }
}
