package org.pentad.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.board.Processor;
import org.pentad.core.Ending;
import org.pentad.core.Listener;
import org.pentad.core.SeesReplays;
import org.pentad.core.Slot;
import org.pentad.core.Trigger;
import org.pentad.cpu.CourseCpu;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Trap;
import org.pentad.devices.InterruptGenerator;
import org.pentad.image.DebugInfo;
import org.pentad.image.Program;
import org.pentad.image.Segment;

/** The test bench of the BUAA boards: it ends a program that runs past its text, and drives the outside interrupt. */
final class CourseBench implements Trigger, Listener, SeesReplays {
    private final Machine machine;
    private final @Nullable InterruptGenerator generator;
    private final List<DebugInfo.Range> pastTheEnd = new ArrayList<>();

    private CourseBench(Machine machine) {
        this.machine = machine;
        generator = machine.hardware.find(InterruptGenerator.class).orElse(null);
    }

    static void attach(Machine machine) {
        CourseBench bench = new CourseBench(machine);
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
                int limit = Math.max(end + Integer.BYTES * 2, CourseCpu.TEXT_END);
                for (Segment other : program.segments()) {
                    limit = other.address() >= end && other.executable() ? Math.min(limit, other.address()) : limit;
                }
                pastTheEnd.add(new DebugInfo.Range(end, limit));
                if (generator != null && text.contains(CourseCpu.HANDLER - 1) && text.contains(CourseCpu.HANDLER)) {
                    pastTheEnd.add(new DebugInfo.Range(endOfMainText(text), CourseCpu.HANDLER));
                }
            }
        }
    }

    /** A hexadecimal file pads the main program with zeros up to the handler. */
    private int endOfMainText(Segment text) {
        int end = CourseCpu.HANDLER;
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
        if (generator != null && machine.cpu instanceof CourseCpu cpu) {
            generator.reach(pc);
            cpu.sampleLines();
        }
        if (isPastTheEnd(pc) && !machine.core.inDelaySlot() && !machine.cpu.interruptPending()) {
            machine.core.end(Ending.PAST_LAST_INSTRUCTION, 0);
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
