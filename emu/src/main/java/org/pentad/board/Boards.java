package org.pentad.board;

import static org.pentad.files.Sizes.KIB;
import static org.pentad.files.Sizes.MIB;

import java.util.List;
import java.util.stream.Collectors;
import org.pentad.board.Harness.Feature;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.BuaaTimer;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.MemoryType;
import org.pentad.devices.NscsccConfreg;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.Uart16550;
import org.pentad.files.BadInputException;

/** The boards that pentad knows. */
public final class Boards {
    public static final int SERIAL = 0x1fd003f8;
    public static final int MALTA_SERIAL = 0x180003f8;
    public static final int FLASH = 0x1e000000;
    public static final int ROM = 0x1fc00000;
    public static final int NSCSCC_REGISTERS = 0x1faf0000;

    public static final int THINPAD_2015_SERIAL_LINE = 2;
    public static final int SERIAL_LINE = 4;

    private static final int MHZ = 1_000_000;
    private static final int TLB_ENTRIES = 16;
    private static final int MIPSSIM_ROM_BYTES = 4 * MIB;
    private static final int RV32_RAM = 0x80000000;

    private static final CpuSpec STANDARD_CPU = CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.STANDARD);
    private static final Harness FOR_KERNELS = Harness.of("", Feature.UHI_EXIT);

    public static final Board THINPAD_2015 = thinpad(
            "thinpad-2015",
            "Tsinghua's THINPAD with the student CPUs of 2015",
            CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.RESTARTING, Quirk.ONE_CAUSE_AT_A_TIME),
            6_250_000,
            THINPAD_2015_SERIAL_LINE);

    public static final Board THINPAD =
            thinpad("thinpad", "Tsinghua's THINPAD as it is taught today", STANDARD_CPU, 50 * MHZ, SERIAL_LINE);

    public static final Board MIPSSIM = qemu(
                    "mipssim",
                    "the machine that QEMU offered under this name",
                    Part.device("serial", Uart16550.TYPE, SERIAL, SERIAL_LINE))
            .adding(Part.memory("rom", MemoryType.ROM, ROM, MIPSSIM_ROM_BYTES));

    public static final Board MALTA =
            qemu("malta", "as much of QEMU's Malta as ucore uses", Part.device("serial", Uart16550.TYPE, MALTA_SERIAL));

    public static final Board BUAA_P6 = buaa(
            "buaa-p6",
            "BUAA's project 6, and programs for MARS",
            CpuSpec.withoutTlb(CpuSpec.Family.BUAA, Quirk.NO_EXCEPTIONS, Quirk.WRAPS_ON_OVERFLOW),
            Harness.of("p6", Feature.END_OF_TEXT, Feature.FIXED_MEMORY, Feature.MARS_CALLS, Feature.MEMORY_FOR_SOURCE));

    public static final Board BUAA_P7 = buaa(
                    "buaa-p7",
                    "BUAA's project 7, with exceptions and timers",
                    CpuSpec.withoutTlb(CpuSpec.Family.BUAA, Quirk.CHECKS_ADDRESS_RANGES),
                    Harness.of("p7", Feature.END_OF_TEXT, Feature.FIXED_MEMORY))
            .adding(Part.device("timer0", BuaaTimer.TYPE, 0x7f00, 2))
            .adding(Part.device("timer1", BuaaTimer.TYPE, 0x7f10, 3))
            .adding(Part.device("interrupt", InterruptGenerator.TYPE, 0x7f20, 4));

    public static final Board NSCSCC = new Board(
            "nscscc",
            "the board of the Loongson Cup",
            50 * MHZ,
            MipsCpu.RESET_VECTOR,
            CpuSpec.mips32(32, CountTimer.Style.STANDARD, Quirk.NO_BRANCH_LIKELY, Quirk.RESERVED_COPROCESSORS)
                    .withStatus(Cp0.STATUS_BEV),
            Harness.of("", Feature.VERDICT_LED),
            ConsoleStyle.SERIAL,
            List.of(
                    Part.memory("ram", MemoryType.MIRRORED_RAM, ROM, MIB),
                    Part.device("confreg", NscsccConfreg.TYPE, NSCSCC_REGISTERS)));

    public static final Board RV32 = new Board(
            "rv32",
            "a RISC-V course CPU",
            50 * MHZ,
            RV32_RAM,
            CpuSpec.withoutTlb(CpuSpec.Family.RV32),
            Harness.of("", Feature.TO_HOST),
            ConsoleStyle.SERIAL,
            List.of(
                    Part.memory("ram", MemoryType.RAM, RV32_RAM, 32 * MIB),
                    Part.device("serial", Uart16550.TYPE, 0x10000000)));

    public static final List<Board> ALL =
            List.of(THINPAD_2015, THINPAD, MIPSSIM, MALTA, BUAA_P6, BUAA_P7, NSCSCC, RV32);

    private Boards() {}

    public static Board named(String name) {
        for (Board board : ALL) {
            if (board.name().equalsIgnoreCase(name)) {
                return board;
            }
        }
        throw new BadInputException("there is no board '%s'; choose one of %s"
                .formatted(name, ALL.stream().map(Board::name).collect(Collectors.joining(", "))));
    }

    /** A MIPS32 processor with nothing on its bus but these parts. */
    public static Board bare(List<Part> parts) {
        return new Board(
                "bare",
                "wired by hand",
                50 * MHZ,
                MipsCpu.RESET_VECTOR,
                STANDARD_CPU,
                FOR_KERNELS,
                ConsoleStyle.SERIAL,
                parts);
    }

    /** A board with the consoles of all boards for kernels, on which a kernel shows which one it uses. */
    public static Board withEveryConsole() {
        Board thinpad = thinpad(MIPSSIM.name(), "", STANDARD_CPU, THINPAD.clockHz(), SERIAL_LINE);
        Part rom = thinpad.find(MemoryType.ROM).orElseThrow();
        return thinpad.replacing(rom, rom.at(ROM, MIPSSIM_ROM_BYTES))
                .withRam(MIPSSIM.ram().size())
                .adding(Part.device("malta-serial", Uart16550.TYPE, MALTA_SERIAL));
    }

    private static Board thinpad(String name, String summary, CpuSpec cpu, long clockHz, int serialLine) {
        List<Part> parts = List.of(
                Part.memory("ram", MemoryType.RAM, 0, 8 * MIB),
                Part.device("flash", Flash.TYPE, FLASH),
                Part.memory("rom", MemoryType.ROM, ROM, 4 * KIB),
                Part.device("serial", SimpleSerial.TYPE, SERIAL, serialLine));
        return new Board(name, summary, clockHz, MipsCpu.RESET_VECTOR, cpu, FOR_KERNELS, ConsoleStyle.SERIAL, parts);
    }

    private static Board qemu(String name, String summary, Part console) {
        CpuSpec cpu = CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.HALF_RATE);
        List<Part> parts = List.of(Part.memory("ram", MemoryType.RAM, 0, 32 * MIB), console);
        return new Board(name, summary, 100 * MHZ, MipsCpu.KSEG0, cpu, FOR_KERNELS, ConsoleStyle.SERIAL, parts);
    }

    private static Board buaa(String name, String summary, CpuSpec cpu, Harness harness) {
        List<Part> parts = List.of(
                Part.memory("ram", MemoryType.RAM, 0, BuaaCpu.DATA_END),
                Part.memory("text", MemoryType.TEXT, BuaaCpu.TEXT_START, BuaaCpu.TEXT_END - BuaaCpu.TEXT_START));
        return new Board(name, summary, 50 * MHZ, BuaaCpu.TEXT_START, cpu, harness, ConsoleStyle.LINES, parts);
    }
}
