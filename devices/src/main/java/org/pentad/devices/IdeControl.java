package org.pentad.devices;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The control block of an IDE channel. Its one register, at offset 2, is Alternate Status to a read and Device Control to a write. */
public final class IdeControl extends ByteRegisters {
    public static final DeviceType TYPE =
            new DeviceType("ide-control", "IDE control register", 4, List.of(Ide.FIRST_DRIVE), IdeControl::new);

    public static final int REGISTER = 2;

    private final int firstDrive;
    private @Nullable Bus bus;

    IdeControl(Wiring wiring) {
        super(1, WideAccess.EACH_PORT_OF_A_HALFWORD);
        firstDrive = wiring.number(Ide.FIRST_DRIVE);
    }

    @Override
    public void pluggedInto(Bus own) {
        bus = own;
    }

    /** The channel that answers at this offset, if any. */
    public @Nullable AtaChannel channelBehind(int register) {
        Ide ide = bus == null || register != REGISTER
                ? null
                : Ide.channelOf(bus, firstDrive).orElse(null);
        return ide instanceof AtaChannel channel ? channel : null;
    }

    @Override
    int peekRegister(int register) {
        AtaChannel channel = channelBehind(register);
        return channel == null ? NOTHING_THERE : channel.peekRegister(Ide.STATUS);
    }

    @Override
    int readRegister(int register) {
        AtaChannel channel = channelBehind(register);
        if (channel != null) {
            channel.noteWait();
        }
        return peekRegister(register);
    }

    @Override
    void writeRegister(int register, int value) {
        AtaChannel channel = channelBehind(register);
        if (channel != null) {
            channel.writeControl(value);
        }
    }

    @Override
    boolean isSteadyRegister(int register) {
        return true;
    }

    @Override
    public String describe() {
        return "alternate status 0x%02x".formatted(peekRegister(REGISTER));
    }

    @Override
    public void transfer(State state) {
        // The channel has the state.
    }
}
