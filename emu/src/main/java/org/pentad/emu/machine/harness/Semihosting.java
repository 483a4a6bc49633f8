package org.pentad.emu.machine.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pentad.emu.core.Core;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.core.HostCalls;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.GuestMemory;
import org.pentad.emu.cpu.RegisterFile;
import org.pentad.util.Sizes;

/** The calls of the MIPS Unified Hosting Interface, UHI, as QEMU answers them. None reaches the host's files. */
public final class Semihosting implements HostCalls {
    /** A call is {@code sdbbp 1}, with its number in $t9 and its arguments from $a0 on. */
    private static final int CALL = 0x7000007f;

    private static final int V0 = 2;
    private static final int V1 = 3;
    private static final int A0 = 4;
    private static final int T9 = 25;

    private static final int EXIT = 1;
    private static final int OPEN = 2;
    private static final int CLOSE = 3;
    private static final int READ = 4;
    private static final int WRITE = 5;
    private static final int LSEEK = 6;
    private static final int UNLINK = 7;
    private static final int FSTAT = 8;
    private static final int ARGC = 9;
    private static final int ARGNLEN = 10;
    private static final int ARGN = 11;
    private static final int PLOG = 13;
    private static final int ASSERT = 14;

    private static final int ENOENT = 2;
    private static final int EBADF = 9;
    private static final int ESPIPE = 29;

    /** By their descriptors. */
    private static final List<String> STREAMS = List.of("/dev/stdin", "/dev/stdout", "/dev/stderr");

    private static final int STAT_BYTES = 104;
    private static final int STAT_MODE = 4;

    /** A character device that all may read and write. */
    private static final int CONSOLE_MODE = 0x21b6;

    /** What a shell reports when QEMU has aborted. */
    private static final int ABORTED = 134;

    private static final int MAX_TRANSFER = 4 * Sizes.MIB;

    /** Ends the run, where QEMU aborts. */
    private static final class AbortException extends Exception {
        private static final long serialVersionUID = 1;

        AbortException(String reason) {
            super(reason);
        }
    }

    private final Core core;
    private final GuestMemory memory;
    private final IntConsumer console;
    private final Consumer<String> notices;
    private final RegisterFile registers;
    private final List<byte[]> arguments = new ArrayList<>();
    private final Set<String> told = new HashSet<>();

    /** The guest's arguments are its name, and the words of the command line. */
    public Semihosting(Core core, IntConsumer console, Consumer<String> notices, String name, String commandLine) {
        this.core = core;
        this.console = console;
        this.notices = notices;
        memory = new GuestMemory(core.cpu);
        registers = core.cpu.registers;
        arguments.add(name.getBytes(UTF_8));
        for (StringTokenizer words = new StringTokenizer(commandLine, " "); words.hasMoreTokens(); ) {
            arguments.add(words.nextToken().getBytes(UTF_8));
        }
    }

    /** For a board that answers no other call. */
    static boolean answerExit(Core core, Slot slot) {
        boolean exits = isCall(core, slot) && core.cpu.registers.get(T9) == EXIT;
        if (exits) {
            core.end(HaltReason.EXIT_CALL, core.cpu.registers.get(A0));
        }
        return exits;
    }

    private static boolean isCall(Core core, Slot slot) {
        return slot.instruction.word == CALL && !core.cpu.inUserMode();
    }

    @Override
    public boolean call(Slot slot) {
        if (!isCall(core, slot)) {
            return false;
        }
        try {
            if (!answerExit(core, slot)) {
                slot.result = answer(registers.get(A0), registers.get(A0 + 1), registers.get(A0 + 2));
                slot.destination = V0;
            }
        } catch (AbortException e) {
            tell(Objects.requireNonNull(e.getMessage()));
            core.end(HaltReason.EXIT_CALL, ABORTED);
        }
        return true;
    }

    private int answer(int first, int second, int third) throws AbortException {
        int call = registers.get(T9);
        boolean isArgument = Integer.compareUnsigned(first, arguments.size()) < 0;
        return switch (call) {
            case OPEN -> STREAMS.contains(text(first)) ? STREAMS.indexOf(text(first)) : refuseFile(first);
            case UNLINK -> refuseFile(first);
            case CLOSE, READ, WRITE, LSEEK, FSTAT ->
                Integer.compareUnsigned(first, STREAMS.size()) < 0 ? onConsole(call, second, third) : fail(EBADF);
            case ARGC -> arguments.size();
            case ARGNLEN -> isArgument ? arguments.get(first).length : -1;
            case ARGN ->
                isArgument ? store(second, Arrays.copyOf(arguments.get(first), arguments.get(first).length + 1)) : -1;
            case PLOG ->
                print(text(first).replaceFirst("%d", String.valueOf(second)).getBytes(ISO_8859_1));
            case ASSERT ->
                throw new AbortException(
                        "the guest's assertion '%s' has failed, at %s:%d".formatted(text(first), text(second), third));
            default ->
                throw new AbortException(
                        "the guest makes the UHI call %d, which QEMU does not have either".formatted(call));
        };
    }

    private int onConsole(int call, int buffer, int length) throws AbortException {
        registers.set(V1, 0);
        return switch (call) {
            case WRITE ->
                print(load(buffer, Integer.compareUnsigned(length, MAX_TRANSFER) < 0 ? length : MAX_TRANSFER));
            case LSEEK -> fail(ESPIPE);
            case FSTAT ->
                store(
                        buffer,
                        ByteBuffer.allocate(STAT_BYTES)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putInt(STAT_MODE, CONSOLE_MODE)
                                .array());
            case READ -> {
                tell("the guest reads by a UHI call, and gets the end of the file; input goes only to the serial port");
                yield 0;
            }
            default -> 0;
        };
    }

    private int refuseFile(int name) throws AbortException {
        if (told.add("file")) {
            notices.accept(
                    "the guest asks for the file '%s' by a UHI call; no guest reaches the host's files, so each such call fails"
                            .formatted(text(name)));
        }
        return fail(ENOENT);
    }

    private int fail(int errno) {
        registers.set(V1, errno);
        return -1;
    }

    private void tell(String notice) {
        if (told.add(notice)) {
            notices.accept(notice);
        }
    }

    private int print(byte[] bytes) {
        registers.set(V1, 0);
        for (byte each : bytes) {
            console.accept(each & 0xff);
        }
        return bytes.length;
    }

    /** A character for each byte. */
    private String text(int address) throws AbortException {
        int length = 0;
        while (length < MAX_TRANSFER && load(address + length) != 0) {
            length++;
        }
        return new String(load(address, length), ISO_8859_1);
    }

    private byte[] load(int address, int length) throws AbortException {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) load(address + i);
        }
        return bytes;
    }

    private int load(int address) throws AbortException {
        return memory.readByte(address).orElseThrow(() -> badAddress(address));
    }

    /** Returns 0, which is success. */
    private int store(int address, byte[] bytes) throws AbortException {
        for (int i = 0; i < bytes.length; i++) {
            if (!memory.writeByte(address + i, bytes[i])) {
                throw badAddress(address + i);
            }
        }
        return 0;
    }

    private AbortException badAddress(int address) {
        return new AbortException("the guest's UHI call %d uses the address 0x%08x, where nothing is mapped"
                .formatted(registers.get(T9), address));
    }
}
