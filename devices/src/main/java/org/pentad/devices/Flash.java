package org.pentad.devices;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An 8 MiB, 16-bit NOR chip with the Intel command set, seen through a 16 MiB window. It is never busy. */
public final class Flash implements Device {
    public static final int CHIP_BYTES = 8 << 20;
    public static final int WINDOW_BYTES = 16 << 20;
    public static final Setting BUS_BITS = Setting.number("bus", 32, bits -> bits == 16 || bits == 32);
    public static final DeviceType TYPE = new DeviceType(
            "flash",
            "flash window",
            WINDOW_BYTES,
            List.of(BUS_BITS),
            wiring -> new Flash(Width.of(wiring.number(BUS_BITS))));

    private static final int BLOCK_BYTES = 128 << 10;
    private static final int HALFWORD = 0xffff;

    private static final int READ_ARRAY = 0xff;
    private static final int READ_STATUS = 0x70;
    private static final int READ_IDENTIFIER = 0x90;
    private static final int CLEAR_STATUS = 0x50;
    private static final int PROGRAM = 0x40;
    private static final int PROGRAM_ALTERNATE = 0x10;
    private static final int ERASE = 0x20;
    private static final int LOCK_SETUP = 0x60;
    private static final int CONFIRM = 0xd0;

    private static final int READY = 0x80;
    private static final int BAD_SEQUENCE = 0x30;
    private static final int MANUFACTURER_INTEL = 0x89;
    private static final int DEVICE_28F640 = 0x17;

    /** How the chip is wired to the window. */
    public enum Width {
        /** Each word of the window holds one halfword, in its low half, so addresses are doubled. */
        BITS_16,
        /** The window reads like memory, twice over. */
        BITS_32;

        public static Width of(int bits) {
            return bits == 16 ? BITS_16 : BITS_32;
        }

        public int bits() {
            return this == BITS_16 ? 16 : 32;
        }

        public int chipAddress(int windowOffset) {
            return this == BITS_16 ? (windowOffset >>> 2) << 1 : windowOffset & (CHIP_BYTES - 1);
        }
    }

    private enum ChipMode {
        ARRAY,
        STATUS,
        IDENTIFIER,
        AWAITS_DATA,
        AWAITS_ERASE_CONFIRM,
        AWAITS_LOCK_CONFIRM
    }

    /** Holds each bit inverted, so that fresh memory is an erased chip. */
    private final Memory cells = new Memory(CHIP_BYTES);

    private final Width width;
    private ChipMode mode = ChipMode.ARRAY;
    private int errors;

    public Flash(Width width) {
        this.width = width;
    }

    @Override
    public Optional<Memory> storage() {
        return Optional.of(cells);
    }

    /** Fills the chip before power-on. */
    public void load(int chipAddress, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            int shift = ((chipAddress + i) & 3) * Byte.SIZE;
            cells.write((chipAddress + i) >>> 2, ~bytes[i] << shift, 0xff << shift);
        }
    }

    @Override
    public int peek(int offset) {
        int address = width.chipAddress(offset);
        return width == Width.BITS_16 ? halfword(address) : halfword(address) | (halfword(address + 2) << 16);
    }

    @Override
    public void write(int offset, int value, int lanes) {
        int address = width.chipAddress(offset);
        if (width == Width.BITS_32 && mode == ChipMode.AWAITS_DATA) {
            program(address, value, lanes);
        } else if ((lanes & HALFWORD) != 0) {
            command(address, value & lanes & HALFWORD);
        } else if (width == Width.BITS_32) {
            command(address + 2, (value & lanes) >>> 16);
        }
    }

    private int halfword(int address) {
        return switch (mode) {
            case ARRAY -> (~cells.words[address >>> 2] >>> laneShift(address)) & HALFWORD;
            case IDENTIFIER ->
                switch (address & (BLOCK_BYTES - 1)) {
                    case 0 -> MANUFACTURER_INTEL;
                    case 2 -> DEVICE_28F640;
                    default -> 0;
                };
            default -> READY | errors;
        };
    }

    private void command(int address, int value) {
        int code = value & 0xff;
        switch (mode) {
            case AWAITS_DATA -> program(address, value << laneShift(address), HALFWORD << laneShift(address));
            case AWAITS_ERASE_CONFIRM -> erase(address, code == CONFIRM);
            case AWAITS_LOCK_CONFIRM -> mode = ChipMode.STATUS;
            default -> begin(code);
        }
    }

    private void begin(int code) {
        switch (code) {
            case READ_ARRAY -> mode = ChipMode.ARRAY;
            case READ_STATUS -> mode = ChipMode.STATUS;
            case READ_IDENTIFIER -> mode = ChipMode.IDENTIFIER;
            case CLEAR_STATUS -> errors = 0;
            case PROGRAM, PROGRAM_ALTERNATE -> mode = ChipMode.AWAITS_DATA;
            case ERASE -> mode = ChipMode.AWAITS_ERASE_CONFIRM;
            case LOCK_SETUP -> mode = ChipMode.AWAITS_LOCK_CONFIRM;
            default -> {}
        }
    }

    /** Programming can only clear bits. */
    private void program(int address, int value, int lanes) {
        cells.write(address >>> 2, -1, ~value & lanes);
        mode = ChipMode.STATUS;
    }

    private void erase(int address, boolean confirmed) {
        if (confirmed) {
            int block = address & -BLOCK_BYTES;
            for (int at = block; at < block + BLOCK_BYTES; at += Integer.BYTES) {
                cells.write(at >>> 2, 0, -1);
            }
        } else {
            errors |= BAD_SEQUENCE;
        }
        mode = ChipMode.STATUS;
    }

    private static int laneShift(int address) {
        return (address & 2) * Byte.SIZE;
    }

    @Override
    public boolean isSteady(int offset, int lanes) {
        return true;
    }

    @Override
    public String describe() {
        return "%d-bit bus, mode %s, status 0x%02x"
                .formatted(width.bits(), mode.name().toLowerCase(Locale.ROOT).replace('_', ' '), READY | errors);
    }

    @Override
    public void transfer(State state) {
        mode = state.of(mode);
        errors = state.of(errors);
    }
}
