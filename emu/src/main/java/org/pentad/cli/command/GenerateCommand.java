package org.pentad.cli.command;

import static org.pentad.util.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.EncodingOption;
import org.pentad.cli.option.InstructionsOption;
import org.pentad.cli.option.OutputOption;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.file.BoardFile;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.util.FileGuard;
import org.pentad.verify.generate.Generator;
import org.pentad.verify.generate.GeneratorOptions;
import org.pentad.verify.generate.GeneratorTarget;
import org.pentad.verify.generate.InstructionSets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Prints a random test program for a home-made CPU, dense with hazards.")
public final class GenerateCommand implements Runnable {

    @Option(names = "--seed", required = true, paramLabel = "N", description = "The same seed gives the same program.")
    private long seed;

    @Option(names = "--length", paramLabel = "N", description = "The number of instructions. Default: 1000.")
    private int length = 1000;

    @Option(
            names = "--board",
            paramLabel = "NAME",
            description = "buaa-p6 (default); buaa-p7 or nscscc, with exceptions; logisim, hfut, rv32-bare or rv32.")
    private String boardName = Boards.BUAA_P6.name();

    @Option(
            names = "--course-year",
            paramLabel = "YEAR",
            description = "The instruction sets and rules of 2021, or of 2022 and later (default).")
    private int courseYear = Harness.CURRENT_COURSE_YEAR;

    @Mixin
    private InstructionsOption instructions = new InstructionsOption();

    @Option(
            names = "--isa",
            paramLabel = "FILE",
            description = "The instructions to use, from a file of mnemonics. May be repeated.")
    private List<Path> isaFiles = new ArrayList<>();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(
            names = "--no-interrupts",
            description = "buaa-p7: leave out the timers, so that the write log does not depend on timing.")
    private boolean withoutInterrupts;

    @Option(
            names = "--delay-slot",
            negatable = true,
            description = "Whether the CPU has delay slots. Default: as the board.")
    private @Nullable Boolean delaySlots;

    @Mixin
    private OutputOption output = new OutputOption();

    @Override
    public void run() {
        FileGuard files = new FileGuard(null, encoding.charset, Streams::say);
        Board board = BoardFile.choose(boardName, files);
        refuseIf(
                !GeneratorTarget.suits(board),
                "programs are generated for buaa-p6 and buaa-p7, nscscc, logisim, hfut, rv32-bare and rv32, not for "
                        + board.name());
        boolean slots = Objects.requireNonNullElse(delaySlots, board.hasDelaySlots());
        Isa isa = board.cpu().isa();
        refuseIf(slots && !isa.hasDelaySlots, isa.title + " has no delay slot");
        refuseIf(courseYear < Harness.FIRST_COURSE_YEAR, "--course-year is 2021, or 2022 or later, not " + courseYear);

        boolean exceptions = board.cpu().hasInterrupts();
        if (withoutInterrupts && !exceptions) {
            Streams.say("--no-interrupts has no effect: a program for " + board.name() + " has none");
        }
        if (courseYear < Harness.CURRENT_COURSE_YEAR
                && board.harness().instructionSet().isEmpty()
                && instructions.names.isEmpty()) {
            Streams.say("--course-year has no effect: it is for BUAA's boards and instruction sets, not for "
                    + board.name());
        }
        List<Path> named = isaFiles.stream().map(files::named).toList();
        Set<InstructionSpec> chosen = instructions.names.isEmpty() && isaFiles.isEmpty()
                ? InstructionSets.usualFor(board, courseYear)
                : InstructionSets.of(instructions.names, named, encoding.charset, courseYear, isa);
        GeneratorTarget target = GeneratorTarget.of(board, slots);
        GeneratorOptions options =
                new GeneratorOptions(seed, length, chosen, exceptions, !withoutInterrupts, courseYear, target);
        output.write(Generator.generate(options), files);
        List<String> unused = Generator.unused(options);
        if (!unused.isEmpty()) {
            Streams.say("a program for " + board.name() + " cannot test " + String.join(", ", unused));
        }
    }
}
