package org.pentad.emu.board;

import static org.pentad.util.Sizes.KIB;
import static org.pentad.util.Sizes.MIB;

import java.util.List;
import java.util.stream.Collectors;
import org.pentad.devices.BuaaTimer;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Display;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.Keyboard;
import org.pentad.devices.MemoryType;
import org.pentad.devices.NscsccConfreg;
import org.pentad.devices.SimpleSerial;
import org.pentad.devices.Uart16550;
import org.pentad.emu.board.Harness.Feature;
import org.pentad.emu.cpu.BuaaCpu;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.cpu.Quirk;
import org.pentad.util.BadInputException;

/** The boards that pentad knows. */
public final class Boards {
    public static final int SERIAL = 0x1fd003f8;
    public static final int MALTA_SERIAL = 0x180003f8;
    public static final int MIPS_SERIAL = 0x140003f8;
    public static final int FLASH = 0x1e000000;
    public static final int ROM = 0x1fc00000;
    public static final int NSCSCC_REGISTERS = 0x1faf0000;

    /** The name of the part that answers at the I/O ports which no chip has. */
    public static final String ISA_BUS = "isa-bus";

    public static final int THINPAD_2015_SERIAL_LINE = 2;
    public static final int SERIAL_LINE = 4;

    static final int MHZ = 1_000_000;
    private static final int TLB_ENTRIES = CpuSpec.USUAL_TLB_ENTRIES;
    private static final int MIPSSIM_ROM_BYTES = 4 * MIB;
    private static final int RV32_RAM = 0x80000000;

    public static final Board THINPAD_2015 = thinpad(THINPAD_2015_SERIAL_LINE)
            .named("thinpad-2015", "Tsinghua's THINPAD with the student CPUs of 2015")
            .withCpu(CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.RESTARTING, Quirk.ONE_CAUSE_AT_A_TIME))
            .withClockHz(6_250_000);

    public static final Board THINPAD = thinpad(SERIAL_LINE);

    public static final Board MIPSSIM = Board.of("mipssim", "the machine that QEMU offered under this name")
            .withClockHz(100 * MHZ)
            .withStart(Kseg.KSEG0)
            .withCpu(CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.HALF_RATE))
            .adding(Part.memory("ram", MemoryType.RAM, 0, 32 * MIB))
            .adding(Part.device("serial", Uart16550.TYPE, SERIAL, SERIAL_LINE))
            .adding(Part.memory("rom", MemoryType.ROM, ROM, MIPSSIM_ROM_BYTES));

    public static final Board THUMIPS = MIPSSIM.named(
                    "thumips", "mipssim with flash, as in the QEMU that Tsinghua's course patched")
            .adding(Part.device("flash", Flash.TYPE, FLASH).with(Flash.BUS_BITS, Short.SIZE));

    public static final Board MALTA = QemuBoards.malta();
    public static final Board MIPS = QemuBoards.mips();

    public static final Board LS232 = soc("ls232", "Loongson's system board")
            .withCpu(CpuSpec.mips32(32, CountTimer.Style.HALF_RATE))
            .withClockHz(100 * MHZ)
            .adding(Part.device("serial", Uart16550.TYPE, 0x1fe40000, 3));

    public static final Board NSCSCC_SOC = soc("nscscc-soc", "the system that Loongson Cup teams build for a kernel")
            .adding(Part.device("serial", Uart16550.TYPE, 0x1fd03000, SERIAL_LINE)
                    .with(Uart16550.STRIDE, Integer.BYTES));

    public static final Board ARMCPU = Board.of("armcpu", "the THINPAD system of that name")
            .withStart(0x90000000)
            .withCpu(CpuSpec.mips32(TLB_ENTRIES, CountTimer.Style.STANDARD, Quirk.NO_ASID, Quirk.NO_PRIVILEGE_CHECK))
            .adding(Part.memory("ram", MemoryType.RAM, 0, 8 * MIB))
            .adding(Part.device("keyboard", Keyboard.TYPE, 0x0f000000, 6))
            .adding(Part.memory("rom", MemoryType.ROM, 0x10000000, 4 * KIB))
            .adding(Part.device("display", Display.TYPE, 0x1a000000)
                    .with(Display.WIDTH, 400)
                    .with(Display.HEIGHT, 300)
                    .with(Display.ROW_PIXELS, 512)
                    .with(Display.PIXEL_BYTES, Integer.BYTES))
            .adding(Part.device("flash", Flash.TYPE, FLASH))
            .adding(Part.device("serial", SimpleSerial.TYPE, SERIAL, SERIAL_LINE)
                    .with(SimpleSerial.PREFIX, 't'));

    public static final Board BUAA_P6 = buaa("buaa-p6", "BUAA's project 6, and programs for MARS")
            .withCpu(CpuSpec.withoutTlb(CpuSpec.Family.BUAA, Quirk.NO_EXCEPTIONS, Quirk.WRAPS_ON_OVERFLOW))
            .withHarness(Harness.of(
                    "p6", Feature.END_OF_TEXT, Feature.FIXED_MEMORY, Feature.MARS_CALLS, Feature.MEMORY_FOR_SOURCE));

    public static final Board BUAA_P7 = buaa("buaa-p7", "BUAA's project 7, with exceptions and timers")
            .withCpu(CpuSpec.withoutTlb(CpuSpec.Family.BUAA, Quirk.CHECKS_ADDRESS_RANGES))
            .withHarness(Harness.of("p7", Feature.END_OF_TEXT, Feature.FIXED_MEMORY))
            .adding(Part.device("timer0", BuaaTimer.TYPE, 0x7f00, 2))
            .adding(Part.device("timer1", BuaaTimer.TYPE, 0x7f10, 3))
            .adding(Part.device("interrupt", InterruptGenerator.TYPE, 0x7f20, 4));

    public static final Board NSCSCC = Board.of("nscscc", "the board of the Loongson Cup")
            .withCpu(CpuSpec.mips32(32, CountTimer.Style.STANDARD, Quirk.NO_BRANCH_LIKELY, Quirk.RESERVED_COPROCESSORS)
                    .withStatus(Cp0.STATUS_BEV))
            .withHarness(Harness.of("", Feature.VERDICT_LED))
            .adding(Part.memory("ram", MemoryType.MIRRORED_RAM, ROM, MIB))
            .adding(Part.device("confreg", NscsccConfreg.TYPE, NSCSCC_REGISTERS));

    public static final Board RV32 = Board.of("rv32", "a RISC-V course CPU")
            .withStart(RV32_RAM)
            .withCpu(CpuSpec.withoutTlb(CpuSpec.Family.RV32))
            .withHarness(Harness.of("", Feature.TO_HOST))
            .adding(Part.memory("ram", MemoryType.RAM, RV32_RAM, 32 * MIB))
            .adding(Part.device("serial", Uart16550.TYPE, 0x10000000));

    public static final Board LOGISIM = CourseBoards.logisim();
    public static final Board HFUT = CourseBoards.hfut();
    public static final Board RV32_BARE = CourseBoards.rv32Bare();
    public static final Board PANEL = CourseBoards.panel();
    public static final Board MARS = CourseBoards.mars();
    public static final Board RARS = CourseBoards.rars();

    public static final List<Board> ALL = List.of(
            THINPAD_2015,
            THINPAD,
            MIPSSIM,
            MALTA,
            BUAA_P6,
            BUAA_P7,
            NSCSCC,
            RV32,
            THUMIPS,
            MIPS,
            LS232,
            NSCSCC_SOC,
            ARMCPU,
            LOGISIM,
            HFUT,
            RV32_BARE,
            PANEL,
            MARS,
            RARS);

    private Boards() {}

    public static Board named(String name) {
        for (Board board : ALL) {
            if (board.name().equalsIgnoreCase(name)) {
                return board;
            }
        }
        throw new BadInputException("there is no board '%s'; choose one of %s, or name a .toml file"
                .formatted(name, ALL.stream().map(Board::name).collect(Collectors.joining(", "))));
    }

    /** A board as it is under QEMU's command line. One that no QEMU has stays as it is. */
    public static Board inQemu(Board board) {
        return QemuBoards.inQemu(board);
    }

    /** Whether a built-in board got this part after board files could first extend it. It gives way to the parts of such a file. */
    public static boolean givesWay(Part part) {
        return QemuBoards.LATER_PARTS.contains(part.name()) && MALTA.parts().contains(part);
    }

    /** The board of the teaching simulator that source for this board's instruction set is mostly written for. */
    public static Board simulatorFor(Board board) {
        return board.cpu().family() == CpuSpec.Family.RV32 ? RARS : MARS;
    }

    /** A MIPS32 processor with nothing on its bus but these parts. */
    public static Board bare(List<Part> parts) {
        return Board.of("bare", "wired by hand").withParts(parts);
    }

    /**
     * A board with the consoles of all boards for kernels, on which a kernel shows which one it uses. Its ROM is as large as mipssim's only
     * where that is needed, since such a ROM covers the addresses at which other boards have devices.
     */
    public static Board withEveryConsole(boolean needsLargeRom) {
        Part rom = THINPAD.find(MemoryType.ROM).orElseThrow();
        return THINPAD.named(MIPSSIM.name(), "")
                .replacing(rom, rom.at(ROM, needsLargeRom ? MIPSSIM_ROM_BYTES : MIB))
                .withRam(MIPSSIM.ram().size())
                .adding(Part.device("malta-serial", Uart16550.TYPE, MALTA_SERIAL));
    }

    private static Board thinpad(int serialLine) {
        return Board.of("thinpad", "Tsinghua's THINPAD as it is taught today")
                .adding(Part.memory("ram", MemoryType.RAM, 0, 8 * MIB))
                .adding(Part.device("flash", Flash.TYPE, FLASH))
                .adding(Part.memory("rom", MemoryType.ROM, ROM, 4 * KIB))
                .adding(Part.device("serial", SimpleSerial.TYPE, SERIAL, serialLine));
    }

    private static Board soc(String name, String summary) {
        return Board.of(name, summary)
                .adding(Part.memory("ram", MemoryType.RAM, 0, 32 * MIB))
                .adding(Part.memory("rom", MemoryType.ROM, ROM, 4 * KIB));
    }

    private static Board buaa(String name, String summary) {
        return Board.of(name, summary)
                .withStart(BuaaCpu.TEXT_START)
                .withConsole(ConsoleStyle.LINES)
                .adding(Part.memory("ram", MemoryType.RAM, 0, BuaaCpu.DATA_END))
                .adding(Part.memory(
                        "text", MemoryType.TEXT, BuaaCpu.TEXT_START, BuaaCpu.TEXT_END - BuaaCpu.TEXT_START));
    }
}
