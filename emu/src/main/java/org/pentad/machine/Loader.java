package org.pentad.machine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.Part;
import org.pentad.board.Processor;
import org.pentad.board.Region;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.Bus;
import org.pentad.devices.Flash;
import org.pentad.devices.Memory;
import org.pentad.files.BadInputException;
import org.pentad.files.Sizes;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/** Puts the media into a new machine, and leaves the processor as reset or a boot loader would. */
public final class Loader {
    private Loader() {}

    static void load(Machine machine) {
        Media media = machine.media;
        machine.hardware.find(Flash.class).ifPresent(flash -> {
            for (Segment segment : media.flash()) {
                flash.load(machine.config.flashBus().chipAddress(segment.address() - Boards.FLASH), segment.bytes());
            }
        });
        Segment rom = media.rom();
        for (Segment segment : rom != null ? List.of(rom) : media.program().segments()) {
            place(machine, segment, physical(machine.board(), segment.address()));
        }
        int start = rom != null ? rom.address() : media.program().entry();
        Processor processor = machine.board().processor();
        if (processor == Processor.NSCSCC) {
            machine.cpu.writeControl(Cp0.STATUS, Cp0.STATUS_BEV);
        } else if (processor.translates() && (rom != null || start == MipsCpu.RESET_VECTOR)) {
            machine.cpu.writeControl(Cp0.STATUS, Cp0.STATUS_BEV | Cp0.STATUS_ERL);
        }
        machine.core.jump(start);
    }

    /** Where a boot loader puts what is meant for this address. */
    public static int physical(Board board, int address) {
        return board.processor().translates() && MipsCpu.isUnmapped(address)
                ? address & MipsCpu.UNMAPPED_BITS
                : address;
    }

    /** Refuses a program that lies outside the board's memory, and says what would help. */
    public static void checkFits(Board board, Program program) {
        for (Segment segment : program.segments()) {
            long start = Integer.toUnsignedLong(physical(board, segment.address()));
            long end = start + segment.size();
            if (!isInMemory(board, start, end)) {
                long needed = end - Integer.toUnsignedLong(board.ram().base());
                boolean moreRamHelps = !board.processor().isBuaa() && needed > 0 && needed <= Board.MAX_RAM;
                throw new BadInputException(
                        "%s: 0x%08x to 0x%08x lies outside the memory of board %s (%s of RAM); %s"
                                .formatted(
                                        program.name(),
                                        segment.address(),
                                        segment.address() + segment.size() - 1,
                                        board.name(),
                                        Sizes.format(board.ram().size()),
                                        moreRamHelps
                                                ? "try --ram "
                                                        + Math.max(1, Long.highestOneBit(2 * needed - 1) / Sizes.MIB)
                                                        + "M"
                                                : "no --ram reaches there, so link it for an address that 'pentad boards' lists"));
            }
        }
    }

    private static boolean isInMemory(Board board, long start, long end) {
        for (Region region : board.regions()) {
            long base = Integer.toUnsignedLong(region.base());
            if (region.part() == Part.MIRRORED_RAM && end - start <= region.size()) {
                return true;
            }
            if (region.part().isMemory() && region.contains((int) start)) {
                return end <= base + region.size() || isInMemory(board, base + region.size(), end);
            }
        }
        return start == end;
    }

    public static void place(Machine machine, Segment segment, int start) {
        Bus bus = machine.hardware.bus;
        byte[] bytes = segment.bytes();
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.length; ) {
            int address = start + at;
            int index = bus.locate(address, false);
            if (index == Bus.NOWHERE) {
                throw new BadInputException("%s: there is no memory at 0x%08x on board %s"
                        .formatted(
                                machine.program().name(),
                                segment.address() + at,
                                machine.board().name()));
            }
            int inPage = Math.min(bytes.length - at, Memory.PAGE_BYTES - (address & (Memory.PAGE_BYTES - 1)));
            if ((address & 3) == 0 && inPage >= Integer.BYTES) {
                bus.memory.touch(index);
                words.position(at).asIntBuffer().get(bus.memory.words, index, inPage / Integer.BYTES);
                at += inPage & ~3;
            } else {
                bus.memory.write(index, Semantics.stored(Op.SB, address, bytes[at++]), Semantics.lanes(Op.SB, address));
            }
        }
    }
}
