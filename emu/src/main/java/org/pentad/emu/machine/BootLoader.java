package org.pentad.emu.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.cpu.Kseg;
import org.pentad.program.Segment;
import org.pentad.util.BadInputException;
import org.pentad.util.Sizes;

/** Leaves a kernel's arguments and its RAM disk where the boot loader of its board would. */
final class BootLoader {
    private static final int INITRD_ALIGNMENT = 64 * Sizes.KIB;

    private static final int YAMON_TABLE = 0x80002000;
    private static final int YAMON_STRINGS = 16;
    private static final int YAMON_STRING_BYTES = 0x100;
    private static final int YAMON_STACK = YAMON_TABLE - 0x40;

    /** Both blocks end at a round address. */
    private static final int BLOCK_BYTES = 264;

    private static final int PARAMETER_BLOCK = Kseg.KSEG0 + 16 * Sizes.MIB - BLOCK_BYTES;
    private static final int PARAMETER_MAGIC = 0x12345678;
    private static final int PMON_BLOCK = Kseg.KSEG0 + 64 * Sizes.MIB - BLOCK_BYTES;

    /** A name, and the whole command line as one argument. */
    private static final int ARGUMENTS = 2;

    private final Machine machine;
    private final Board board;
    private final BootArguments arguments;
    private final List<Segment> kernel;
    private final int ram;
    private final boolean asQemu;

    /** By name. */
    private final Map<String, Integer> registers = new LinkedHashMap<>();

    BootLoader(Machine machine, List<Segment> kernel) {
        this.machine = machine;
        this.kernel = kernel;
        board = machine.board();
        arguments = machine.media.arguments();
        ram = board.ram().size();
        asQemu = board.cpu().isQemus();
    }

    /** Before the kernel is loaded. Returns the address at which the processor starts. */
    int prepare() {
        boolean isYamon = board.has(Harness.Feature.BOOT_ARGUMENTS);
        String line = placeInitrd(isYamon) + arguments.commandLine();
        place(new Segment(Kseg.RESET_VECTOR, arguments.firmware(), true));
        if (isYamon) {
            actAsYamon(line);
        } else if (board.has(Harness.Feature.PARAMETER_BLOCK)) {
            writeParameterBlock(line);
        } else if (board.has(Harness.Feature.PMON_ARGUMENTS)) {
            actAsPmon(line);
        }
        if (board.has(Harness.Feature.SEMIHOSTING)) {
            // This tells a program to ask for its arguments (the UHI reference manual, "Boot protocols").
            registers.put("a0", -1);
        }
        if (isYamon
                && asQemu
                && board.find(MemoryType.ROM)
                        .filter(rom -> rom.base() == Boards.ROM)
                        .isPresent()) {
            registers.putAll(YamonRom.leftovers(machine.program().entry()));
            place(new YamonRom(board.isa()).build(registers));
            // It runs, so that a gdb can stop at the kernel's first instruction.
            return Kseg.RESET_VECTOR;
        }
        registers.forEach((name, value) -> machine.cpu.registers.set(board.isa().registerNumber(name), value));
        return machine.program().entry();
    }

    /** At the top of RAM, which leaves a packed kernel room to unpack, or else after the kernel. Returns the arguments that name it. */
    private String placeInitrd(boolean atTop) {
        byte[] initrd = arguments.initrd();
        if (initrd.length == 0) {
            return "";
        }
        int start = (atTop ? ram - initrd.length - INITRD_ALIGNMENT - 1 : kernelEnd() + INITRD_ALIGNMENT - 1)
                & -INITRD_ALIGNMENT;
        Segment disk = new Segment(Kseg.KSEG0 + start, initrd, false);
        if (start < INITRD_ALIGNMENT || overlapsKernel(disk) || !isInRam(disk)) {
            throw new BadInputException("the kernel and an --initrd of %s do not fit in %s of RAM; --ram gives more"
                    .formatted(Sizes.format(initrd.length), Sizes.format(ram)));
        }
        place(disk);
        return "rd_start=0x%x rd_size=%d ".formatted((long) disk.address(), initrd.length);
    }

    private void actAsYamon(String line) {
        String size = String.valueOf(ram);
        List<String> strings = new ArrayList<>(List.of(
                asQemu ? machine.program().name() : "kernel",
                line,
                "memsize",
                size,
                "ememsize",
                size,
                "modetty0",
                "38400n8r"));
        if (asQemu) {
            // QEMU's seed is random. Here every run is the same.
            strings.addAll(List.of("rngseed", "0".repeat(64)));
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * Memory.PAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        int at = YAMON_STRINGS * Integer.BYTES;
        for (String string : strings) {
            byte[] text = bytes(string, asQemu ? BootArguments.MAX_QEMU_STRING : Integer.MAX_VALUE);
            bytes.putInt(YAMON_TABLE + at).put(at, text);
            at += (text.length + YAMON_STRING_BYTES) & -YAMON_STRING_BYTES;
        }
        int tableBytes = asQemu ? YAMON_STRINGS * (Integer.BYTES + YAMON_STRING_BYTES) : at;
        Segment table = new Segment(YAMON_TABLE, Arrays.copyOf(bytes.array(), tableBytes), false);
        if (!overlapsKernel(table) && isInRam(table)) {
            place(table);
        } else if (asQemu || !line.isEmpty()) {
            String headers = asQemu ? ", with the ELF header that its first segment may hold. QEMU refuses it too" : "";
            throw new BadInputException(
                    "%s: its arguments go to 0x%08x, where it lies itself; link it for 0x80010000 or above%s"
                            .formatted(machine.program().name(), YAMON_TABLE, headers));
        }
        handOver(YAMON_TABLE, YAMON_TABLE + ARGUMENTS * Integer.BYTES);
        registers.put("a3", ram);
        registers.put("sp", YAMON_STACK);
    }

    private void writeParameterBlock(String line) {
        ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        block.putInt(ram).putInt(PARAMETER_MAGIC).put(bytes(line, BootArguments.MAX_QEMU_STRING));
        placeIfRoom(new Segment(PARAMETER_BLOCK, block.array(), false));
    }

    /** Two lists of pointers that each end in a null pointer, and then their strings. */
    private void actAsPmon(String line) {
        List<String> environment = List.of(
                "memsize=" + ram / Sizes.MIB, "highmemsize=0", "cpuclock=" + board.clockHz(), "busclock=33333333");
        ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        int at = (ARGUMENTS + 1 + environment.size() + 1) * Integer.BYTES;
        int longest = BLOCK_BYTES / 2;
        for (List<String> list : List.of(List.of("g", line), environment)) {
            for (String string : list) {
                byte[] text = bytes(string, longest);
                block.putInt(PMON_BLOCK + at).put(at, text);
                at += text.length + 1;
            }
            block.putInt(0);
        }
        placeIfRoom(new Segment(PMON_BLOCK, block.array(), false));
        handOver(PMON_BLOCK, PMON_BLOCK + (ARGUMENTS + 1) * Integer.BYTES);
    }

    private void handOver(int argumentList, int environment) {
        registers.put("a0", ARGUMENTS);
        registers.put("a1", argumentList);
        registers.put("a2", environment);
    }

    private static byte[] bytes(String string, int limit) {
        byte[] bytes = string.getBytes(UTF_8);
        return Arrays.copyOf(bytes, Math.min(bytes.length, limit));
    }

    private void placeIfRoom(Segment block) {
        if (isInRam(block) && !overlapsKernel(block)) {
            place(block);
        }
    }

    private void place(Segment segment) {
        Loader.place(machine, segment, Kseg.physical(segment.address()));
    }

    private boolean isInRam(Segment segment) {
        int start = Kseg.physical(segment.address());
        return board.ram().contains(start) && board.ram().contains(start + segment.size() - 1);
    }

    private int kernelEnd() {
        return kernel.stream()
                .mapToInt(segment -> board.cpu().physical(segment.address()) + segment.size())
                .max()
                .orElse(0);
    }

    private boolean overlapsKernel(Segment wanted) {
        int start = Kseg.physical(wanted.address());
        for (Segment segment : kernel) {
            long base = Integer.toUnsignedLong(board.cpu().physical(segment.address()));
            if (base < start + wanted.size() && start < base + segment.size()) {
                return true;
            }
        }
        return false;
    }
}
