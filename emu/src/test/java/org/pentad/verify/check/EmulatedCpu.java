package org.pentad.verify.check;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.MemoryType;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.CycleObserver;
import org.pentad.emu.core.Slot;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.Machine;
import org.pentad.program.Program;
import org.pentad.run.setup.Plan;
import org.pentad.util.BadInputException;
import org.pentad.verify.check.sim.CpuOutput;
import org.pentad.verify.check.sim.CpuPorts;
import org.pentad.verify.check.sim.CpuRunner;
import org.pentad.verify.check.sim.Stimulus;
import org.pentad.verify.diff.LogLine;
import org.pentad.verify.generate.GeneratorTarget;

/** pentad itself in the place of a user's CPU, with the faults that a test plants. */
final class EmulatedCpu implements CpuRunner {
    private static final int TIME_PER_CYCLE = 10;

    /** What it has been given, in that order. */
    final List<Stimulus> runs = Collections.synchronizedList(new ArrayList<>());

    private final @Nullable CpuPorts ports;
    private Board board;
    private boolean delaySlots;
    private CoreKind core = CoreKind.PIPELINE;
    private CoreDesign design;
    private int codeWords = Integer.MAX_VALUE / Integer.BYTES;
    private boolean takesInterrupts = true;
    private UnaryOperator<String> decoding = source -> source;
    private Function<String, CpuOutput> printing = log -> new CpuOutput(log, null);

    /** {@code ports} is null for a CPU behind a command. */
    EmulatedCpu(Board board, @Nullable CpuPorts ports) {
        this.board = board;
        this.ports = ports;
        delaySlots = board.hasDelaySlots();
        design = board.cpu().usualPreset().design();
    }

    /** A pipeline that has its own memories, and all of MIPS32. */
    static EmulatedCpu pipeline() {
        return new EmulatedCpu(Boards.BUAA_P6, CpuPorts.CLOCK_ONLY);
    }

    static EmulatedCpu p7() {
        return new EmulatedCpu(Boards.BUAA_P7, CpuPorts.P7_2022);
    }

    EmulatedCpu withoutDelaySlots(CoreKind kind) {
        core = kind;
        delaySlots = false;
        return this;
    }

    EmulatedCpu withHazards(Preset preset) {
        design = preset.design();
        return this;
    }

    /** It stops at the end of its code, and data addresses wrap. */
    EmulatedCpu withMemories(int wordsOfCode, int wordsOfData) {
        codeWords = wordsOfCode;
        board = board.replacing(
                board.ram(), Part.memory("ram", MemoryType.MIRRORED_RAM, 0, wordsOfData * Integer.BYTES));
        return this;
    }

    EmulatedCpu ignoringInterrupts() {
        takesInterrupts = false;
        return this;
    }

    /** It runs what matches in a program's source as the replacement. */
    EmulatedCpu mistaking(String pattern, String replacement) {
        UnaryOperator<String> earlier = decoding;
        decoding = source -> earlier.apply(source).replaceAll(pattern, replacement);
        return this;
    }

    /** These do nothing. {@code mnemonics} is a regular expression. */
    EmulatedCpu lacking(String mnemonics) {
        return mistaking("(?m)^ +(" + mnemonics + ") .*", "    nop");
    }

    EmulatedCpu printing(Function<String, CpuOutput> fromLog) {
        printing = fromLog;
        return this;
    }

    /** With one random program of each kind, and the instructions of its course unless some are named. */
    CheckReport check(Path keep, String... instructions) {
        return check(keep, null, List.of(instructions));
    }

    CheckReport checkOnly(Path keep, Path program) {
        return check(keep, program, List.of());
    }

    private CheckReport check(Path keep, @Nullable Path onlyProgram, List<String> instructions) {
        CheckOptions options = new CheckOptions(
                keep,
                null,
                null,
                List.of(),
                Duration.ZERO,
                instructions,
                List.of(),
                null,
                1,
                1,
                onlyProgram,
                List.of(),
                keep);
        return new CpuCheck(options, this, ports, progress -> {}).report("a test's CPU");
    }

    @Override
    public CpuOutput run(Stimulus stimulus) {
        runs.add(stimulus);
        Reference own = new Reference(board, GeneratorTarget.of(board, delaySlots), core, true);
        Plan plan;
        try {
            Program program = own.assemble(decoding.apply(stimulus.source()));
            plan = own.plan(program, takesInterrupts ? stimulus.interrupts() : List.of());
        } catch (BadInputException forAnotherBoard) {
            return new CpuOutput("", null);
        }
        Machine machine = plan.withCore(core, design).build();
        StringBuilder log = new StringBuilder();
        machine.core.hooks.addObserver(new CycleObserver() {
            @Override
            public void retired(Slot slot) {
                if (slot.pc - board.start() < codeWords * Integer.BYTES) {
                    print(log, slot, machine);
                }
            }
        });
        machine.runUntil(stimulus.cycles());
        return printing.apply(log.toString());
    }

    private static void print(StringBuilder log, Slot slot, Machine machine) {
        HexFormat hex = HexFormat.of();
        String pc = "@" + hex.toHexDigits(slot.pc);
        if (slot.writesMemory()) {
            log.append(machine.clock.now * TIME_PER_CYCLE + pc + ": *" + hex.toHexDigits(slot.address & -Integer.BYTES)
                    + " <= " + hex.toHexDigits(slot.wordAfter) + "\n");
        }
        if (slot.writesRegister()) {
            long cycle = machine.clock.now + machine.core.writeBackDelay();
            log.append(cycle * TIME_PER_CYCLE + pc + ": $" + slot.destination + " <= " + hex.toHexDigits(slot.result)
                    + "\n");
        }
    }

    @Override
    public String name() {
        return "pentad";
    }

    @Override
    public Optional<Long> cycleTime() {
        return ports == null ? Optional.empty() : Optional.of(TIME_PER_CYCLE * LogLine.TIME_UNIT);
    }

    @Override
    public void close() {}
}
