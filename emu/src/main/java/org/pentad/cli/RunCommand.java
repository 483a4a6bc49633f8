package org.pentad.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentad.asm.DelaySlotHint;
import org.pentad.board.Board;
import org.pentad.board.Harness;
import org.pentad.cli.console.SignalWatch;
import org.pentad.cli.console.Streams;
import org.pentad.diagnosis.Diagnosis;
import org.pentad.image.Program;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;
import org.pentad.session.Console;
import org.pentad.session.Goals;
import org.pentad.session.Runner;
import org.pentad.session.Session;
import org.pentad.setup.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        aliases = "boot",
        description = "Boots a kernel or runs a program.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:the awaited text came; with none, the guest halted or the user quit",
            "1:the guest failed, or halted before the awaited text",
            "2:bad usage or a bad file",
            "3:--max-cycles was reached",
            "4:the guest is stuck for good"
        })
class RunCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "PROGRAM",
            description =
                    "An ELF file, hexadecimal words, assembly source, a raw binary, or lab1 to lab8 for a bundled kernel.")
    @Nullable
    String program;

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Mixin
    GoalOptions goalOptions = new GoalOptions();

    @Mixin
    ConsoleOptions consoleOptions = new ConsoleOptions();

    @Mixin
    CoreOptions coreOptions = new CoreOptions();

    @Mixin
    StatisticsOptions statisticsOptions = new StatisticsOptions();

    @Mixin
    TraceOptions traceOptions = new TraceOptions();

    @Mixin
    DebugOptions debugOptions = new DebugOptions();

    @Mixin
    DiagramOptions diagramOptions = new DiagramOptions();

    @Mixin
    SnapshotOptions snapshotOptions = new SnapshotOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() {
        Goals goals = goalOptions.goals();
        Launch start = start(goals);
        Machine machine = start.machine;
        machine.core.setShortcuts(!coreOptions.everyCycle);
        // They are finished in this order.
        List<Attachment> attachments = new ArrayList<>();
        try {
            snapshotOptions.attach(machine, attachments);
            traceOptions.attach(machine, command, attachments);
            diagramOptions.attach(machine, command, attachments);
            statisticsOptions.attach(machine, command, attachments);
            Streams.say(start.summary);
            giveHints(machine);
            return run(new Session(machine, goals), attachments).status().exitCode;
        } finally {
            attachments.forEach(Attachment::close);
        }
    }

    private record Launch(Machine machine, String summary) {}

    private Launch start(Goals goals) {
        Path snapshot = snapshotOptions.restore;
        if (snapshot == null) {
            Plan plan = machineOptions.setup(program, coreOptions).plan();
            return new Launch(Diagnosis.watch(plan.build()), plan.summary());
        }
        Machine machine = SnapshotOptions.restore(snapshot, goals, command, List.of(machineOptions, coreOptions));
        return new Launch(
                machine,
                "board %s, %s from cycle %d"
                        .formatted(machine.board().name(), machine.program().name(), machine.core.cycles()));
    }

    private void giveHints(Machine machine) {
        Program source = machine.program();
        if (source.format() == Program.Format.ASSEMBLY) {
            source.debugInfo().get().warnings().forEach(Streams::say);
        }
        if (coreOptions.delaySlots == null && machine.board().has(Harness.Feature.MARS_CALLS)) {
            DelaySlotHint.looksWrittenWithoutDelaySlots(source)
                    .ifPresent(evidence -> Streams.say(
                            "hint: " + evidence + "; if it was written for MARS's default, add --no-delay-slot"));
        }
    }

    @SuppressWarnings("try") // The watch only has to be open.
    private Outcome run(Session session, List<Attachment> attachments) {
        Board board = session.machine.board();
        Console console = consoleOptions.open(
                board, goalOptions.script == null && debugOptions.leavesStandardInputToGuest(board));
        try (SignalWatch watch = new SignalWatch(console)) {
            Runner runner = new Runner(session, console, consoleOptions.clockHz);
            Outcome outcome;
            try (console) {
                outcome = debugOptions.drive(runner);
            }
            if (!outcome.message().isEmpty()) {
                console.say(outcome.message());
            } else if (Streams.OUT.endLineOnTerminal()) {
                System.err.println();
            }
            attachments.forEach(attachment -> attachment.finish(outcome));
            Streams.OUT.flush();
            return outcome;
        }
    }
}
