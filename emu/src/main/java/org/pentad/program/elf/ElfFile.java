package org.pentad.program.elf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.Sizes;

/** Reads little-endian 32-bit executables for MIPS and RISC-V (System V ABI, "Program Header"). */
public final class ElfFile {
    /** For all segments together: what kseg0 can reach. */
    public static final int MAX_MEMORY_BYTES = 512 * Sizes.MIB;

    private static final byte[] MAGIC = {0x7f, 'E', 'L', 'F'};
    private static final int PT_LOAD = 1;
    private static final int PT_INTERP = 3;
    private static final int PF_X = 1;
    private static final int LINUX_TEXT_START = 0x00400000;
    private static final int KSEG0 = 0x80000000;
    private static final int KSEG1 = 0xa0000000;
    private static final long ADDRESS_SPACE = 1L << 32;

    private record ProgramHeader(
            int type, long offset, int virtual, int physical, long fileSize, long memorySize, int flags) {
        boolean contains(int address) {
            return Integer.toUnsignedLong(address - virtual) < memorySize;
        }
    }

    private ElfFile() {}

    public static boolean isElf(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    public static Program read(String name, byte[] bytes) {
        return read(name, bytes, FileGuard.unconfined());
    }

    /** Where {@code name} is the file's path, sources are also looked for beside and above it. */
    public static Program read(String name, byte[] bytes, FileGuard guard) {
        if (!isElf(bytes)) {
            throw new BadInputException(name + ": is not an ELF file; name the file that the linker wrote");
        }
        // Every start comes this way, and netty's buffers take too long to initialise.
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        ElfHeader header = ElfHeader.read(name, file);
        List<ElfSection> sections = ElfSection.readAll(file, header.sections());
        List<Segment> segments = segments(bytes, loadable(name, file, header.segments()), sections, header.entry());
        if (segments.isEmpty()) {
            throw new BadInputException(
                    name + ": has no segment to load; check that the linker script keeps .text and .data");
        }
        ElfDebugInfo debugInfo = new ElfDebugInfo(name, bytes, sections, header.sectionNames(), guard);
        return new Program(name, Program.Format.ELF, header.isa(), header.entry(), segments, bytes, debugInfo);
    }

    /**
     * The segments of a MIPS kernel as QEMU loads them: whole, with their headers and their zeros, at the low 29 bits of their physical
     * addresses. Their addresses here are in kseg0.
     */
    public static List<Segment> byPhysicalAddress(Program program) {
        ByteBuffer file = ByteBuffer.wrap(program.file()).order(ByteOrder.LITTLE_ENDIAN);
        List<Segment> segments = new ArrayList<>();
        for (ProgramHeader load : loadable(
                program.name(), file, ElfHeader.read(program.name(), file).segments())) {
            segments.add(new Segment(
                    KSEG0 | (load.physical() & (KSEG1 - KSEG0 - 1)),
                    content(program.file(), load, 0),
                    (int) load.memorySize(),
                    (load.flags() & PF_X) != 0));
        }
        return segments;
    }

    private static byte[] content(byte[] file, ProgramHeader load, long skip) {
        return skip < load.fileSize()
                ? Arrays.copyOfRange(file, (int) (load.offset() + skip), (int) (load.offset() + load.fileSize()))
                : new byte[0];
    }

    private static List<ProgramHeader> loadable(String name, ByteBuffer file, ElfHeader.Table table) {
        List<ProgramHeader> loads = new ArrayList<>();
        long fileBytes = 0;
        long memoryBytes = 0;
        for (int i = 0; i < table.count(); i++) {
            ProgramHeader header = programHeader(file.position(table.at(i)));
            if (header.type() == PT_INTERP) {
                throw new BadInputException(
                        name + ": is dynamically linked, and so needs Linux under it; link it with -static -nostdlib");
            }
            if (header.type() == PT_LOAD && header.memorySize() > 0) {
                check(name, file, header);
                fileBytes += header.fileSize();
                memoryBytes += header.memorySize();
                loads.add(header);
            }
        }
        if (memoryBytes > MAX_MEMORY_BYTES) {
            throw new BadInputException(name + ": its segments take " + Sizes.format(memoryBytes)
                    + ", and the limit is " + Sizes.format(MAX_MEMORY_BYTES)
                    + "; look for a huge array, or a gap in the linker script");
        }
        // Segments may share a page of the file, but a small file must not make us copy a lot.
        if (fileBytes > 2L * file.limit()) {
            throw ElfHeader.damaged(name, "its segments load the same bytes again and again");
        }
        return loads;
    }

    private static ProgramHeader programHeader(ByteBuffer in) {
        return new ProgramHeader(
                in.getInt(), unsigned(in), in.getInt(), in.getInt(), unsigned(in), unsigned(in), in.getInt());
    }

    private static long unsigned(ByteBuffer in) {
        return Integer.toUnsignedLong(in.getInt());
    }

    private static void check(String name, ByteBuffer file, ProgramHeader load) {
        if (load.fileSize() > 0) {
            ElfHeader.requireBytes(name, file, load.offset() + load.fileSize(), "a segment");
        }
        if (load.fileSize() > load.memorySize()) {
            throw ElfHeader.damaged(name, "a segment is larger in the file than in memory");
        }
        if (Integer.toUnsignedLong(load.virtual()) + load.memorySize() > ADDRESS_SPACE
                || Integer.toUnsignedLong(load.physical()) + load.fileSize() > ADDRESS_SPACE) {
            throw ElfHeader.damaged(name, "a segment runs past the last address");
        }
    }

    private static List<Segment> segments(
            byte[] bytes, List<ProgramHeader> loads, List<ElfSection> sections, int entry) {
        // Some linkers leave every physical address at 0.
        boolean hasPhysical = false;
        for (ProgramHeader load : loads) {
            hasPhysical |= load.physical() != 0;
        }
        List<Segment> segments = new ArrayList<>();
        for (ProgramHeader load : loads) {
            boolean moved = hasPhysical && !sameMemory(load.virtual(), load.physical());
            // A program that copies its data into place also clears what follows; at the load address lies other data.
            long size = moved ? load.fileSize() : load.memorySize();
            long skip = headerBytes(load, sections, entry);
            if (skip < size) {

                int address = (moved ? load.physical() : load.virtual()) + (int) skip;
                segments.add(new Segment(
                        address, content(bytes, load, skip), (int) (size - skip), (load.flags() & PF_X) != 0));
            }
        }
        return List.copyOf(segments);
    }

    private static boolean sameMemory(int virtual, int physical) {
        return virtual == physical || (virtual < 0 && (virtual - KSEG0 == physical || virtual - KSEG1 == physical));
    }

    /**
     * How much of the segment's start is only headers and notes. GNU ld maps them for Linux's sake: in a segment of
     * their own at 0x00400000, or in front of the code, where a board may have its data or no memory at all.
     */
    private static long headerBytes(ProgramHeader load, List<ElfSection> sections, int entry) {
        boolean mapsFileHeader = load.offset() == 0 && load.fileSize() > 0;
        if (sections.isEmpty()) {
            return mapsFileHeader && load.virtual() == LINUX_TEXT_START && !load.contains(entry)
                    ? load.memorySize()
                    : 0;
        }
        boolean hasNotes = false;
        long content = load.contains(entry) ? entry - load.virtual() : load.memorySize();
        for (ElfSection section : sections) {
            if (section.inMemory() && load.contains(section.address())) {
                if (section.forLoader()) {
                    hasNotes = true;
                } else {
                    content = Math.min(content, section.address() - load.virtual());
                }
            }
        }
        return mapsFileHeader || hasNotes ? content : 0;
    }
}
