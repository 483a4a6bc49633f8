package org.pentad.verify.check;

import static org.pentad.util.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.program.Program;
import org.pentad.run.setup.Plan;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.TextFiles;
import org.pentad.verify.check.InstructionProbe.Support;
import org.pentad.verify.check.sim.BenchRunner;
import org.pentad.verify.check.sim.CommandRunner;
import org.pentad.verify.check.sim.CpuPorts;
import org.pentad.verify.check.sim.CpuRunner;
import org.pentad.verify.check.sim.VerilogCpu;
import org.pentad.verify.generate.InstructionSets;

/** One check of one CPU, from the simplest test to the hardest. It stops at the first that fails. */
public final class CpuCheck {
    /** What BUAA's smallest project asks for, of code and of data. */
    private static final int COURSE_WORDS = 1024;

    private static final int FEWEST_WORDS = 128;

    private final CheckOptions options;
    private final @Nullable CpuPorts ports;
    private final Consumer<String> progress;
    private final CheckReport report = new CheckReport();
    private TrialRunner runner;

    /** {@code ports} is null for a CPU behind a command. */
    CpuCheck(CheckOptions options, CpuRunner cpu, @Nullable CpuPorts ports, Consumer<String> progress) {
        this.options = options;
        this.ports = ports;
        this.progress = progress;
        runner = new TrialRunner(
                cpu, ports == null ? CpuFinder.forCommand(cpu, options.board()) : CpuFinder.forPorts(ports));
    }

    /** Throws {@link BadInputException} if the check cannot be made. */
    public static CheckReport run(CheckOptions options, Consumer<String> progress) {
        progress.accept("building the CPU");
        String command = options.command();
        if (command != null) {
            try (CpuRunner cpu = new CommandRunner(options.folder(), command, options.timeLimit())) {
                CpuCheck check = new CpuCheck(options, cpu, null, progress);
                return check.report(
                        "for board " + check.runner.reference().board().name());
            }
        }
        VerilogCpu verilog = new VerilogCpu(options.folder(), options.encoding());
        try (CpuRunner cpu = new BenchRunner(verilog, options.simulators(), options.timeLimit())) {
            return new CpuCheck(options, cpu, verilog.ports, progress).report(verilog.describe());
        }
    }

    CheckReport report(String description) {
        report.cpu = description;
        report.simulator = runner.cpu().name();
        check();
        return report;
    }

    private void check() {
        progress.accept("finding out what the CPU has");
        if (!starts()) {
            return;
        }
        if (ports == null || ports == CpuPorts.CLOCK_ONLY) {
            runner = runner.with(ShapeProbe.withCore(runner, ports != null));
        }
        report.core = runner.reference().core();
        report.delaySlots = runner.target().delaySlots();
        Path only = options.onlyProgram();
        if (only != null) {
            runOnly(only);
            return;
        }
        TestCase prologue = new TestCase("the first instructions", new InstructionProbe(runner).prologue());
        boolean ownMemories = ports == null ? runner.target().base() == 0 : ports.hasOwnMemories();
        if (!judge().passes(prologue) || (ownMemories && !measureCode())) {
            return;
        }
        InstructionProbe probe = new InstructionProbe(runner);
        Isa isa = runner.target().isa();
        Optional<Syllabus> asked = askedFor(isa);
        Map<InstructionSpec, Support> support = probe.probe(
                Syllabus.worthTrying(isa, asked.map(Syllabus::required).orElse(Set.of())));
        Set<InstructionSpec> present = new LinkedHashSet<>(support.keySet());
        present.removeIf(spec -> support.get(spec) != Support.RIGHT);
        Syllabus syllabus =
                asked.orElseGet(() -> Syllabus.nearest(Syllabus.candidates(ports, runner.reference()), present));
        report.course = syllabus.title();
        present.forEach(spec -> report.instructions.add(spec.mnemonic));
        if (hasAllRequired(syllabus, support, probe) && (!ownMemories || measureData())) {
            new SuiteRun(judge(), ports, options).run(syllabus.required(), present);
        }
    }

    private Judge judge() {
        return new Judge(runner, report, progress, options.keep());
    }

    private boolean starts() {
        TestCase test = new TestCase("the first two instructions", ShapeProbe.firstProgram(runner.target()));
        Trial trial = runner.run(test);
        boolean silent = trial.lines().isEmpty() && trial.output().endedWell();
        if (silent && ports != null && ports.hasOwnMemories()) {
            throw new BadInputException(
                    "the CPU prints no write, so it cannot be checked. It must read \"code.txt\" with $readmemh, start at 0x3000"
                            + " after reset, and print each write, as with $display(\"@%h: $%d <= %h\", pc, register, value)."
                            + TrialRunner.lastLines(trial.output()));
        }
        return judge().passed(test, trial);
    }

    private void runOnly(Path file) {
        String source = TextFiles.read(file, options.encoding()).text();
        ControlCharacters.refuse(file, source);
        Program program = runner.reference().assemble(source);
        boolean hasData = program.segments().stream().anyMatch(segment -> !segment.executable() && segment.size() > 0);
        refuseIf(hasData, file + ": has a data section, and the CPU gets only code; let the program store its data");
        Plan plan = runner.reference().plan(program, options.interrupts());
        int most = ProgramSurvey.MAX_CYCLES;
        boolean endless = runner.reference().writes(plan).size() == most;
        refuseIf(endless, file + ": does not end within " + most + " writes; end it with a branch to itself");
        Trial trial = runner.run(source, options.interrupts(), null);
        if (trial.passed()) {
            report.covered.add(file + " alone");
        } else {
            report.failure = FailureCase.of("the CPU runs " + file + " wrongly.", null, trial, runner, options.keep());
        }
    }

    private Optional<Syllabus> askedFor(Isa isa) {
        int year = runner.reference().board().harness().courseYear();
        Set<InstructionSpec> specs =
                InstructionSets.of(options.instructions(), options.isaFiles(), options.encoding(), year, isa);
        return specs.isEmpty() ? Optional.empty() : Optional.of(new Syllabus("your list of instructions", specs));
    }

    private boolean measureCode() {

        int words = ShapeProbe.codeWords(runner);
        if (words < FEWEST_WORDS && ports == null) {
            throw new BadInputException("the CPU does not run a program of " + FEWEST_WORDS
                    + " words. Give it that much instruction memory, and $PENTAD_CYCLES cycles");
        }
        report.codeWords = words;
        runner = runner.with(runner.reference().within(words, Integer.MAX_VALUE));
        return isLargeEnough(words, "instruction");
    }

    private boolean measureData() {

        int bytes = ShapeProbe.dataBytes(runner);
        report.dataWords = bytes / Integer.BYTES;
        runner = runner.with(runner.reference().within(Integer.MAX_VALUE, bytes));
        return isLargeEnough(bytes / Integer.BYTES, "data");
    }

    private boolean isLargeEnough(int words, String memory) {
        if (words == 0 || (ports != null && words < COURSE_WORDS)) {
            report.flaw =
                    "the %s memory has %s, and the course asks for at least %d. Check its size, and the address bits that index it."
                            .formatted(memory, words == 0 ? "too few words" : "only " + words + " words", COURSE_WORDS);
        }
        return report.flaw == null;
    }

    private boolean hasAllRequired(Syllabus syllabus, Map<InstructionSpec, Support> support, InstructionProbe probe) {
        List<InstructionSpec> failing = new ArrayList<>(support.keySet());
        failing.removeIf(spec -> support.get(spec) == Support.RIGHT);
        List<InstructionSpec> junk = new ArrayList<>(failing);
        junk.removeIf(spec -> syllabus.required().contains(spec) || support.get(spec) != Support.WRONG);
        if (!junk.isEmpty()) {
            report.notes.add(
                    "not required, and left out because they write wrong results: " + Syllabus.mnemonics(junk));
        }
        failing.retainAll(syllabus.required());
        failing.forEach(spec -> report.failing.add(spec.mnemonic));
        for (InstructionSpec spec : failing) {
            String title =
                    "%s requires %s, which the CPU lacks or gets wrong. If your course does not, name its instructions with --instructions. The test of %s"
                            .formatted(syllabus.title(), Syllabus.mnemonics(failing), spec);
            if (!judge().passes(new TestCase(title, probe.programFor(spec)))) {
                return false;
            }
        }
        // Each is right alone, so the fault lies between instructions, where the programs look.
        report.failing.clear();
        return true;
    }
}
