package org.pentad.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.files.AtomicFile;
import org.pentad.files.BadInputException;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;
import org.pentad.report.trace.TraceKind;
import org.pentad.report.trace.TraceScope;
import org.pentad.report.trace.Tracer;
import org.pentad.session.Session;
import picocli.CommandLine.Option;

/** The options that ask for traces. */
final class TraceOptions {
    @Option(
            names = "--trace",
            paramLabel = "KIND",
            split = ",",
            completionCandidates = KindNames.class,
            description = "Print a line for each event: any of ${COMPLETION-CANDIDATES}.")
    List<TraceKind> kinds = new ArrayList<>();

    @Option(names = "--trace-file", paramLabel = "FILE", description = "Write the trace here, not to standard output.")
    @Nullable
    Path file;

    @Option(
            names = "--trace-cycles",
            paramLabel = "FIRST-LAST",
            description = "Trace only these cycles: 1000-2000, 5M- or -300.")
    @Nullable
    TraceScope cycles;

    @Option(
            names = "--trace-function",
            paramLabel = "NAME",
            split = ",",
            description = "Trace only the instructions of these functions.")
    List<String> functions = new ArrayList<>();

    void attach(Session session, OutputFiles outputs, List<Attachment> attachments) {
        Machine machine = session.machine;
        if (kinds.isEmpty()) {
            if (file != null || cycles != null || !functions.isEmpty()) {
                throw new BadInputException("say what to trace, as with --trace instructions");
            }
            return;
        }
        TraceScope scope = Objects.requireNonNullElse(cycles, TraceScope.ALL);
        if (!functions.isEmpty()) {
            scope = scope.within(functions, machine.program().debugInfo().get());
        }
        AtomicFile out = file == null || OutputFiles.isStandardOutput(file) ? null : outputs.open("--trace-file", file);
        if (out != null) {
            attachments.add(new TraceFile(out));
        }
        Tracer.attach(machine, Set.copyOf(kinds), scope, session.limited(out == null ? Streams.OUT : out.stream()));
    }

    private record TraceFile(AtomicFile file) implements Attachment {
        @Override
        public void finish(Outcome outcome) {
            file.commit();
        }

        @Override
        public void close() {
            file.close();
        }
    }

    static final class KindNames extends Converters.EnumNames {
        KindNames() {
            super(TraceKind.class);
        }
    }
}
