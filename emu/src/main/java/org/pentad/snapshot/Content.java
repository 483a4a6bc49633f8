package org.pentad.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.pentad.board.Board;
import org.pentad.board.Region;
import org.pentad.core.CycleCause;
import org.pentad.core.LostCycles;
import org.pentad.devices.Memory;
import org.pentad.diagnosis.Diagnosis;
import org.pentad.files.Sizes;
import org.pentad.machine.HealthMonitor;
import org.pentad.machine.Machine;
import org.pentad.machine.MachineConfig;
import org.pentad.machine.Media;
import org.pentad.machine.Snapshot;

/** What a snapshot file holds, once it is unpacked. */
final class Content {
    private static final int MAX_PAGES = 2 * Board.MAX_RAM / Memory.PAGE_BYTES;
    private static final int MAX_STATE_BYTES = 64 * Sizes.MIB;
    private static final int MAX_INPUT_BYTES = 256 * Sizes.MIB;
    private static final int[] ZEROS = new int[Memory.PAGE_WORDS];

    /** Leaves room to count on without overflow. */
    private static final long MAX_CYCLE = Long.MAX_VALUE / 2;

    private Content() {}

    static void write(FieldWriter out, Machine machine) {
        Snapshot snapshot = machine.snapshot();
        ConfigCodec.write(out, machine.config);
        MediaCodec.write(out, machine.media);
        out.flag(!machine.monitor().equals(HealthMonitor.NONE));
        out.wide(snapshot.cycle());
        out.bytes(snapshot.state());
        out.bytes(machine.untypedInput());
        out.optional(
                machine.core.counters().losses(),
                losses -> out.list(losses.all(), loss -> {
                    out.word(loss.pc());
                    out.choice(loss.cause());
                    out.wide(loss.cycles());
                }));
        out.word(snapshot.memories().size());
        for (int[][] pages : snapshot.memories()) {
            out.word(pages.length);
            for (int[] page : pages) {
                out.optional(Arrays.equals(page, ZEROS) ? null : page, out::words);
            }
        }
    }

    static Machine read(FieldReader in) {
        MachineConfig config = ConfigCodec.read(in);
        Media media = MediaCodec.read(in, config.board().processor().isa());
        boolean diagnosed = in.flag();
        long cycle = in.wide();
        byte[] state = in.bytes(MAX_STATE_BYTES);
        byte[] input = in.bytes(MAX_INPUT_BYTES);
        List<LostCycles.Loss> losses = in.optional(
                () -> in.list(() -> new LostCycles.Loss(in.word(), in.choice(CycleCause.class), in.wide())));
        List<int[][]> memories = memories(in);
        in.expectEnd();
        // Before the machine is built, so that a wrong size takes no memory.
        MalformedException.unless(
                !memories.isEmpty() && memories.get(0).length == pagesOf(config.board()),
                "its memory is not that of its board");
        try {
            Machine machine = new Machine(config, media, List.of());
            if (diagnosed) {
                Diagnosis.watch(machine);
            }
            MalformedException.unless(
                    sizes(machine.snapshot().memories()).equals(sizes(memories)), "its flash is not that of its board");
            machine.resume(new Snapshot(cycle, state, memories), input);
            MalformedException.unless(
                    cycle == machine.clock.now && cycle >= 0 && cycle < MAX_CYCLE, "its clock is wrong");
            if (losses != null) {
                machine.core.keepLostCycles();
                losses.forEach(Objects.requireNonNull(machine.core.counters().losses())::add);
            }
            return machine;
        } catch (IndexOutOfBoundsException | NoSuchElementException e) {
            throw new MalformedException("its state is not that of its board");
        }
    }

    private static List<int[][]> memories(FieldReader in) {
        List<int[][]> memories = new ArrayList<>();
        for (int left = in.count(2); left > 0; left--) {
            int[][] pages = new int[in.count(MAX_PAGES)][];
            Arrays.setAll(pages, page -> in.flag() ? in.words(Memory.PAGE_WORDS) : ZEROS);
            memories.add(pages);
        }
        return memories;
    }

    private static int pagesOf(Board board) {
        return board.regions().stream()
                .filter(region -> region.part().isMemory())
                .map(Region::size)
                .mapToInt(Memory::pagesFor)
                .sum();
    }

    private static List<Integer> sizes(List<int[][]> memories) {
        return memories.stream().map(pages -> pages.length).toList();
    }
}
