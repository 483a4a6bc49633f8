package org.pentad.devices;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Malta's system controller, as the boot loader leaves it: registers that describe its PCI windows, a PCI bus, and
 * the acknowledge cycle of the 8259s. Writing a window's registers does not move it. The bus holds only the controller
 * itself, and like QEMU's also the ISA bridge and the IDE controller of the PIIX4.
 */
public final class Gt64120 implements Device {
    public static final DeviceType TYPE = new DeviceType(
            "gt-64120", "GT-64120 system controller", Memory.PAGE_BYTES, List.of(Setting.LIKE_QEMU), Gt64120::new);

    /** The registers that say where the PC's ports begin, and where these registers lie, in steps of 2 MiB. */
    public static final int PORTS_WINDOW = 0x048;

    public static final int OWN_WINDOW = 0x068;

    public static final int INTERRUPT_ACKNOWLEDGE = 0xc34;
    public static final int CONFIG_DATA = 0xcfc;

    private static final int INTERRUPT_CAUSE = 0xc18;
    private static final int CONFIG_ADDRESS = 0xcf8;
    private static final int CONFIG_ENABLE = 1 << 31;

    /** Pairs of an offset and its value. */
    private static final int[][] AT_START = {
        // Little-endian, and where these registers lie.
        {0x000, 0x1000},
        {OWN_WINDOW, 0xdf},
        // The low end, the high end and the PCI address of the I/O window and of the two memory windows.
        {PORTS_WINDOW, 0xc0},
        {0x050, 0x40},
        {0x0f0, 0xc0},
        {0x058, 0x80},
        {0x060, 0x3f},
        {0x0f8, 0x80},
        {0x080, 0xc1},
        {0x088, 0x5e},
        {0x100, 0xc1},
        // No byte swapping towards PCI.
        {0xc00, 0x10001}
    };

    /** The rest of what QEMU's holds after a reset: an offset, and the values from there on. None has any effect. */
    private static final int[][] QEMUS_DEFAULTS = {
        // The processor's windows to memory, to devices and to the second PCI bus, and where they lead.
        {0x010, 0x07, 0, 0x08, 0, 0x0f, 0, 0xe0, 0, 0x70, 0, 0xf8, 0, 0x7f},
        {0x090, 0x100, 0, 0x0f, 0, 0x110, 0, 0x1f, 0, 0x120, 0, 0x2f},
        {0x0d8, 0x08, 0, 0xe0, 0, 0xf8},
        {0x108, 0x100, 0, 0x110, 0, 0x120, 0, 3, 0, -1, 0, -1, 0, 0xff},
        // The banks of memory and of devices, and their timing.
        {0x404, 0x07, 0x08, 0x0f, 0x10, 0x17, 0x18, 0x1f, 0xc0, 0xc7, 0xc8, 0xcf, 0xd0, 0xdf, 0xf0, 0xfb, 0xfc, 0xff},
        {0x448, 0x200, 5, 5, 5, 5, 0x386fffff, 0x386fffff, 0x386fffff, 0x386fffff, 0x146fffff, -1, 0, 7, 2},
        // The timers.
        {0x850, -1, 0xffffff, 0xffffff, 0xffffff},
        // The windows of each PCI bus.
        {0xc04, 0x70f, 0xfff000, 0xfff000, 0x1fff000, 0xfff000},
        {0xc3c, 0x0f, 0x40, 0, 0, 0x1000000, 0x1c000000, 0x1f000000, 0, 0x1000000, 0, 0x1f000000},
        {0xc80, 0x10001, 0x70f, 0xfff000, 0xfff000, 0x1fff000, 0xfff000},
        {0xcbc, 0x0f, 0x40, 0, 0, 0x1000000, 0x1c000000, 0x1f000000, 0, 0x1000000, 0, 0x1f000000}
    };

    private final List<PciFunction> functions;
    private final boolean likeQemu;
    private final InterruptLines lines;
    private final int[] registers = new int[Memory.PAGE_WORDS];
    private boolean restored;

    Gt64120(Wiring wiring) {
        lines = wiring.lines();
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        functions = likeQemu
                ? List.of(PciFunction.hostBridge(), PciFunction.isaBridge(), PciFunction.ideController())
                : List.of(PciFunction.bareHostBridge());
        preset(AT_START);
        if (likeQemu) {
            preset(QEMUS_DEFAULTS);
        }
    }

    private void preset(int[][] runs) {
        for (int[] run : runs) {
            System.arraycopy(run, 1, registers, run[0] / Integer.BYTES, run.length - 1);
        }
    }

    @Override
    public int peek(int offset) {
        return offset == CONFIG_DATA ? configuration() : registers[offset / Integer.BYTES];
    }

    private int configAddress() {
        return registers[CONFIG_ADDRESS / Integer.BYTES];
    }

    /** Whether {@link #CONFIG_DATA} now leads to this function of the first PCI bus. */
    public boolean addresses(int slot, int function) {
        return (configAddress() & ~0xff) == (CONFIG_ENABLE | PciFunction.address(slot, function));
    }

    /** Whether its state has come from a snapshot, so that an observer may have missed some of its past. */
    public boolean wasRestored() {
        return restored;
    }

    private @Nullable PciFunction addressedFunction() {
        for (PciFunction function : functions) {
            if ((configAddress() & ~0xff) == (CONFIG_ENABLE | function.address)) {
                return function;
            }
        }
        return null;
    }

    private int configuration() {
        PciFunction function = addressedFunction();
        return function == null ? -1 : function.read(configAddress() & 0xff);
    }

    @Override
    public int read(int offset, int lanes) {
        return offset == INTERRUPT_ACKNOWLEDGE ? lines.acknowledge() : peek(offset);
    }

    @Override
    public void write(int offset, int value, int lanes) {
        PciFunction function = offset == CONFIG_DATA && likeQemu ? addressedFunction() : null;
        if (function != null) {
            function.write(configAddress() & 0xff, value, lanes);
        } else if (offset != INTERRUPT_CAUSE) {
            registers[offset / Integer.BYTES] = Memory.merge(registers[offset / Integer.BYTES], value, lanes);
        }
    }

    @Override
    public boolean isSteady(int offset, int lanes) {
        return offset != INTERRUPT_ACKNOWLEDGE;
    }

    @Override
    public String describe() {
        return "PCI configuration address 0x%08x".formatted(peek(CONFIG_ADDRESS));
    }

    @Override
    public void transfer(State state) {
        restored |= state.restoring();
        state.of(registers);
        if (likeQemu) {
            functions.forEach(function -> function.transfer(state));
        }
    }
}
