package org.pentad.snapshot;

import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pentad.board.Board;
import org.pentad.board.ConsoleStyle;
import org.pentad.board.CpuSpec;
import org.pentad.board.Harness;
import org.pentad.board.Part;
import org.pentad.board.Quirk;
import org.pentad.cpu.Tlb;
import org.pentad.devices.CountTimer;
import org.pentad.devices.DeviceType;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.devices.NewerStateException;
import org.pentad.devices.PartType;
import org.pentad.devices.PartTypes;

/** A board in a snapshot. It is stored in full, so a later change to the built-in boards does no harm. */
final class BoardCodec {
    static final int VERSION = 1;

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
                in.list(() -> part(in)));
        List<Part> parts = board.parts();
        MalformedException.unless(
                board.clockHz() > 0
                        && board.cpu().isPossible()
                        && !parts.isEmpty()
                        && parts.size() <= MAX_PARTS
                        && parts.stream().map(Part::name).distinct().count() == parts.size()
                        && parts.stream()
                                        .filter(part -> part.type() == Flash.TYPE)
                                        .count()
                                <= 1
                        && board.memoryPages() <= SnapshotCodec.MAX_PAGES
                        && parts.stream().allMatch(BoardCodec::isPossible),
                "its board is impossible");
        return board;
    }

    private static void write(FieldWriter out, CpuSpec cpu) {
        out.choice(cpu.family());
        out.word(cpu.tlbEntries());
        out.optional(cpu.timer(), out::choice);
        out.list(new TreeSet<>(cpu.quirks()), out::choice);
        out.words(cpu.resetStatus(), cpu.loadedStatus());
    }

    private static CpuSpec cpu(FieldReader in) {
        return new CpuSpec(
                in.choice(CpuSpec.Family.class),
                in.count(Tlb.MAX_ENTRIES),
                in.optional(() -> in.choice(CountTimer.Style.class)),
                Set.copyOf(in.list(() -> in.choice(Quirk.class))),
                in.word(),
                in.word());
    }

    private static void write(FieldWriter out, Part part) {
        out.text(part.name());
        out.text(part.type().id());
        out.words(part.base(), part.size(), part.line());
        out.list(new TreeMap<>(part.settings()).entrySet(), setting -> {
            out.text(setting.getKey());
            out.list(setting.getValue(), out::wide);
        });
    }

    private static Part part(FieldReader in) {
        return new Part(
                in.text(),
                type(in.text()),
                in.word(),
                in.count(Board.MAX_RAM),
                in.word(),
                in.map(() -> in.list(in::wide)));
    }

    private static PartType type(String id) {
        return PartTypes.named(id).orElseThrow(() -> new NewerStateException(id));
    }

    private static boolean isPossible(Part part) {
        if (part.type() instanceof DeviceType type) {
            return part.size() == type.size()
                    && part.line() >= InterruptLines.NOT_CONNECTED
                    && part.line() < Byte.SIZE
                    && type.settings().stream().allMatch(setting -> setting.accepts(setting.in(part.settings())));
        }
        return part.line() == InterruptLines.NOT_CONNECTED
                && part.base() % Memory.PAGE_BYTES == 0
                && (part.type() != MemoryType.MIRRORED_RAM || Integer.bitCount(part.size()) == 1);
    }
}
