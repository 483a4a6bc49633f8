package org.pentad.cli.option;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.emu.machine.Machine;
import org.pentad.run.session.Session;
import org.pentad.study.trace.ProcessTimeline;
import org.pentad.study.trace.TraceKind;
import org.pentad.study.trace.TraceScope;
import org.pentad.study.trace.Tracer;
import org.pentad.util.BadInputException;
import picocli.CommandLine.Option;

/** The options that ask for traces. */
public final class TraceOptions {
    @Option(
            names = "--trace",
            paramLabel = "KIND",
            split = ",",
            completionCandidates = KindNames.class,
            description = "Print a line for each event: any of ${COMPLETION-CANDIDATES}.")
    List<TraceKind> kinds = new ArrayList<>();

    @Option(names = "--trace-file", paramLabel = "FILE", description = "Write the trace here, not to standard output.")
    private @Nullable Path file;

    @Option(
            names = "--trace-log",
            paramLabel = "FILE",
            hidden = true,
            description = "The same, but line by line, as QEMU's -D.")
    private @Nullable Path log;

    @Option(
            names = "--trace-cycles",
            paramLabel = "FIRST-LAST",
            description = "Trace only these cycles: 1000-2000, 5M- or -300.")
    private @Nullable TraceScope cycles;

    @Option(
            names = "--trace-function",
            paramLabel = "NAME",
            split = ",",
            description = "Trace only the instructions of these functions.")
    List<String> functions = new ArrayList<>();

    @Option(
            names = "--timeline",
            paramLabel = "FILE",
            description =
                    "Write which process ran when, with system calls, interrupts and faults, as JSON for Perfetto.")
    private @Nullable Path timeline;

    public void attach(Session session, OutputFiles outputs) {
        Machine machine = session.machine;
        if (timeline != null && OutputFiles.isStandardOutput(timeline)) {
            throw new BadInputException("--timeline needs a file, since the guest's console has standard output");
        }
        if (timeline != null) {
            attachTimeline(session, outputs.open("--timeline", timeline), outputs);
        }
        if (kinds.isEmpty() && log == null) {
            if (file != null || cycles != null || !functions.isEmpty()) {
                throw new BadInputException("say what to trace, as with --trace instructions");
            }
            return;
        }
        TraceScope scope = Objects.requireNonNullElse(cycles, TraceScope.ALL);
        if (!functions.isEmpty()) {
            scope = scope.within(functions, machine.debugInfo());
        }
        Tracer.attach(machine, Set.copyOf(kinds), scope, session.limited(open(outputs)));
    }

    private OutputStream open(OutputFiles outputs) {
        if (log != null) {
            return outputs.openLog("-D", log, false);
        }
        if (file == null || OutputFiles.isStandardOutput(file)) {
            return Streams.OUT;
        }
        OutputFile out = outputs.open("--trace-file", file);
        outputs.atEnd(() -> out.commit(() -> new byte[0]));
        return out.stream();
    }

    private static void attachTimeline(Session session, OutputFile file, OutputFiles outputs) {
        try {
            file.stream().write(ProcessTimeline.head());
        } catch (IOException e) {
            throw BadInputException.of("cannot write the timeline", e);
        }
        ProcessTimeline processes = new ProcessTimeline(session.machine, session.limited(file.stream()));
        outputs.atEnd(() -> file.commit(processes::finish));
    }

    static final class KindNames extends Converters.EnumNames {
        KindNames() {
            super(TraceKind.class);
        }
    }
}
