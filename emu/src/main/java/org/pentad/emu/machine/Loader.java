package org.pentad.emu.machine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.pentad.devices.Bus;
import org.pentad.devices.Constant;
import org.pentad.devices.Flash;
import org.pentad.devices.Memory;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.machine.harness.Semihosting;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.program.elf.ElfFile;
import org.pentad.util.BadInputException;

/** Puts the media into a new machine, and leaves the processor as reset or a boot loader would. */
public final class Loader {
    private Loader() {}

    static void load(Machine machine) {
        Media media = machine.media;
        CpuSpec cpu = machine.board().cpu();
        for (Segment segment : media.flash()) {
            Bus.Port port = machine.hardware.bus.portAt(segment.address());
            if (port != null && port.device() instanceof Flash flash) {
                flash.load(machine.board().flashBus().chipAddress(segment.address() - port.base()), segment.bytes());
            }
        }
        machine.drives.load(media.drives());
        Segment rom = media.rom();
        List<Segment> segments = rom != null ? List.of(rom) : segments(cpu, media.program());
        int start = rom != null ? rom.address() : new BootLoader(machine, segments).prepare();
        for (Segment segment : segments) {
            place(machine, segment, cpu.physical(segment.address()));
        }
        if (rom != null) {
            copyConstantsInto(rom, machine);
        }
        if (machine.board().has(Harness.Feature.SEMIHOSTING)) {
            machine.core.setHostCalls(new Semihosting(
                    machine.core,
                    machine.hardware::printForHostCall,
                    machine::notice,
                    media.program().name(),
                    media.arguments().commandLine()));
        }

        int status =
                rom != null || media.program().entry() == Kseg.RESET_VECTOR ? cpu.resetStatus() : cpu.loadedStatus();
        if (status != 0) {
            machine.cpu.start(status);
        }
        machine.core.jump(start);
    }

    /** What is loaded of a program. */
    public static List<Segment> segments(CpuSpec cpu, Program program) {
        boolean asQemu = cpu.isQemus() && program.format() == Program.Format.ELF;
        return asQemu ? ElfFile.byPhysicalAddress(program) : program.segments();
    }

    /** Malta's revision word hides one of the ROM, and firmware runs over it. A shortcut takes its instructions straight from memory. */
    private static void copyConstantsInto(Segment rom, Machine machine) {
        Bus bus = machine.hardware.bus;
        int base = machine.board().cpu().physical(rom.address());
        int first = bus.locateCode(base);
        for (Part part : machine.board().parts()) {
            int offset = part.base() - base;
            if (part.type() == Constant.TYPE
                    && part.size() == Integer.BYTES
                    && offset > 0
                    && offset < Memory.PAGE_BYTES
                    && first != Bus.NOWHERE) {
                bus.memory.write(first + offset / Integer.BYTES, bus.peek(part.base()), -1);
            }
        }
    }

    /** Where code and data lie apart, each goes to its own memory if that is there. */
    private static int locate(Bus bus, int address, boolean code) {
        int codeIndex = bus.locateCode(address);
        int dataIndex = bus.locate(address, false);
        return (code && codeIndex != Bus.NOWHERE) || dataIndex == Bus.NOWHERE ? codeIndex : dataIndex;
    }

    /** Copies a segment to a physical address. */
    public static void place(Machine machine, Segment segment, int start) {
        Bus bus = machine.hardware.bus;
        byte[] bytes = segment.bytes();
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.length; ) {
            int address = start + at;
            int index = locate(bus, address, segment.executable());
            if (index == Bus.NOWHERE) {
                String board = machine.board().name();
                throw new BadInputException("%s: there is no memory at 0x%08x on board %s"
                        .formatted(machine.program().name(), segment.address() + at, board));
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
