package org.pentad.study.trace;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pentad.devices.Control;
import org.pentad.devices.NscsccConfreg;
import org.pentad.emu.core.Core;
import org.pentad.emu.core.CycleObserver;
import org.pentad.emu.cpu.Tlb;
import org.pentad.emu.machine.Machine;
import org.pentad.isa.Disassembler;
import org.pentad.util.BadInputException;

/** Writes any mix of traces to one stream, in the order of events. Its memory does not grow with the run. */
public final class Tracer {
    private Tracer() {}

    /** Throws {@link BadInputException} for a trace of something that the board has not got. */
    public static void attach(Machine machine, Set<TraceKind> kinds, TraceScope scope, OutputStream out) {
        Core core = machine.core;
        TraceWriter lines = new TraceWriter(machine, scope, out);
        List<CycleObserver> observers = new ArrayList<>();
        for (TraceKind kind : new TreeSet<>(kinds)) {
            switch (kind) {
                case WRITES, TIMED_WRITES -> observers.add(new WriteTrace(lines, kind == TraceKind.TIMED_WRITES));
                case GOLDEN ->
                    observers.add(new GoldenTrace(
                            lines,
                            machine.hardware.bus.find(NscsccConfreg.class).orElse(null)));
                case INSTRUCTIONS -> observers.add(new InstructionTrace(lines, new Disassembler(machine.cpu.isa())));
                case NEW_CODE -> {
                    if (!kinds.contains(TraceKind.INSTRUCTIONS)) {
                        observers.add(new NewCodeTrace(lines));
                    }
                }
                case EXCEPTIONS -> core.hooks.addListener(new ExceptionTrace(lines, false));
                case TLB -> {
                    Tlb tlb = core.cpu.tlb().orElseThrow(() -> lacks(machine, "TLB"));
                    core.hooks.addListener(new TlbTrace(lines, tlb));
                    if (!kinds.contains(TraceKind.EXCEPTIONS)) {
                        core.hooks.addListener(new ExceptionTrace(lines, true));
                    }
                }
                case PANEL -> {
                    if (machine.panel.controls().isEmpty()) {
                        throw lacks(machine, "switches, buttons, LEDs or digits");
                    }
                    machine.panel.addWatcher((name, control) -> tracePanel(lines, name, control));
                }
                case IO -> {
                    IoTrace trace = new IoTrace(lines);
                    core.hooks.addListener(trace);
                    observers.add(trace);
                }
            }
        }
        // Observers slow the core down, so they are there only for the cycles that are wanted.
        if (machine.clock.now < scope.lastCycle()) {
            long first = scope.firstCycle() - core.writeBackDelay() - 1;
            machine.at(first, () -> observers.forEach(core.hooks::addObserver));
            machine.at(scope.lastCycle(), () -> observers.forEach(core.hooks::removeObserver));
        }
    }

    private static BadInputException lacks(Machine machine, String what) {
        return new BadInputException("board " + machine.board().name() + " has no " + what + " to trace");
    }

    private static void tracePanel(TraceWriter lines, String name, Control control) {
        int pc = lines.machine.core.pc();
        if (lines.coversNow(pc)) {
            lines.begin(pc).add(name).add(control.kind.isInput() ? " set to " : " <= ");
            lines.add(control.text(control.value())).end();
        }
    }
}
