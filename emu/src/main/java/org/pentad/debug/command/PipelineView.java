package org.pentad.debug.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pentad.core.CycleCause;
import org.pentad.core.CycleObserver;
import org.pentad.core.Pipeline;
import org.pentad.core.SeesReplays;
import org.pentad.core.Slot;
import org.pentad.core.design.Stage;
import org.pentad.debug.CatchSearch;
import org.pentad.debug.Target;
import org.pentad.machine.TrapRecord;
import org.pentad.report.ReportText;
import org.pentad.report.TextTable;
import org.pentad.report.diagram.StallText;

/** The cycle that has just ended, stage by stage. Only a clocked cycle shows all that, so it is run again. */
final class PipelineView implements CycleObserver, SeesReplays {
    /** Long enough to have seen the fetch of what is flushed now. */
    private static final int REVIEWED_CYCLES = 16;

    private final Target target;
    private final StallText words;
    private final long cycle;
    private final Set<Long> flushedEarlier = new HashSet<>();
    private final List<String> lines = new ArrayList<>();

    private PipelineView(Target target, Pipeline pipeline) {
        this.target = target;
        words = new StallText(pipeline, target.disassembler);
        cycle = target.timeline.now();
    }

    static List<String> of(Target target, Pipeline pipeline) {
        PipelineView view = new PipelineView(target, pipeline);
        if (view.cycle == target.timeline.start()) {
            return List.of("No cycle has run yet; 'cycle' runs one.");
        }
        target.timeline.review(REVIEWED_CYCLES, view);
        return view.lines.isEmpty()
                ? List.of("Cycle " + view.cycle + ": the processor waits for an interrupt.")
                : view.lines;
    }

    @Override
    public void clocked(Pipeline pipeline) {
        if (target.timeline.now() == cycle) {
            describe(pipeline);
        }
        for (Stage stage : Stage.values()) {
            pipeline.slots(stage).stream()
                    .filter(slot -> !slot.isInstruction())
                    .forEach(slot -> flushedEarlier.add(slot.serial));
        }
    }

    private void describe(Pipeline pipeline) {
        TextTable table = new TextTable("llll");
        for (Stage stage : Stage.values()) {
            for (Slot slot : pipeline.slots(stage)) {
                if (slot.isInstruction() || slot.serial != 0) {
                    String text = target.disassembler.text(slot.instruction.word, slot.pc);
                    table.row("  " + stage, target.symbols.describe(slot.pc), text, remark(pipeline, stage, slot));
                } else {
                    boolean silent = slot.cause == CycleCause.FILL || slot != pipeline.slot(stage);
                    table.row("  " + stage, "-", silent ? "" : "bubble: " + ReportText.of(slot.cause));
                }
            }
        }
        lines.add("Cycle " + cycle + ":");
        lines.add(table.toString());
        words.forwardings().forEach(forwarding -> lines.add("  forward: " + forwarding.sentence()));
        words.stall().or(words::fetchWait).ifPresent(why -> lines.add("  stall: " + why));
        TrapRecord trap = target.machine.traps.latest();
        if (trap.cycle == cycle) {
            lines.add("  exception: " + CatchSearch.describe(target, trap));
            return;
        }
        for (Stage stage : List.of(Stage.E, Stage.D, Stage.F)) {
            pipeline.slots(stage).stream()
                    .filter(slot -> !slot.isInstruction() && slot.serial != 0 && !flushedEarlier.contains(slot.serial))
                    .map(words::flush)
                    .distinct()
                    .forEach(why -> lines.add("  flush of " + stage + ": " + why));
        }
    }

    private String remark(Pipeline pipeline, Stage stage, Slot slot) {
        if (!slot.isInstruction()) {
            return "flushed";
        }
        if (pipeline.stays(stage, slot)) {
            return "stalled";
        }
        return stage == Stage.W && slot.writesRegister()
                ? "%s <= 0x%08x".formatted(target.disassembler.register(slot.destination), slot.result)
                : "";
    }
}
