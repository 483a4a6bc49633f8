package org.pentad.snapshot;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.Part;
import org.pentad.board.Processor;
import org.pentad.board.Region;
import org.pentad.core.design.CacheDesign;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.Stage;
import org.pentad.cpu.Tlb;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.machine.MachineConfig;

/** A machine's configuration in a snapshot. The board is spelt out, so a later change to the boards does no harm. */
final class ConfigCodec {
    private static final int MAX_REGIONS = 256;

    private ConfigCodec() {}

    static void write(FieldWriter out, MachineConfig config) {
        write(out, config.board());
        out.choice(config.flashBus());
        out.word(config.switches());
        out.choice(config.core());
        write(out, config.design());
        out.flag(config.delaySlots());
        out.list(new TreeSet<>(config.instructions()), out::text);
        out.word(config.courseYear());
        out.list(config.interruptPcs(), out::word);
        out.list(config.interruptCycles(), out::wide);
    }

    static MachineConfig read(FieldReader in) {
        MachineConfig config = new MachineConfig(
                board(in),
                in.choice(Flash.Width.class),
                in.word(),
                in.choice(CoreKind.class),
                design(in),
                in.flag(),
                Set.copyOf(in.list(in::text)),
                in.word(),
                in.list(in::word),
                in.list(in::wide));
        config.design().checkAgainst(config.delaySlots());
        return config;
    }

    private static void write(FieldWriter out, Board board) {
        out.text(board.name());
        out.text(board.summary());
        out.choice(board.processor());
        out.wide(board.clockHz());
        out.words(board.start(), board.tlbEntries());
        out.list(board.regions(), region -> {
            out.choice(region.part());
            out.words(region.base(), region.size(), region.line());
        });
    }

    private static Board board(FieldReader in) {
        Board board = new Board(
                in.text(),
                in.text(),
                in.choice(Processor.class),
                in.wide(),
                in.word(),
                in.count(Tlb.MAX_ENTRIES),
                in.list(() -> new Region(in.choice(Part.class), in.word(), in.count(Board.MAX_RAM), in.word())));
        List<Region> regions = board.regions();
        MalformedException.unless(
                board.clockHz() > 0
                        && (board.tlbEntries() > 0) == board.processor().translates()
                        && !regions.isEmpty()
                        && regions.size() <= MAX_REGIONS
                        && regions.stream()
                                        .filter(region -> region.part() == Part.FLASH)
                                        .count()
                                <= 1
                        && regions.stream().allMatch(ConfigCodec::isPossible),
                "its board is impossible");
        return board;
    }

    private static boolean isPossible(Region region) {
        return region.line() >= InterruptLines.NOT_CONNECTED
                && region.line() < Byte.SIZE
                && (region.part().isMemory() ? region.base() % Memory.PAGE_BYTES == 0 : isLikeOnSomeBoard(region))
                && (region.part() != Part.MIRRORED_RAM || Integer.bitCount(region.size()) == 1);
    }

    private static boolean isLikeOnSomeBoard(Region device) {
        return Boards.ALL.stream()
                .flatMap(board -> board.regions().stream())
                .anyMatch(known -> known.part() == device.part() && known.size() == device.size());
    }

    private static void write(FieldWriter out, PipelineDesign design) {
        out.list(new TreeSet<>(design.paths()), out::choice);
        out.flag(design.interlocks());
        out.choice(design.branchStage());
        out.choice(design.prediction());
        out.words(
                design.targetBufferEntries(),
                design.multiplyCycles(),
                design.multiplyAddCycles(),
                design.divideCycles());
        out.flag(design.multiplyHoldsE());
        out.flag(design.singleMemoryPort());
        out.optional(design.instructionCache(), cache -> write(out, cache));
        out.optional(design.dataCache(), cache -> write(out, cache));
    }

    private static PipelineDesign design(FieldReader in) {
        return new PipelineDesign(
                Set.copyOf(in.list(() -> in.choice(ForwardingPath.class))),
                in.flag(),
                in.choice(Stage.class),
                in.choice(Prediction.class),
                in.word(),
                in.word(),
                in.word(),
                in.word(),
                in.flag(),
                in.flag(),
                in.optional(() -> cache(in)),
                in.optional(() -> cache(in)));
    }

    private static void write(FieldWriter out, CacheDesign cache) {
        out.words(cache.bytes(), cache.ways(), cache.lineBytes());
        out.choice(cache.replacement());
        out.flag(cache.writeBack());
        out.word(cache.missPenalty());
    }

    private static CacheDesign cache(FieldReader in) {
        return new CacheDesign(
                in.word(), in.word(), in.word(), in.choice(CacheDesign.Replacement.class), in.flag(), in.word());
    }
}
