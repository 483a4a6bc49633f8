package org.pentad.machine.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.pentad.core.HaltReason;
import org.pentad.core.HostCalls;
import org.pentad.core.Slot;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.RegisterFile;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.files.TextFiles;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/** The system calls of MARS that use the console, with sbrk, exit and random numbers. None reaches the host's files. */
final class MarsCalls implements HostCalls, Stateful {
    private static final int V0 = 2;
    private static final int A0 = 4;
    private static final int A1 = 5;
    private static final int GP = 28;
    private static final int SP = 29;

    private record MemoryLayout(int globalPointer, int heap, int heapLimit, int stackPointer) {}

    private static final MemoryLayout COMPACT = new MemoryLayout(0x1800, 0x2000, BuaaCpu.DATA_END, 0x2ffc);
    private static final MemoryLayout DEFAULT = new MemoryLayout(0x10008000, 0x10040000, 0x10400000, 0x7fffeffc);

    private static final int PRINT_INTEGER = 1;
    private static final int PRINT_STRING = 4;
    private static final int READ_INTEGER = 5;
    private static final int READ_STRING = 8;
    private static final int SBRK = 9;
    private static final int EXIT = 10;
    private static final int PRINT_CHARACTER = 11;
    private static final int READ_CHARACTER = 12;
    private static final int EXIT_WITH_STATUS = 17;
    private static final int SLEEP = 32;
    private static final int PRINT_HEXADECIMAL = 34;
    private static final int PRINT_BINARY = 35;
    private static final int PRINT_UNSIGNED = 36;
    private static final int SET_SEED = 40;
    private static final int RANDOM = 41;
    private static final int RANDOM_BELOW = 42;

    private static final int MAX_LINE = 4096;

    private final Guest guest;
    private final RegisterFile registers;
    private final MemoryLayout layout;
    private int heapEnd;
    private long seed;
    private boolean atLineStart = true;

    /** Whether the last call read the first character of a line. */
    private boolean afterFirstCharacter;

    private boolean afterReturn;

    private MarsCalls(Guest guest) {
        this.guest = guest;
        registers = guest.core().cpu.registers;
        List<Segment> segments = guest.program().segments();
        layout = segments.stream().anyMatch(segment -> segment.contains(DEFAULT.stackPointer)) ? DEFAULT : COMPACT;
        heapEnd = layout.heap;
        for (Segment segment : segments) {
            // MARS would hand out memory that large data already fills.
            int end = segment.address() + segment.bytes().length;
            if (segment.address() >= 0 && segment.address() < layout.heapLimit && end > heapEnd) {
                heapEnd = Math.min((end + 3) & ~3, layout.heapLimit);
            }
        }
    }

    static MarsCalls attach(Guest guest) {
        MarsCalls calls = new MarsCalls(guest);
        guest.core().setHostCalls(calls);

        if (calls.layout.equals(DEFAULT) || isWrittenForMars(guest.program())) {
            calls.registers.set(GP, calls.layout.globalPointer);
            calls.registers.set(SP, calls.layout.stackPointer);
        }
        return calls;
    }

    /** A test for a CPU expects all registers to be 0, and makes no system call. */
    private static boolean isWrittenForMars(Program program) {
        return program.anyInstruction(instruction -> instruction.op == Op.SYSCALL);
    }

    @Override
    public boolean call(Slot slot) {
        if (slot.instruction.op != Op.SYSCALL) {
            return false;
        }
        int argument = registers.get(A0);
        switch (registers.get(V0)) {
            case PRINT_INTEGER -> print(Integer.toString(argument));
            case PRINT_UNSIGNED -> print(Integer.toUnsignedString(argument));
            case PRINT_HEXADECIMAL -> print("0x" + HexFormat.of().toHexDigits(argument));
            case PRINT_BINARY ->
                print(Long.toBinaryString(Semantics.pair(1, argument)).substring(1));
            case PRINT_CHARACTER -> guest.cable().print(argument);
            case PRINT_STRING -> printString(argument);
            case READ_INTEGER -> readInteger(slot);
            case READ_CHARACTER -> readCharacter(slot);
            case READ_STRING -> readString(argument, registers.get(A1));
            case SBRK -> extendHeap(slot, argument);
            case SLEEP -> {}
            case SET_SEED -> seed = registers.get(A1);
            case RANDOM -> give(slot, A0, random().nextInt());
            case RANDOM_BELOW -> randomBelow(slot, registers.get(A1));
            case EXIT -> guest.core().end(HaltReason.EXIT_CALL, 0);
            case EXIT_WITH_STATUS -> guest.core().end(HaltReason.EXIT_CALL, argument);
            default -> fail("it makes MARS's system call " + registers.get(V0) + ", which pentad does not have");
        }
        return true;
    }

    private void print(String text) {
        text.chars().forEach(guest.cable()::print);
    }

    private void printString(int start) {
        for (int address = start; guest.memory().readByte(address).orElse(0) != 0; address++) {
            guest.cable().print(guest.memory().readByte(address).orElseThrow());
        }
    }

    private void readInteger(Slot slot) {
        String line = TextFiles.decode(readLine().getBytes(ISO_8859_1)).strip();
        try {
            give(slot, V0, Integer.parseInt(line));
        } catch (NumberFormatException e) {
            fail("it wants an integer on a line of its own, and got " + (line.isEmpty() ? "none" : "'" + line + "'"));
        }
    }

    private void readCharacter(Slot slot) {
        int character = read();
        afterFirstCharacter = atLineStart && character != '\n';
        atLineStart = character == '\n';
        give(slot, V0, character);
    }

    /**
     * MARS takes a whole line for a character on the command line, and one key in its window. Input made for either
     * works if a character that is alone on its line takes the line's end with it.
     */
    private int read() {
        int typed = guest.input().getAsInt();
        if (typed == '\n' && afterReturn) {
            typed = guest.input().getAsInt();
        }
        // CR, LF and both together each end a line.
        afterReturn = typed == '\r';
        int character = afterReturn ? '\n' : typed;
        boolean endsLoneCharacter = afterFirstCharacter && character == '\n';
        afterFirstCharacter = false;
        atLineStart |= endsLoneCharacter;
        return endsLoneCharacter ? read() : character;
    }

    private void readString(int buffer, int size) {
        String line = readLine() + "\n";
        int length = Math.min(line.length(), size - 1);
        for (int i = 0; i <= length; i++) {
            guest.memory().writeByte(buffer + i, i < length ? line.charAt(i) : 0);
        }
    }

    private String readLine() {
        StringBuilder line = new StringBuilder();
        for (int c = read(); c != -1 && c != '\n' && line.length() < MAX_LINE; c = read()) {
            line.append((char) c);
        }
        atLineStart = true;
        return line.toString();
    }

    private void extendHeap(Slot slot, int bytes) {
        if (bytes < 0 || bytes > layout.heapLimit - heapEnd) {
            fail("it asks sbrk for " + bytes + " bytes, and " + (layout.heapLimit - heapEnd) + " are left"
                    + (layout.equals(COMPACT) ? "; '.data 0x10010000' gives it MARS's larger default layout" : ""));
            return;
        }
        give(slot, V0, heapEnd);
        heapEnd += (bytes + 3) & ~3;
    }

    private void randomBelow(Slot slot, int bound) {
        if (bound <= 0) {
            fail("it asks for a random number from 0 to below " + bound);
        } else {
            give(slot, A0, random().nextInt(bound));
        }
    }

    /** Each run draws the same numbers, so that it can be repeated. */
    private Random random() {
        seed = new Random(seed).nextLong();
        return new Random(seed);
    }

    private static void give(Slot slot, int register, int value) {
        slot.destination = register;
        slot.result = value;
    }

    private void fail(String why) {
        guest.notices()
                .accept("the program stops at "
                        + guest.program()
                                .debugInfo()
                                .get()
                                .describe(guest.core().pc()) + ": " + why);
        guest.core().end(HaltReason.EXIT_CALL, 1);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public boolean answersSyscalls() {
        return true;
    }

    @Override
    public void transfer(State state) {
        heapEnd = state.of(heapEnd);
        seed = state.of(seed);
        atLineStart = state.of(atLineStart);
        afterFirstCharacter = state.of(afterFirstCharacter);
        if (state.version() >= 2) {
            afterReturn = state.of(afterReturn);
        }
    }
}
