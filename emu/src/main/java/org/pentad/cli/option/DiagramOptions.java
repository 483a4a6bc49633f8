package org.pentad.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.devices.Display;
import org.pentad.emu.machine.Machine;
import org.pentad.run.session.Picture;
import org.pentad.study.diagram.Diagram;
import org.pentad.study.diagram.DiagramFormat;
import org.pentad.study.diagram.DiagramStart;
import org.pentad.study.diagram.Window;
import org.pentad.util.BadInputException;
import picocli.CommandLine.Option;

/** The options that ask for a picture: a pipeline diagram, or the display. */
public final class DiagramOptions {
    @Option(
            names = "--diagram",
            paramLabel = "FILE",
            description = "Draw the pipeline: .txt, .html, or .log or .kanata for Konata; - prints text.")
    private @Nullable Path file;

    @Option(
            names = "--diagram-from",
            paramLabel = "START",
            description =
                    "Start at a cycle (5M), or where an address (0x3000), a symbol (main+8) or FILE:LINE first runs.")
    private @Nullable String start;

    @Option(
            names = "--diagram-length",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Draw N instructions, at most " + Window.MAX_LENGTH + ". Default: "
                    + DiagramFormat.TEXT_LENGTH + " as text, else " + DiagramFormat.VIEWER_LENGTH + ".")
    private @Nullable Long length;

    @Option(
            names = "--diagram-width",
            paramLabel = "COLUMNS",
            description = "The width of a text diagram. Default: " + DiagramFormat.MIN_WIDTH + ".")
    private @Nullable Integer width;

    @Option(
            names = "--screenshot",
            paramLabel = "FILE",
            description = "When the run ends, write the board's display as a PNG.")
    private @Nullable Path screenshot;

    public void attach(Machine machine, OutputFiles outputs) {
        if (screenshot != null) {
            String missing =
                    "--screenshot: board " + machine.board().name() + " has no display; a board file can add one";
            Display display =
                    machine.hardware.bus.find(Display.class).orElseThrow(() -> new BadInputException(missing));
            OutputFile out = outputs.open("--screenshot", screenshot);
            outputs.atEnd(() -> out.commit(new Picture(display)::png));
        }
        attachDiagram(machine, outputs);
    }

    private void attachDiagram(Machine machine, OutputFiles outputs) {
        if (file == null) {
            if (start != null || length != null || width != null) {
                throw new BadInputException("say where the diagram goes, as with --diagram pipeline.html");
            }
            return;
        }
        DiagramFormat format = DiagramFormat.ofFile(file.toString());
        if (width != null) {
            format.checkWidth(width);
        }
        Window window = new Window(
                machine,
                start == null ? new DiagramStart.AtCycle(1) : DiagramStart.parse(start, machine.debugInfo()),
                length == null ? format.defaultLength : length);
        OutputFile out = OutputFiles.isStandardOutput(file) ? null : outputs.open("--diagram", file);
        outputs.atEnd(() -> window.diagram()
                .ifPresentOrElse(
                        diagram -> write(diagram, format, out), () -> Streams.say("no diagram: " + window.whyEmpty())));
    }

    private void write(Diagram diagram, DiagramFormat format, @Nullable OutputFile out) {

        if (out == null) {
            // The guest may have left a line open.
            Streams.print("\n" + render(diagram, format));
        } else if (out.commit(() -> render(diagram, format).getBytes(UTF_8))) {
            Streams.say("wrote " + file + ": " + diagram.extent());
        }
        if (diagram.isCut()) {
            Streams.say("the run goes on after the diagram; --diagram-from and --diagram-length show more");
        }
    }

    private String render(Diagram diagram, DiagramFormat format) {
        return format.render(diagram, Objects.requireNonNullElse(width, DiagramFormat.MIN_WIDTH));
    }
}
