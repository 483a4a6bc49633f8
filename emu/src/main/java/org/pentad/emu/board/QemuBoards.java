package org.pentad.emu.board;

import static org.pentad.emu.board.Boards.MHZ;
import static org.pentad.util.Sizes.KIB;
import static org.pentad.util.Sizes.MIB;

import java.util.ArrayList;
import java.util.List;
import org.pentad.devices.Constant;
import org.pentad.devices.CountTimer;
import org.pentad.devices.Gt64120;
import org.pentad.devices.Ide;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.MaltaFpga;
import org.pentad.devices.MemoryType;
import org.pentad.devices.Pic8259;
import org.pentad.devices.RealTimeClock;
import org.pentad.devices.Setting;
import org.pentad.devices.Uart16550;
import org.pentad.emu.board.Harness.Feature;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.cpu.Quirk;

/** QEMU's boards with the chips of a PC, and what QEMU's command line changes in a board. */
final class QemuBoards {
    private static final int MALTA_PORTS = 0x18000000;
    private static final int MIPS_PORTS = 0x14000000;
    private static final int ROM_BYTES = 4 * MIB;
    private static final int IRQ = InterruptLines.FIRST_IRQ;

    private QemuBoards() {}

    static Board malta() {
        List<Part> parts = ramAndChips(32 * MIB, MALTA_PORTS);
        parts.addAll(List.of(
                constant("pci-memory", 0x10000000, 128 * MIB, 0),
                Part.device("controller", Gt64120.TYPE, 0x1be00000),
                Part.device("fpga", MaltaFpga.TYPE, 0x1f000000),
                Part.device("third-serial", Uart16550.TYPE, 0x1f000900, 4).with(Uart16550.STRIDE, 8),
                Part.memory("rom", MemoryType.ROM, Boards.ROM, ROM_BYTES).with(MemoryType.ALIAS, Boards.FLASH),
                constant("revision", Boards.ROM + 0x10, Integer.BYTES, 0x420)));
        return board("malta", "MIPS's Malta, as QEMU has it", parts)
                .withClockHz(100 * MHZ)
                .withHarness(Harness.of("", Feature.UHI_EXIT, Feature.BOOT_ARGUMENTS));
    }

    static Board mips() {
        List<Part> parts = ramAndChips(128 * MIB, MIPS_PORTS);
        parts.add(constant("isa-memory", 0x10000000, 16 * MIB, 0));
        parts.add(Part.memory("rom", MemoryType.ROM, Boards.ROM, ROM_BYTES));
        return board("mips", "the machine that QEMU had under this name up to version 5.1", parts)
                .withClockHz(200 * MHZ);
    }

    static Board inQemu(Board board) {
        return switch (board.name()) {
            case "malta" -> board.withClockHz(320 * MHZ);
            case "mipssim" -> board.withClockHz(12 * MHZ);
            // These exist only in forks of QEMUs whose Count rose at 100 MHz on every machine.
            case "thumips", "ls232" -> board.withClockHz(200 * MHZ);
            default -> board;
        };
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
                constant("isa-bus", ports, 64 * KIB, Setting.MAX_WORD),
                Part.device("pic", Pic8259.TYPE, ports + 0x20, 2),
                Part.device("rtc", RealTimeClock.TYPE, ports + 0x70),
                Part.device("second-pic", Pic8259.TYPE, ports + 0xa0, IRQ + 2).with(Pic8259.FIRST_IRQ, Pic8259.INPUTS),
                Part.device("ide", Ide.TYPE, ports + 0x1f0, IRQ + 14),
                Part.device("second-serial", Uart16550.TYPE, ports + 0x2f8, IRQ + 3)));
    }

    private static Part constant(String name, int base, int size, long value) {
        return Part.device(name, Constant.TYPE, base).with(Constant.SIZE, size).with(Constant.VALUE, value);
    }
}
