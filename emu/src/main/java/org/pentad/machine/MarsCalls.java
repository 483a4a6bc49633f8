package org.pentad.machine;

import java.util.HexFormat;
import org.pentad.core.Ending;
import org.pentad.core.HostCalls;
import org.pentad.core.Slot;
import org.pentad.cpu.CourseCpu;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.image.Program;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/** The system calls of MARS that use the console, with {@code sbrk} and {@code exit}. None reaches the host's files. */
final class MarsCalls implements HostCalls, Stateful {
    private static final int V0 = 2;
    private static final int A0 = 4;
    private static final int A1 = 5;
    private static final int GP = 28;
    private static final int SP = 29;

    // MARS's compact layout, with data at address 0.
    private static final int GLOBAL_POINTER = 0x1800;
    private static final int HEAP = 0x2000;
    private static final int STACK_POINTER = 0x2ffc;

    private static final int PRINT_INTEGER = 1;
    private static final int PRINT_STRING = 4;
    private static final int READ_INTEGER = 5;
    private static final int READ_STRING = 8;
    private static final int SBRK = 9;
    private static final int EXIT = 10;
    private static final int PRINT_CHARACTER = 11;
    private static final int READ_CHARACTER = 12;
    private static final int EXIT_WITH_STATUS = 17;
    private static final int PRINT_HEXADECIMAL = 34;
    private static final int PRINT_BINARY = 35;
    private static final int PRINT_UNSIGNED = 36;

    private static final int MAX_LINE = 4096;

    private final Machine machine;
    private final int[] registers;
    private int heapEnd = HEAP;

    private MarsCalls(Machine machine) {
        this.machine = machine;
        registers = machine.cpu.registers;
    }

    static void attach(Machine machine) {
        MarsCalls calls = new MarsCalls(machine);
        machine.core.setHostCalls(calls);
        machine.addPart(calls);
        if (isWrittenForMars(machine.program())) {
            calls.registers[GP] = GLOBAL_POINTER;
            calls.registers[SP] = STACK_POINTER;
        }
    }

    /** A test for a CPU expects all registers to be 0, and makes no system call. */
    private static boolean isWrittenForMars(Program program) {
        return ProgramText.anyInstruction(program, instruction -> instruction.op == Op.SYSCALL);
    }

    @Override
    public boolean call(Slot slot) {
        if (slot.instruction.op != Op.SYSCALL) {
            return false;
        }
        int argument = registers[A0];
        switch (registers[V0]) {
            case PRINT_INTEGER -> print(Integer.toString(argument));
            case PRINT_UNSIGNED -> print(Integer.toUnsignedString(argument));
            case PRINT_HEXADECIMAL -> print("0x" + HexFormat.of().toHexDigits(argument));
            case PRINT_BINARY ->
                print(Long.toBinaryString(Semantics.pair(1, argument)).substring(1));
            case PRINT_CHARACTER -> machine.hardware.cable.print(argument);
            case PRINT_STRING -> printString(argument);
            case READ_INTEGER -> readInteger(slot);
            case READ_CHARACTER -> give(slot, machine.readInput());
            case READ_STRING -> readString(argument, registers[A1]);
            case SBRK -> extendHeap(slot, argument);
            case EXIT -> machine.core.end(Ending.EXIT_CALL, 0);
            case EXIT_WITH_STATUS -> machine.core.end(Ending.EXIT_CALL, argument);
            default -> fail("it makes MARS's system call " + registers[V0] + ", which pentad does not have");
        }
        return true;
    }

    private void print(String text) {
        text.chars().forEach(machine.hardware.cable::print);
    }

    private void printString(int start) {
        for (int address = start; machine.memory.readByte(address).orElse(0) != 0; address++) {
            machine.hardware.cable.print(machine.memory.readByte(address).orElseThrow());
        }
    }

    private void readInteger(Slot slot) {
        String line = readLine().strip();
        try {
            give(slot, Integer.parseInt(line));
        } catch (NumberFormatException e) {
            fail("it wants an integer on a line of its own, and got " + (line.isEmpty() ? "none" : "'" + line + "'"));
        }
    }

    private void readString(int buffer, int size) {
        String line = readLine() + "\n";
        int length = Math.min(line.length(), size - 1);
        for (int i = 0; i <= length; i++) {
            machine.memory.writeByte(buffer + i, i < length ? line.charAt(i) : 0);
        }
    }

    private String readLine() {
        StringBuilder line = new StringBuilder();
        for (int c = machine.readInput(); c != -1 && c != '\n' && line.length() < MAX_LINE; c = machine.readInput()) {
            if (c != '\r') {
                line.append((char) c);
            }
        }
        return line.toString();
    }

    private void extendHeap(Slot slot, int bytes) {
        if (bytes < 0 || bytes > CourseCpu.DATA_END - heapEnd) {
            fail("it asks sbrk for " + bytes + " bytes, and " + (CourseCpu.DATA_END - heapEnd) + " are left");
            return;
        }
        give(slot, heapEnd);
        heapEnd += (bytes + 3) & ~3;
    }

    private static void give(Slot slot, int value) {
        slot.destination = V0;
        slot.result = value;
    }

    private void fail(String why) {
        machine.notice(
                "the program stops at " + machine.program().debugInfo().get().describe(machine.core.pc()) + ": " + why);
        machine.core.end(Ending.EXIT_CALL, 1);
    }

    @Override
    public void transfer(State state) {
        heapEnd = state.of(heapEnd);
    }
}
