package org.pentad.emu.machine;

import org.pentad.devices.Bus;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.devices.Uart16550;
import org.pentad.emu.core.CycleObserver;
import org.pentad.emu.core.SeesReplays;
import org.pentad.emu.core.Slot;
import org.pentad.emu.core.shortcut.IdleSkipper;
import org.pentad.emu.cpu.Access;
import org.pentad.emu.cpu.Cpu;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;

/**
 * Follows a guest's instructions for a while, to see what a look now and then misses: that it lets the serial port interrupt for a
 * moment, as xv6's scheduler does, or waits for that interrupt by polling.
 */
final class ListeningWatch implements CycleObserver, SeesReplays, Stateful {
    /** An idle loop is shorter than this. */
    private static final int IDLE_INSTRUCTIONS = 1024;

    private static final int BUSY_INSTRUCTIONS = 1 << 20;

    private final Hardware hardware;
    private final IdleSkipper idleSkipper;
    private int instructionsLeft;
    private boolean found;
    private boolean attached;

    ListeningWatch(Hardware hardware, IdleSkipper idleSkipper) {
        this.hardware = hardware;
        this.idleSkipper = idleSkipper;
    }

    void start() {
        instructionsLeft = idleSkipper.isIdle() ? IDLE_INSTRUCTIONS : BUSY_INSTRUCTIONS;
        attachWhileNeeded();
    }

    /** Whether the guest was seen to listen, since {@link #forget}. */
    boolean hasFound() {
        return found;
    }

    void forget() {
        found = false;
    }

    /** To be called between runs. */
    void attachWhileNeeded() {
        if (attached != (instructionsLeft > 0)) {
            attached = !attached;
            if (attached) {
                hardware.core.hooks.addObserver(this);
            } else {
                hardware.core.hooks.removeObserver(this);
            }
        }
    }

    @Override
    public void retired(Slot slot) {
        if (instructionsLeft > 0) {
            found = hardware.inputWouldInterrupt() || (idleSkipper.isIdle() && pollsForInterrupt(slot));
            instructionsLeft = found ? 0 : instructionsLeft - 1;
            if (instructionsLeft == 0) {
                hardware.clock.pause();
            }
        }
    }

    /** In the processor's cause register, or in the port's own. */
    private boolean pollsForInterrupt(Slot slot) {
        Cpu cpu = hardware.cpu;
        Instruction instruction = slot.instruction;
        if (instruction.op == Op.MFC0) {
            return instruction.immediate == cpu.trapRegisters.cause().number()
                    && (cpu.unmaskedLines() & hardware.cable.linesRaisedByInput()) != 0;
        }
        Bus.Port port = instruction.kind == InstructionKind.LOAD
                ? hardware.bus.portAt((int) cpu.translate(slot.address, Access.LOAD))
                : null;
        return port != null && port.device() instanceof Uart16550;
    }

    @Override
    public void transfer(State state) {
        instructionsLeft = state.of(instructionsLeft);
        found = state.of(found);
        attachWhileNeeded();
    }
}
