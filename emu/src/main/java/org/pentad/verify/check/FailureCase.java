package org.pentad.verify.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.machine.Machine;
import org.pentad.isa.Disassembler;
import org.pentad.program.asm.HexListing;
import org.pentad.study.diagram.DiagramFormat;
import org.pentad.study.diagram.DiagramStart;
import org.pentad.study.diagram.Window;
import org.pentad.verify.diff.Finding;
import org.pentad.verify.generate.TestProgram;

/** Explains a failing test, and keeps its files. */
final class FailureCase {
    private static final int MAX_LISTED = 60;
    private static final int LEAD_CYCLES = 100;
    private static final int DIAGRAM_LENGTH = 200;
    private static final String WAVEFORM = "wave.vcd";
    private static final String DIAGRAM = "pipeline.html";
    private static final List<String> FILES =
            List.of(Reference.PROGRAM, "code.txt", TrialRunner.LOG, WAVEFORM, DIAGRAM);

    private FailureCase() {}

    /** {@code program} is null for the user's own, which is not listed. */
    static CheckReport.Failure of(
            String headline, @Nullable TestProgram program, Trial trial, TrialRunner runner, @Nullable Path keep) {
        CaseFolder folder = new CaseFolder(keep, List.of(WAVEFORM, DIAGRAM));
        folder.write(Reference.PROGRAM, trial.source());
        String words = HexListing.text(trial.plan().media().program()).words();
        folder.write("code.txt", words);
        folder.write(TrialRunner.LOG, trial.output().log());
        diagram(trial).ifPresent(page -> folder.write(DIAGRAM, page));
        if (trial.output().endedWell()) {
            folder.write(WAVEFORM, file -> runner.run(trial.source(), trial.interrupts(), file));
        }
        List<String> causes =
                trial.divergence().findings().stream().map(Finding::text).toList();
        String report = trial.result().report();
        if (causes.isEmpty() && program != null && trial.output().endedWell()) {
            causes = causeByExperiment(program, trial, runner).stream().toList();
            report += causes.isEmpty() ? "" : "\nLikely cause: " + causes.get(0) + "\n";
        }
        List<String> listing = program == null ? List.of() : listing(program, trial.interrupts());
        int size = program == null ? 0 : program.code().size();

        return new CheckReport.Failure(
                headline,
                listing,
                size,
                report,
                causes,
                trial.interrupts(),
                folder.path,
                folder.written(FILES),
                folder.failures);
    }

    /** For straight code: whether it still fails with nops between its instructions. */
    private static Optional<String> causeByExperiment(TestProgram program, Trial trial, TrialRunner runner) {
        PaddedCode padded = new PaddedCode(program.target());
        program.code().forEach(instruction -> padded.add(instruction).pad());
        if (trial.divergence().pc() == null
                || !program.handler().isEmpty()
                || padded.size() >= program.target().textWords()
                || program.code().stream().anyMatch(instruction -> instruction.transfersControl)) {
            return Optional.empty();
        }
        return Optional.of(
                runner.run(new TestCase("", padded.program())).passed()
                        ? "a hazard that is handled wrongly, since the same instructions are right with nops between them."
                        : "these instructions fail also with nops between them. Check how they are decoded, and follow their values in the waveform.");
    }

    private static List<String> listing(TestProgram program, List<Integer> interrupts) {
        if (program.code().size() > MAX_LISTED) {
            return List.of();
        }
        Disassembler disassembler =
                new Disassembler(program.target().isa(), true, address -> "0x" + Integer.toHexString(address));
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < program.code().size(); i++) {
            int pc = program.target().address(i);
            String line =
                    "%08x  %s".formatted(pc, disassembler.text(program.code().get(i).word, pc));
            lines.add(interrupts.contains(pc) ? "%-40s # an interrupt comes here".formatted(line) : line);
        }
        interrupts.stream()
                .filter(pc -> pc >= program.end())
                .forEach(pc -> lines.add("# an interrupt comes at 0x%x, in the handler".formatted(pc)));
        if (!program.handler().isEmpty()) {
            lines.add("# the exception handler is in " + Reference.PROGRAM);
        }
        return lines;
    }

    /** Of pentad's own run, also for a CPU that has no pipeline. */
    private static Optional<String> diagram(Trial trial) {
        Machine machine = trial.plan()
                .withCore(CoreKind.PIPELINE, trial.plan().config().design())
                .build();
        long cycle = trial.divergence().cycle();
        Window window = new Window(machine, new DiagramStart.AtCycle(Math.max(1, cycle - LEAD_CYCLES)), DIAGRAM_LENGTH);
        machine.runUntil(cycle + LEAD_CYCLES);
        return window.diagram().map(diagram -> DiagramFormat.HTML.render(diagram, DiagramFormat.MIN_WIDTH));
    }
}
