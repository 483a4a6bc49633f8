package org.pentad.emu.machine.harness;

import java.util.Map;
import java.util.OptionalInt;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.NscsccConfreg;
import org.pentad.devices.Stateful;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Harness;
import org.pentad.emu.core.AddressTrigger;
import org.pentad.emu.core.Core;
import org.pentad.emu.core.CoreEvents;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.core.SeesReplays;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.AddressWatch;
import org.pentad.isa.Op;

/** Builds what a board's {@link Harness} describes: how a program ends, and how it gives its verdict. */
public final class TestBench {

    private static final int NSCSCC_PASS = 1;

    private TestBench() {}

    /** Returns the parts that have state, by the names of their sections. */
    public static Map<String, Stateful> attach(Guest guest) {
        Board board = guest.board();
        Core core = guest.core();
        guest.bus().find(InterruptGenerator.class).ifPresent(generator -> OutsideInterrupt.attach(core, generator));
        if (board.has(Harness.Feature.END_OF_TEXT)) {
            core.hooks.addTrigger(new TextEnd(guest));
        }
        if (board.has(Harness.Feature.MAIN_FUNCTION)) {
            int back = board.start() - Integer.BYTES;
            core.cpu.registers.set(board.isa().abi.ra(), back);
            core.hooks.addTrigger(new OnReaching(back, () -> core.end(HaltReason.RETURNED, 0)));
        }
        if (board.has(Harness.Feature.OPTIONAL_HANDLER) && !hasHandler(guest)) {
            core.forbidExceptions();
        }
        if (board.has(Harness.Feature.VERDICT_LED)) {
            guest.bus().find(NscsccConfreg.class).ifPresent(registers -> watchVerdictLed(core, registers));
        }
        if (board.has(Harness.Feature.TO_HOST)) {
            guest.program().debugInfo().get().symbol("tohost").ifPresent(symbol -> {
                ToHost toHost = new ToHost(core, symbol.address());
                core.cpu.mmu.watch(toHost);
                core.hooks.addListener(toHost);
            });
        }
        if (board.has(Harness.Feature.UHI_EXIT) && !board.has(Harness.Feature.SEMIHOSTING)) {
            core.setHostCalls(slot -> Semihosting.answerExit(core, slot));
        }
        return board.has(Harness.Feature.MARS_CALLS) ? Map.of("mars-calls", MarsCalls.attach(guest)) : Map.of();
    }

    /** Where a register names the handler, any program that returns from a trap has one. */
    private static boolean hasHandler(Guest guest) {
        OptionalInt handler = guest.board().cpu().fixedHandler();
        return handler.isPresent()
                ? guest.program().segments().stream()
                        .anyMatch(segment -> segment.executable() && segment.contains(handler.getAsInt()))
                : guest.program().anyInstruction(instruction -> instruction.op == Op.RETURN_FROM_TRAP);
    }

    private record OnReaching(int address, Runnable action) implements AddressTrigger, SeesReplays {
        @Override
        public boolean watches(int pc) {
            return pc == address;
        }

        @Override
        public void reach(int pc) {
            if (watches(pc)) {
                action.run();
            }
        }
    }

    private static void watchVerdictLed(Core core, NscsccConfreg registers) {
        core.hooks.addTrigger(new OnReaching(Harness.VERDICT_ADDRESS, () -> {
            // A program that is no test may pass through here with the LED still dark.
            if (registers.verdict() != 0) {
                core.end(HaltReason.VERDICT, registers.verdict() == NSCSCC_PASS ? 0 : 1);
            }
        }));
    }

    /** A RISC-V test stores 1 here for a pass, or twice the number of the failed case plus 1. */
    private record ToHost(Core core, int address) implements AddressWatch, CoreEvents, SeesReplays {
        @Override
        public boolean covers(int virtual, int physical, int length, boolean store) {
            return store && physical == (address & -length);
        }

        @Override
        public void accessedMemory(Slot slot, int physical) {
            if (slot.writesMemory() && physical == address && slot.wordAfter != 0) {
                core.end(HaltReason.VERDICT, slot.wordAfter >>> 1);
            }
        }
    }
}
