package org.pentad.machine.harness;

import org.pentad.board.Boards;
import org.pentad.core.AddressTrigger;
import org.pentad.core.Core;
import org.pentad.core.CoreEvents;
import org.pentad.core.HaltReason;
import org.pentad.core.SeesReplays;
import org.pentad.core.Slot;
import org.pentad.cpu.AddressWatch;
import org.pentad.cpu.RegisterFile;
import org.pentad.devices.NscsccConfreg;
import org.pentad.machine.Machine;

/** What surrounds a processor in each course's simulation: how a program ends, and how it gives its verdict. */
public final class TestBench {
    /** The exit call of the MIPS Unified Hosting Interface is {@code sdbbp 1}, with 1 in $t9 and the status in $a0. */
    private static final int UHI_CALL = 0x7000007f;

    private static final int UHI_EXIT = 1;
    private static final int T9 = 25;
    private static final int A0 = 4;
    private static final int NSCSCC_PASS = 1;

    private TestBench() {}

    public static void attach(Machine machine) {
        switch (machine.board().processor()) {
            case BUAA_P6, BUAA_P7 -> TextEnd.attach(machine);
            case NSCSCC -> endAtVerdict(machine);
            case RV32 ->
                machine.program().debugInfo().get().symbol("tohost").ifPresent(symbol -> {
                    ToHost toHost = new ToHost(machine.core, symbol.address());
                    machine.cpu.mmu.watch(toHost);
                    machine.core.addListener(toHost);
                });
            case MIPS, MIPS_QEMU, MIPS_2015 -> machine.core.setHostCalls(slot -> answerExitCall(machine, slot));
        }
    }

    private static boolean answerExitCall(Machine machine, Slot slot) {
        RegisterFile registers = machine.cpu.registers;
        boolean exits = slot.instruction.word == UHI_CALL && registers.get(T9) == UHI_EXIT && !machine.cpu.inUserMode();
        if (exits) {
            machine.core.end(HaltReason.EXIT_CALL, registers.get(A0));
        }
        return exits;
    }

    private static void endAtVerdict(Machine machine) {
        machine.core.addTrigger(new VerdictLed(
                machine.core, machine.hardware.find(NscsccConfreg.class).orElseThrow()));
    }

    private record VerdictLed(Core core, NscsccConfreg registers) implements AddressTrigger, SeesReplays {
        @Override
        public boolean watches(int pc) {
            return pc == Boards.NSCSCC_END;
        }

        @Override
        public void reach(int pc) {
            // A program that is no test may pass through here with the LED still dark.
            if (watches(pc) && registers.verdict() != 0) {
                core.end(HaltReason.VERDICT, registers.verdict() == NSCSCC_PASS ? 0 : 1);
            }
        }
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
