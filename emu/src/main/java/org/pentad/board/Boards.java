package org.pentad.board;

import static org.pentad.files.Sizes.KIB;
import static org.pentad.files.Sizes.MIB;

import java.util.List;
import java.util.stream.Collectors;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.BuaaTimer;
import org.pentad.devices.Flash;
import org.pentad.devices.InterruptGenerator;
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

    /** A test on the NSCSCC board is over when it comes here. */
    public static final int NSCSCC_END = 0xbfc00100;

    public static final int THINPAD_2015_SERIAL_LINE = 2;
    public static final int SERIAL_LINE = 4;

    private static final int MHZ = 1_000_000;
    private static final int TLB_ENTRIES = 16;
    private static final int RV32_RAM = 0x80000000;

    public static final Board THINPAD_2015 = thinpad(
            "thinpad-2015",
            "Tsinghua's THINPAD with the student CPUs of 2015",
            Processor.MIPS_2015,
            6_250_000,
            THINPAD_2015_SERIAL_LINE);

    public static final Board THINPAD =
            thinpad("thinpad", "Tsinghua's THINPAD as it is taught today", Processor.MIPS, 50 * MHZ, SERIAL_LINE);

    public static final Board MIPSSIM = qemu(
            "mipssim",
            "the machine that QEMU offered under this name",
            new Region(Part.UART_16550, SERIAL, Uart16550.SIZE, SERIAL_LINE));

    public static final Board MALTA = qemu(
            "malta",
            "as much of QEMU's Malta as ucore uses",
            new Region(Part.UART_16550, MALTA_SERIAL, Uart16550.SIZE));

    public static final Board BUAA_P6 = buaa("buaa-p6", "BUAA's project 6, and programs for MARS", Processor.BUAA_P6);

    public static final Board BUAA_P7 = buaa(
                    "buaa-p7", "BUAA's project 7, with exceptions and timers", Processor.BUAA_P7)
            .adding(new Region(Part.COURSE_TIMER, 0x7f00, BuaaTimer.SIZE, 2))
            .adding(new Region(Part.COURSE_TIMER, 0x7f10, BuaaTimer.SIZE, 3))
            .adding(new Region(Part.INTERRUPT_GENERATOR, 0x7f20, InterruptGenerator.SIZE, 4));

    public static final Board NSCSCC = new Board(
            "nscscc",
            "the board of the Loongson Cup",
            Processor.NSCSCC,
            50 * MHZ,
            MipsCpu.RESET_VECTOR,
            32,
            List.of(
                    new Region(Part.MIRRORED_RAM, ROM, MIB),
                    new Region(Part.CONFIG_REGISTERS, NSCSCC_REGISTERS, NscsccConfreg.SIZE)));

    public static final Board RV32 = new Board(
            "rv32",
            "a RISC-V course CPU",
            Processor.RV32,
            50 * MHZ,
            RV32_RAM,
            0,
            List.of(new Region(Part.RAM, RV32_RAM, 32 * MIB), new Region(Part.UART_16550, 0x10000000, Uart16550.SIZE)));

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

    /** A MIPS32 processor with nothing on its bus but these regions. */
    public static Board bare(List<Region> regions) {
        return new Board("bare", "wired by hand", Processor.MIPS, 50 * MHZ, MipsCpu.RESET_VECTOR, TLB_ENTRIES, regions);
    }

    private static Board thinpad(String name, String summary, Processor processor, long clockHz, int serialLine) {
        return new Board(
                name,
                summary,
                processor,
                clockHz,
                MipsCpu.RESET_VECTOR,
                TLB_ENTRIES,
                List.of(
                        new Region(Part.RAM, 0, 8 * MIB),
                        new Region(Part.FLASH, FLASH, Flash.WINDOW_BYTES),
                        new Region(Part.ROM, ROM, 4 * KIB),
                        new Region(Part.SIMPLE_SERIAL, SERIAL, SimpleSerial.SIZE, serialLine)));
    }

    private static Board qemu(String name, String summary, Region console) {
        List<Region> regions = List.of(new Region(Part.RAM, 0, 32 * MIB), console);
        return new Board(name, summary, Processor.MIPS_QEMU, 100 * MHZ, MipsCpu.KSEG0, TLB_ENTRIES, regions);
    }

    private static Board buaa(String name, String summary, Processor processor) {
        List<Region> regions = List.of(
                new Region(Part.RAM, 0, BuaaCpu.DATA_END),
                new Region(Part.TEXT, BuaaCpu.TEXT_START, BuaaCpu.TEXT_END - BuaaCpu.TEXT_START));
        return new Board(name, summary, processor, 50 * MHZ, BuaaCpu.TEXT_START, 0, regions);
    }
}
