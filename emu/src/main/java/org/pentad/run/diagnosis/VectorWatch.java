package org.pentad.run.diagnosis;

import java.util.Optional;
import org.pentad.devices.Bus;
import org.pentad.devices.MemoryType;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Harness;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.cpu.TrapRegisters;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.isa.Instruction;
import org.pentad.isa.Op;
import org.pentad.program.DebugInfo;
import org.pentad.run.inspect.stack.CodeReader;

/** Finds an exception that has no handler: its vector holds zeros, the program's start, or the middle of a function. */
final class VectorWatch implements Stateful {
    /** A kernel may leave one vector empty, and let it slide over nops into the next. */
    private static final int EMPTY_WORDS = 1024;

    private static final int VECTOR_AREA_WORDS = 256;

    /** Starting again is a way to handle an exception, unless that leads to the same one. */
    private static final int RESTARTS = 3;

    private static final int FIRST_WORDS = 16;

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final CodeMap map;
    private final TrapRecord firstRestart = new TrapRecord();
    private int restarts;

    /** The last two vectors that the program's file shows not to lie inside a function. */
    private int cleared = -1;

    private int clearedBefore = -1;

    VectorWatch(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        machine = diagnosis.machine;
        map = diagnosis.map;
    }

    void trapped(TrapRecord trap) {
        int index = machine.cpu.mmu.locateFetch(trap.handler);
        boolean filled = index != Bus.NOWHERE && machine.cpu.mmu.words[index] != 0;
        int zeros = filled ? 0 : map.zeros(trap.handler, EMPTY_WORDS);
        boolean restartsProgram =
                trap.handler + zeros * Integer.BYTES == machine.program().entry();
        if (!filled && isInQemusBootLoader(trap.handler)) {
            declare(trap, "lies in the boot loader's ROM, which handles nothing");
        } else if (zeros == EMPTY_WORDS || (restartsProgram && zeros >= VECTOR_AREA_WORDS)) {
            boolean memory = machine.memory.readCode(trap.handler).isPresent();
            declare(trap, memory ? "holds only zeros" : "lies where there is no memory");
        } else if (restartsProgram) {
            restarted(trap);
        } else if (trap.handler != cleared && trap.handler != clearedBefore) {
            lookInside(trap);
        }
    }

    void returned() {
        if (restarts > 0 && machine.traps.latest().pc == firstRestart.pc) {
            restarts = 0;
        }
    }

    /** On Malta its code follows the vectors too closely for their zeros to count. */
    private boolean isInQemusBootLoader(int vector) {
        Board board = machine.board();
        return board.cpu().isQemus()
                && machine.media.rom() == null
                && board.has(Harness.Feature.BOOT_ARGUMENTS)
                && isInRom(vector)
                && map.original(vector).isEmpty();
    }

    private boolean isInRom(int vector) {
        return machine.board()
                .find(MemoryType.ROM)
                .filter(rom -> rom.contains(machine.board().cpu().physical(vector)))
                .isPresent();
    }

    private boolean hasEBase() {
        CpuModel model = machine.board().cpu().model();
        return model == null || model.release > 1;
    }

    private void restarted(TrapRecord trap) {
        if (restarts == 0 || trap.pc != firstRestart.pc) {
            firstRestart.copyFrom(trap);
            restarts = 0;
        }
        if (++restarts % RESTARTS == 0) {
            // The restarts have used the stack again, so the latest has the better backtrace.
            TrapRecord latest = new TrapRecord().copyFrom(trap);
            latest.cycle = firstRestart.cycle;
            declare(latest, "is the program's own start, so it boots again and again");
        }
    }

    private void lookInside(TrapRecord trap) {
        Optional<DebugInfo.Symbol> function = ordinaryFunctionAround(trap.handler);
        if (function.isEmpty()) {
            clearedBefore = cleared;
            cleared = trap.handler;
        } else if (map.original(trap.handler).equals(machine.memory.readCode(trap.handler))) {
            declare(trap, "lies in the middle of the function " + function.get().name());
        }
    }

    private Optional<DebugInfo.Symbol> ordinaryFunctionAround(int vector) {
        if (!machine.board().cpu().translates() || !map.isCode(vector) || startsLikeHandler(vector)) {
            return Optional.empty();
        }
        CodeReader code = new CodeReader(machine, machine.debugInfo());
        return code.function(vector).filter(function -> {
            boolean compiled = false;
            for (int offset = 0; offset < function.size(); offset += Integer.BYTES) {
                Instruction instruction = original(function.address() + offset);
                if (belongsToHandler(instruction)) {
                    return false;
                }
                compiled |= code.isReturn(instruction) || code.opensFrame(instruction);
            }
            return compiled && function.address() != vector;
        });
    }

    /** A quick test, so that the symbols of a healthy kernel need not be read. */
    private boolean startsLikeHandler(int vector) {
        Instruction first = original(vector);
        boolean handler = first.transfersControl && !first.isCall() && !CodeReader.isConditional(first);
        for (int i = 0; i < FIRST_WORDS && !handler; i++) {
            handler = belongsToHandler(original(vector + i * Integer.BYTES));
        }
        return handler;
    }

    private boolean belongsToHandler(Instruction instruction) {
        TrapRegisters registers = machine.cpu.trapRegisters;
        return instruction.op == Op.RETURN_FROM_TRAP
                || machine.cpu.isa().abi.isForHandlers(instruction.destination)
                || (instruction.op == Op.MFC0
                        && (instruction.immediate == registers.epc().number()
                                || instruction.immediate == registers.cause().number()));
    }

    private Instruction original(int address) {
        return machine.cpu.decoder.decode(map.original(address).orElse(0));
    }

    private void declare(TrapRecord trap, String state) {
        diagnosis.declare(report -> {
            report.headline("%s has no handler: the vector at 0x%08x %s"
                    .formatted(trap.isFault() ? "an exception" : "the " + trap.trap.description, trap.handler, state));
            report.firstFault(trap);
            if (!diagnosis.overwrites.hasDestroyed(trap.handler) && !entersDebugMode(trap)) {
                report.hint(advice(trap));
            }
        });
    }

    private boolean entersDebugMode(TrapRecord trap) {
        return trap.trap == Trap.BREAKPOINT && machine.cpu.decoder.decode(trap.word).op == Op.SDBBP;
    }

    private String advice(TrapRecord trap) {
        String unmeant = trap.isFault() ? "if the exception is meant to happen, " : "";
        return switch (machine.cpu.vectorSource()) {
            case HANDLER_REGISTER -> unmeant + "write a handler's address to mtvec first";
            case WIRED -> unmeant + "put a handler after '.ktext 0x%x'".formatted(trap.handler);
            case BOOTSTRAP ->
                "Status.BEV is still 1, which puts the vectors in ROM; clear it once the handlers are in RAM"
                        + (machine.board().cpu().isQemus() ? ". QEMU starts a kernel with it" : "");
            case BASE_REGISTER ->
                unmeant
                        + "link or copy a handler to 0x%08x first".formatted(trap.handler)
                        + (hasEBase()
                                ? ", or point EBase (now 0x%08x) at the vectors".formatted(machine.cpu.vectorBase())
                                : "");
        };
    }

    @Override
    public void transfer(State state) {
        state.section("first-restart", firstRestart);
        restarts = state.of(restarts);
    }
}
