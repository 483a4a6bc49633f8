package org.pentad.emu.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.pentad.util.BadInputException;

/**
 * What a boot loader has for a kernel, beside the kernel itself. Each array may be empty.
 *
 * @param initrd an initial RAM disk
 * @param firmware what is in the ROM, though the kernel is started without it
 */
public record BootArguments(byte[] initrd, String commandLine, byte[] firmware) {
    public static final BootArguments NONE = restored("");

    /** QEMU cuts each string that it puts into the guest's memory to so many bytes. */
    public static final int MAX_QEMU_STRING = 255;

    private static final int MAX_COMMAND_LINE = 2048;

    public BootArguments {
        if (commandLine.getBytes(UTF_8).length > MAX_COMMAND_LINE) {
            throw new BadInputException("--append takes up to " + MAX_COMMAND_LINE + " bytes");
        }
    }

    /** For a machine whose memory comes from a snapshot. */
    public static BootArguments restored(String commandLine) {
        return new BootArguments(new byte[0], commandLine, new byte[0]);
    }
}
