package org.pentad.emu.board;

import static org.pentad.emu.board.Boards.MHZ;
import static org.pentad.util.Sizes.KIB;
import static org.pentad.util.Sizes.MIB;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pentad.devices.Constant;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Elcr;
import org.pentad.devices.Gt64120;
import org.pentad.devices.Ide;
import org.pentad.devices.IdeControl;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.KeyboardController;
import org.pentad.devices.MaltaFpga;
import org.pentad.devices.MemoryType;
import org.pentad.devices.Pic8259;
import org.pentad.devices.Pit8254;
import org.pentad.devices.PowerControl;
import org.pentad.devices.PrinterPort;
import org.pentad.devices.RealTimeClock;
import org.pentad.devices.Setting;
import org.pentad.devices.Uart16550;
import org.pentad.emu.board.Harness.Feature;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.cpu.Quirk;

/** QEMU's boards with the chips of a PC, and what QEMU's command line changes in a board. */
final class QemuBoards {
    /** Those that Malta lacked in the first release that had it. */
    static final Set<String> LATER_PARTS =
            Set.of("rom", "pit", "elcr", "ide-control", "second-ide", "second-ide-control", "printer-port");

    private static final int MALTA_PORTS = 0x18000000;
    private static final int MIPS_PORTS = 0x14000000;
    private static final int MIPSSIM_PORTS = 0x1fd00000;

    /** QEMU 7.2 means 320 MHz, but rounds the 6.25 nanoseconds of a step of Count down to 6. */
    private static final long MALTA_HZ = 333_333_333;

    /** The same for 12 MHz, with a step of 166 nanoseconds. */
    private static final long MIPSSIM_HZ = 12_048_193;

    /** Up to version 5.1, Count rose at 100 MHz on every machine. */
    private static final long OLD_QEMU_HZ = 200L * MHZ;

    private static final int ROM_BYTES = 4 * MIB;
    private static final int IRQ = InterruptLines.FIRST_IRQ;

    private QemuBoards() {}

    static Board malta() {
        List<Part> parts = ramAndChips(32 * MIB, MALTA_PORTS);
        parts.addAll(List.of(
                constant("pci-memory", 0x10000000, 128 * MIB, 0),
                Part.device("controller", Gt64120.TYPE, 0x1be00000),
                Part.device("printer-port", PrinterPort.TYPE, MALTA_PORTS + 0x378),
                likeQemu(Part.device("fpga", MaltaFpga.TYPE, 0x1f000000)),
                Part.device("third-serial", Uart16550.TYPE, 0x1f000900, 4).with(Uart16550.STRIDE, 8),
                Part.memory("rom", MemoryType.ROM, Boards.ROM, ROM_BYTES).with(MemoryType.ALIAS, Boards.FLASH),
                constant("revision", Boards.ROM + 0x10, Integer.BYTES, 0x420)));
        return board("malta", "MIPS's Malta, as QEMU has it", parts)
                .withClockHz(100 * MHZ)
                .withHarness(Harness.of("", Feature.UHI_EXIT, Feature.BOOT_ARGUMENTS));
    }

    static Board mips() {
        List<Part> parts = ramAndChips(128 * MIB, MIPS_PORTS);
        parts.addAll(List.of(
                keyboardController(MIPS_PORTS),
                constant("isa-memory", 0x10000000, 16 * MIB, 0),
                Part.device("power", PowerControl.TYPE, 0x1fbf0000),
                Part.memory("rom", MemoryType.ROM, Boards.ROM, ROM_BYTES)));
        return likeQemu(
                        board("mips", "the machine that QEMU had under this name up to version 5.1", parts),
                        OLD_QEMU_HZ)
                .withHarness(Harness.of("", Feature.UHI_EXIT, Feature.PARAMETER_BLOCK));
    }

    static Board inQemu(Board board) {
        return switch (board.name()) {
            case "malta" -> likeQemu(having(board, keyboardController(MALTA_PORTS)), MALTA_HZ);
            // The other machines have devices that pentad lacks, or answer at every address.
            case "mipssim" ->
                likeQemu(having(board, isaBus(MIPSSIM_PORTS)), MIPSSIM_HZ).withQuirk(Quirk.BUS_ERRORS);
            case "thumips" -> likeQemu(having(board, isaBus(MIPSSIM_PORTS)), OLD_QEMU_HZ);
            case "ls232" ->
                likeQemu(board, OLD_QEMU_HZ).withHarness(board.harness().with(Feature.PMON_ARGUMENTS, true));
            default -> board;
        };
    }

    private static Board having(Board board, Part part) {
        return board.part(part.name()).isPresent() ? board : board.adding(part);
    }

    private static Board likeQemu(Board board, long clockHz) {
        List<Part> parts = new ArrayList<>();
        for (Part part : board.parts()) {
            parts.add(hasQemusModel(part) ? likeQemu(part) : part);
        }
        return board.withParts(parts).withClockHz(clockHz);
    }

    private static Part likeQemu(Part part) {
        return part.with(Setting.LIKE_QEMU, 1);
    }

    private static boolean hasQemusModel(Part part) {
        for (Setting setting : part.type().settings()) {
            if (setting.key().equals(Setting.LIKE_QEMU.key())) {
                return true;
            }
        }
        return false;
    }

    private static Board board(String name, String summary, List<Part> parts) {
        return Board.of(name, summary)
                .withStart(Kseg.KSEG0)
                .withCpu(CpuSpec.mips32(CpuSpec.USUAL_TLB_ENTRIES, CountTimer.Style.HALF_RATE, Quirk.DESCRIBES_CACHES))
                .withParts(parts);
    }

    /** {@code ports} is the address of the I/O port 0. */
    private static List<Part> ramAndChips(int ramBytes, int ports) {
        return new ArrayList<>(List.of(
                Part.memory("ram", MemoryType.RAM, 0, ramBytes),
                Part.device("serial", Uart16550.TYPE, ports + 0x3f8, IRQ + 4),
                isaBus(ports),
                Part.device("pic", Pic8259.TYPE, ports + 0x20, 2),
                Part.device("pit", Pit8254.TYPE, ports + 0x40, IRQ),
                likeQemu(Part.device("rtc", RealTimeClock.TYPE, ports + 0x70, IRQ + 8)),
                Part.device("second-pic", Pic8259.TYPE, ports + 0xa0, IRQ + 2).with(Pic8259.FIRST_IRQ, Pic8259.INPUTS),
                Part.device("elcr", Elcr.TYPE, ports + 0x4d0),
                likeQemu(Part.device("ide", Ide.TYPE, ports + 0x1f0, IRQ + 14)),
                Part.device("ide-control", IdeControl.TYPE, ports + 0x3f4),
                likeQemu(Part.device("second-ide", Ide.TYPE, ports + 0x170, IRQ + 15))
                        .with(Ide.FIRST_DRIVE, Ide.DRIVES),
                Part.device("second-ide-control", IdeControl.TYPE, ports + 0x374)
                        .with(Ide.FIRST_DRIVE, Ide.DRIVES),
                Part.device("second-serial", Uart16550.TYPE, ports + 0x2f8, IRQ + 3)));
    }

    private static Part isaBus(int ports) {
        return constant(Boards.ISA_BUS, ports, 64 * KIB, Setting.MAX_WORD);
    }

    private static Part keyboardController(int ports) {
        return Part.device("keyboard-controller", KeyboardController.TYPE, ports + 0x60, IRQ + 1);
    }

    private static Part constant(String name, int base, int size, long value) {
        return Part.device(name, Constant.TYPE, base).with(Constant.SIZE, size).with(Constant.VALUE, value);
    }
}
