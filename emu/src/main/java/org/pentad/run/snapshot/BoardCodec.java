package org.pentad.run.snapshot;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.NewerStateException;
import org.pentad.devices.PartType;
import org.pentad.devices.PartTypes;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.BoardDefaults;
import org.pentad.emu.board.ConsoleStyle;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.Quirk;
import org.pentad.emu.cpu.Tlb;
import org.pentad.emu.cpu.Vectors;

/** A board in a snapshot. It is stored in full, so a later change to the built-in boards does no harm. */
final class BoardCodec {
    static final int VERSION = 3;

    private static final int MAX_PARTS = 256;

    private BoardCodec() {}

    static void write(FieldWriter out, Board board) {
        out.text(board.name());
        out.text(board.summary());
        out.wide(board.clockHz());
        out.word(board.start());
        write(out, board.cpu());
        out.list(new TreeSet<>(board.harness().features()), out::choice);
        out.text(board.harness().instructionSet());
        out.word(board.harness().courseYear());
        out.flag(board.console().readsLines());
        out.text(board.console().enter());
        out.list(board.parts(), part -> write(out, part));
    }

    static Board read(FieldReader in) {
        Board board = new Board(
                in.text(),
                in.text(),
                in.wide(),
                in.word(),
                cpu(in),
                new Harness(Set.copyOf(in.list(() -> in.choice(Harness.Feature.class))), in.text(), in.word()),
                new ConsoleStyle(in.flag(), in.text()),
                in.list(() -> part(in)),
                BoardDefaults.NONE);
        List<Part> parts = board.parts();
        long flashes = parts.stream().filter(part -> part.type() == Flash.TYPE).count();
        MalformedException.unless(
                board.clockHz() > 0
                        && board.cpu().isPossible()
                        && !parts.isEmpty()
                        && parts.size() <= MAX_PARTS
                        && parts.stream().map(Part::name).distinct().count() == parts.size()
                        && flashes <= 1
                        && board.memoryPages() <= Board.MAX_MEMORY_PAGES
                        && parts.stream().allMatch(part -> part.flaw().isEmpty()),
                "its board is impossible");
        return board;
    }

    private static void write(FieldWriter out, CpuSpec cpu) {
        out.choice(cpu.family());
        out.word(cpu.tlbEntries());
        out.optional(cpu.timer(), out::choice);
        out.list(new TreeSet<>(cpu.quirks()), out::choice);
        out.words(cpu.resetStatus(), cpu.loadedStatus(), cpu.timerLine());
        out.optional(cpu.resetCompare(), out::word);
        out.optional(cpu.vectors().general(), out::word);
        out.optional(cpu.vectors().refill(), out::word);
        Map<Integer, Integer> interrupts = new TreeMap<>(cpu.vectors().interrupts());
        out.list(interrupts.entrySet(), vector -> out.words(vector.getKey(), vector.getValue()));
        out.optional(cpu.model(), out::choice);
    }

    private static CpuSpec cpu(FieldReader in) {
        return new CpuSpec(
                in.choice(CpuSpec.Family.class),
                in.count(Tlb.MAX_ENTRIES),
                in.optional(() -> in.choice(CountTimer.Style.class)),
                Set.copyOf(in.list(() -> in.choice(Quirk.class))),
                in.word(),
                in.word(),
                in.version < 2 ? CountTimer.USUAL_LINE : in.word(),
                in.version < 2 ? null : in.optional(in::word),
                in.version < 2 ? Vectors.USUAL : vectors(in),
                in.version < 3 ? null : in.optional(() -> in.choice(CpuModel.class)));
    }

    private static Vectors vectors(FieldReader in) {
        Integer general = in.optional(in::word);
        Integer refill = in.optional(in::word);
        Map<Integer, Integer> interrupts = new TreeMap<>();
        for (int left = in.count(InterruptLines.FIRST_IRQ); left > 0; left--) {
            interrupts.put(in.word(), in.word());
        }
        return new Vectors(general, refill, interrupts);
    }

    private static void write(FieldWriter out, Part part) {
        out.text(part.name());
        out.text(part.type().id());
        out.words(part.base(), part.size(), part.line());
        out.map(new TreeMap<>(part.settings()), values -> out.list(values, out::wide));
    }

    private static Part part(FieldReader in) {
        String name = in.text();
        String id = in.text();
        PartType type = PartTypes.named(id).orElseThrow(() -> new NewerStateException(id));
        return new Part(name, type, in.word(), in.count(Board.MAX_RAM), in.word(), in.map(() -> in.list(in::wide)));
    }
}
