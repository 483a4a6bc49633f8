package org.pentad.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pentad.cpu.Tlb;
import org.pentad.devices.Memory;
import org.pentad.files.BadInputException;
import org.pentad.files.Sizes;

/**
 * A computer, as a description.
 *
 * @param clockHz its real speed, at which an idle guest waits on a terminal
 * @param start where a raw binary goes and starts
 * @param regions its address map; the first is its main RAM
 */
public record Board(
        String name,
        String summary,
        Processor processor,
        long clockHz,
        int start,
        int tlbEntries,
        List<Region> regions) {
    /** More would cover the devices of every MIPS board. */
    public static final int MAX_RAM = 256 * Sizes.MIB;

    public Board {
        regions = List.copyOf(regions);
    }

    public Region ram() {
        return regions.get(0);
    }

    public Optional<Region> find(Part part) {
        for (Region region : regions) {
            if (region.part() == part) {
                return Optional.of(region);
            }
        }
        return Optional.empty();
    }

    public Board withRam(int bytes) {
        if (processor.isBuaa()) {
            throw new BadInputException("the memory of board " + name + " is fixed; leave out --ram");
        }
        if (bytes < Memory.PAGE_BYTES || bytes > MAX_RAM || bytes % Memory.PAGE_BYTES != 0) {
            throw new BadInputException(
                    "--ram takes a multiple of 4K, up to " + Sizes.format(MAX_RAM) + ", such as 32M");
        }
        if (ram().part() == Part.MIRRORED_RAM && Integer.bitCount(bytes) != 1) {
            throw new BadInputException("the RAM of board " + name + " is mirrored, so --ram takes a power of two");
        }
        return replacing(ram(), new Region(ram().part(), ram().base(), bytes));
    }

    public Board withTlb(int entries) {
        if (!processor.translates()) {
            throw new BadInputException("board " + name + " has no TLB; leave out --tlb");
        }
        if (entries < 1 || entries > Tlb.MAX_ENTRIES) {
            throw new BadInputException("--tlb takes 1 to " + Tlb.MAX_ENTRIES + " entries");
        }
        return new Board(name, summary, processor, clockHz, start, entries, regions);
    }

    public Board replacing(Region old, Region replacement) {
        List<Region> changed = new ArrayList<>(regions);
        changed.set(regions.indexOf(old), replacement);
        return new Board(name, summary, processor, clockHz, start, tlbEntries, changed);
    }

    public Board adding(Region region) {
        List<Region> changed = new ArrayList<>(regions);
        changed.add(region);
        return new Board(name, summary, processor, clockHz, start, tlbEntries, changed);
    }
}
