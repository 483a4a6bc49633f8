package org.pentad.devices;

import java.util.List;

/**
 * Malta's system controller, as the boot loader leaves it: registers that describe its PCI windows, a PCI bus that
 * holds only itself, and the acknowledge cycle of the 8259s. Writing a window's registers does not move it.
 */
public final class Gt64120 implements Device {
    public static final DeviceType TYPE =
            new DeviceType("gt-64120", "GT-64120 system controller", Memory.PAGE_BYTES, List.of(), Gt64120::new);

    private static final int INTERRUPT_CAUSE = 0xc18;
    private static final int INTERRUPT_ACKNOWLEDGE = 0xc34;
    private static final int CONFIG_ADDRESS = 0xcf8;
    private static final int CONFIG_DATA = 0xcfc;
    private static final int CONFIG_ENABLE = 1 << 31;
    private static final int VENDOR_AND_DEVICE = 0x462011ab;
    private static final int CLASS_OFFSET = 8;
    private static final int HOST_BRIDGE_CLASS = 0x06000010;

    /** Pairs of an offset and its value. */
    private static final int[][] AT_START = {
        // Little-endian, and where these registers lie.
        {0x000, 0x1000},
        {0x068, 0xdf},
        // The low end, the high end and the PCI address of the I/O window and of the two memory windows.
        {0x048, 0xc0},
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

    private final InterruptLines lines;
    private final int[] registers = new int[Memory.PAGE_WORDS];

    Gt64120(Wiring wiring) {
        lines = wiring.lines();
        for (int[] pair : AT_START) {
            registers[pair[0] / Integer.BYTES] = pair[1];
        }
    }

    @Override
    public int peek(int offset) {
        return offset == CONFIG_DATA ? configuration() : registers[offset / Integer.BYTES];
    }

    private int configuration() {
        int address = registers[CONFIG_ADDRESS / Integer.BYTES];
        if ((address & ~0xff) != CONFIG_ENABLE) {
            return -1;
        }
        int offset = address & 0xfc;
        return offset == 0 ? VENDOR_AND_DEVICE : offset == CLASS_OFFSET ? HOST_BRIDGE_CLASS : 0;
    }

    @Override
    public int read(int offset, int lanes) {
        return offset == INTERRUPT_ACKNOWLEDGE ? lines.acknowledge() : peek(offset);
    }

    @Override
    public void write(int offset, int value, int lanes) {
        if (offset != INTERRUPT_CAUSE) {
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
        state.of(registers);
    }
}
