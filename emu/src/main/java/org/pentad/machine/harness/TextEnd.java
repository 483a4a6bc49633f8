package org.pentad.machine.harness;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.board.Processor;
import org.pentad.core.AddressTrigger;
import org.pentad.core.CoreEvents;
import org.pentad.core.HaltReason;
import org.pentad.core.SeesReplays;
import org.pentad.core.Slot;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Trap;
import org.pentad.devices.InterruptGenerator;
import org.pentad.image.DebugInfo;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.machine.Machine;

/** The test bench of the BUAA boards: it ends a program that runs past its text, and drives the outside interrupt. */
final class TextEnd implements AddressTrigger, CoreEvents, SeesReplays {
    private final Machine machine;
    private final @Nullable InterruptGenerator generator;
    private final List<DebugInfo.Range> pastTheEnd = new ArrayList<>();

    private TextEnd(Machine machine) {
        this.machine = machine;
        generator = machine.hardware.find(InterruptGenerator.class).orElse(null);
    }

    static void attach(Machine machine) {
        TextEnd bench = new TextEnd(machine);
        bench.findEnds(machine.program());
        machine.core.addTrigger(bench);
        if (machine.board().processor() == Processor.BUAA_P7) {
            machine.core.addListener(bench);
        } else {
            machine.core.forbidExceptions();
            MarsCalls.attach(machine);
        }
    }

    private void findEnds(Program program) {
        for (Segment text : program.segments()) {
            if (text.executable()) {
                int end = text.address() + text.size();
                int limit = Math.max(end + Integer.BYTES * 2, BuaaCpu.TEXT_END);
                for (Segment other : program.segments()) {
                    limit = other.address() >= end && other.executable() ? Math.min(limit, other.address()) : limit;
                }
                pastTheEnd.add(new DebugInfo.Range(end, limit));
                if (generator != null && text.contains(BuaaCpu.HANDLER - 1) && text.contains(BuaaCpu.HANDLER)) {
                    pastTheEnd.add(new DebugInfo.Range(endOfMainText(text), BuaaCpu.HANDLER));
                }
            }
        }
    }

    /** A hexadecimal file pads the main program with zeros up to the handler. */
    private int endOfMainText(Segment text) {
        int end = BuaaCpu.HANDLER;
        while (end > text.address() && machine.hardware.bus.peek(end - Integer.BYTES) == 0) {
            end -= Integer.BYTES;
        }
        return end;
    }

    /** P7's Cause register and its outside interrupt follow every cycle. */
    @Override
    public boolean watches(int pc) {
        return generator != null || isPastTheEnd(pc);
    }

    @Override
    public void reach(int pc) {
        if (generator != null && machine.cpu instanceof BuaaCpu cpu) {
            generator.reach(pc);
            cpu.sampleLines();
        }
        if (isPastTheEnd(pc) && !machine.core.inDelaySlot() && !machine.cpu.interruptPending()) {
            machine.core.end(HaltReason.PAST_LAST_INSTRUCTION, 0);
        }
    }

    @Override
    public void trapped(Slot victim, int handler) {
        if (generator != null && victim.trap == Trap.INTERRUPT) {
            generator.interruptTaken(machine.cpu.readControl(Cp0.STATUS) >>> Cp0.LINES_SHIFT);
        }
    }

    private boolean isPastTheEnd(int pc) {
        for (int i = 0; i < pastTheEnd.size(); i++) {
            if (pastTheEnd.get(i).contains(pc)) {
                return true;
            }
        }
        return false;
    }
}
