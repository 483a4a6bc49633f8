package org.pentad.program.asm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Isa;
import org.pentad.isa.Semantics;
import org.pentad.program.DebugInfo;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.program.SourceInfo;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.FileKinds;

/**
 * Assembles MIPS programs written for MARS, and RV32 programs. Each method throws one {@link BadInputException} that
 * lists every error as {@code file:line:column: what was expected}.
 */
public final class Assembler {
    private final String name;
    private final Sources sources;
    private final AssemblyTarget target;
    private final Isa isa;
    private final Problems problems = new Problems();
    private final List<Statement> statements;
    private final boolean compiled;
    private final List<String> warnings = new ArrayList<>();

    private Assembler(String name, Sources sources, AssemblyTarget target) {
        this.name = name;
        this.target = target;
        this.sources = sources;
        isa = target.isa();
        statements = Preprocessor.statements(name, sources, problems);
        warnings.addAll(sources.doubts);
        compiled = statements.stream().anyMatch(GnuDirectives::marksCompilerOutput);
    }

    /** For a processor with delay slots, if it is a MIPS one. */
    public static Program assemble(Path source, Isa isa) {
        return assemble(source, new AssemblyTarget(isa, true), FileGuard.unconfined());
    }

    public static Program assemble(Path source, AssemblyTarget target, FileGuard guard) {
        Sources sources = new Sources(guard);
        return assemble(sources.read(guard.submitted(source)), sources, target);
    }

    /** Assembles text as if it were the file {@code name}. */
    public static Program assemble(String name, String text, Isa isa, boolean delaySlots) {
        return assemble(name, text, new AssemblyTarget(isa, delaySlots), FileGuard.unconfined());
    }

    public static Program assemble(String name, String text, AssemblyTarget target, FileGuard guard) {
        Sources sources = new Sources(guard);
        sources.add(name, text);
        return assemble(name, sources, target);
    }

    /** The same for the bytes of a file that cannot be read again. */
    public static Program assemble(String name, byte[] bytes, AssemblyTarget target, FileGuard guard) {
        Sources sources = new Sources(guard);
        sources.add(name, bytes);
        return assemble(name, sources, target);
    }

    private static Program assemble(String name, Sources sources, AssemblyTarget target) {
        try {
            return new Assembler(name, sources, target).program();
        } catch (BadInputException errors) {
            FileKinds.refuseForeignSource(name, String.join("\n", sources.lines(name)));
            throw errors instanceof AssemblyErrors listed ? listed.withNotes(sources.doubts) : errors;
        }
    }

    private Program program() {
        Pass pass = isa == Isa.RV32 ? layOutInOrder(Layout.RV32_RAM, this::riscVAt) : layOutMips();
        List<Segment> segments = List.copyOf(pass.image.segments(pass.problems, target.separateMemories()));
        pass.problems.throwIfAny();
        if (compiled && isa.hasDelaySlots && !target.delaySlots()) {
            warnings.add(name + " is a compiler's output, which has delay slots; add --delay-slot");
        }
        Set<Integer> functions = callTargets(segments);
        int entry = entry(pass, functions);
        functions.add(entry);
        DebugInfo info = debugInfo(pass, segments, functions);
        // A program that starts in kernel space is for a real board, and makes its own stack.
        List<Segment> implied = entry < 0 ? List.of() : pass.layout.impliedMemory();
        List<Segment> memory = Stream.concat(implied.stream(), segments.stream())
                .sorted(Comparator.comparing(Segment::address, Integer::compareUnsigned))
                .toList();
        return new Program(name, Program.Format.ASSEMBLY, isa, entry, memory, new byte[0], () -> info);
    }

    private DebugInfo debugInfo(Pass pass, List<Segment> segments, Set<Integer> functions) {
        List<DebugInfo.Symbol> symbols = new ArrayList<>();
        pass.labels
                .named()
                .forEach((label, at) -> symbols.add(new DebugInfo.Symbol(label, at, 0, functions.contains(at))));
        symbols.sort(Comparator.comparing(DebugInfo.Symbol::address, Integer::compareUnsigned));
        return new SourceInfo(
                segments, symbols, pass.image.pieces().stream().map(Piece::span).toList(), sources.files, warnings);
    }

    /** With {@code shortLabels}, a label is taken to fit in an immediate, which only the finished pass can confirm. */
    private Pass mipsPass(Layout layout, boolean shortLabels) {
        return new Pass(statements, new MipsDialect(shortLabels, target.delaySlots(), compiled), layout, problems);
    }

    private static boolean hasShortLabels(Pass pass) {
        return pass.labels.named().values().stream().allMatch(Assembler::isShort);
    }

    private Pass layOutMips() {
        if (target.text() != null || target.data() != null) {
            return layOutInOrder(Layout.COMPACT.text(), this::mipsAt);
        }
        Pass compact = mipsPass(Layout.COMPACT, true);
        Layout layout = layoutFor(compact);
        return layout.equals(Layout.COMPACT) && hasShortLabels(compact) ? compact : mipsPass(layout, false);
    }

    private Layout layoutFor(Pass compact) {
        if (!compact.namedAddresses.isEmpty()) {
            return compact.namedAddresses.stream().anyMatch(Assembler::isShort) ? Layout.COMPACT : Layout.MARS_DEFAULT;
        }
        if (!outgrows(compact) && !compact.expectsDefaultLayout()) {
            return Layout.COMPACT;
        }
        warnings.add("%s %s, so it has MARS's default layout: .text at 0x%08x, .data at 0x%08x"
                .formatted(
                        name,
                        outgrows(compact) ? "is too large for the compact layout" : "uses addresses from 0x10000000",
                        Layout.MARS_DEFAULT.text(),
                        Layout.MARS_DEFAULT.data()));
        return Layout.MARS_DEFAULT;
    }

    private static boolean isShort(int address) {
        return address >= 0 && address <= Short.MAX_VALUE;
    }

    private static boolean outgrows(Pass compact) {
        return compact.data.address > Layout.COMPACT.text() || compact.text.address > Layout.COMPACT_END;
    }

    /** {@code passAt} lays the program out with its code and its data at two addresses. */
    private Pass layOutInOrder(int usualText, BiFunction<Integer, Integer, Pass> passAt) {
        int text = Objects.requireNonNullElse(target.text(), usualText);
        Pass probe = passAt.apply(text, Objects.requireNonNullElse(target.data(), text));
        return target.data() != null ? probe : passAt.apply(text, Layout.pageAfter(probe.text.address));
    }

    private Pass riscVAt(int text, int data) {
        return new Pass(statements, new RiscVDialect(compiled), new Layout(text, data, text, data, data), problems);
    }

    private Pass mipsAt(int text, int data) {
        Layout layout = text == Layout.MARS_DEFAULT.text() && data == Layout.MARS_DEFAULT.data()
                ? Layout.MARS_DEFAULT
                : new Layout(text, data, (text < 0 ? Layout.MARS_DEFAULT : Layout.COMPACT).kernelText(), data, data);
        Pass compact = mipsPass(layout, true);
        return isShort(text) && hasShortLabels(compact) ? compact : mipsPass(layout, false);
    }

    /**
     * A program starts at the top of its text, or on some boards at a global {@code main}. As in SPIM, {@code main} need
     * not be global if the top is a function that the program calls, since that cannot be meant as the start.
     */
    private int entry(Pass pass, Set<Integer> called) {
        Integer start = pass.labels.named().get("_start");
        if (pass.dialect.startsAtStartLabel() && start != null) {
            return start;
        }
        int top = topOfText(pass);
        Integer main = pass.labels.named().get("main");
        boolean prefersMain = target.startsAtMain() && (pass.labels.isGlobal("main") || called.contains(top));
        return prefersMain && main != null ? main : top;
    }

    private int topOfText(Pass pass) {
        return pass.image.pieces().stream()
                .filter(Piece::executable)
                .min(Comparator.comparing((Piece piece) -> piece.address() != pass.layout.text())
                        .thenComparing(piece -> piece.address() == pass.layout.kernelText())
                        .thenComparing(piece -> piece.statement().order()))
                .orElseThrow(() -> new BadInputException(name + ":1:1: expected at least one instruction"))
                .address();
    }

    private Set<Integer> callTargets(List<Segment> segments) {
        Set<Integer> functions = new HashSet<>();
        Program.decode(isa, segments).forEach((pc, instruction) -> {
            if (instruction.kind == InstructionKind.JUMP && instruction.isCall()) {
                functions.add(Semantics.target(instruction, pc, 0));
            }
        });
        return functions;
    }
}
