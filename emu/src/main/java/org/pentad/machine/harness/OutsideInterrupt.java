package org.pentad.machine.harness;

import org.pentad.core.AddressTrigger;
import org.pentad.core.Core;
import org.pentad.core.CoreEvents;
import org.pentad.core.SeesReplays;
import org.pentad.core.Slot;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.Trap;
import org.pentad.devices.InterruptGenerator;

/** Tells an {@link InterruptGenerator} where the program is. It also has the processor sample its lines, for as long as they change. */
record OutsideInterrupt(Cpu cpu, InterruptGenerator generator) implements AddressTrigger, CoreEvents, SeesReplays {
    static void attach(Core core, InterruptGenerator generator) {
        OutsideInterrupt interrupt = new OutsideInterrupt(core.cpu, generator);
        core.addTrigger(interrupt);
        core.addListener(interrupt);
    }

    @Override
    public boolean watches(int pc) {
        return generator.watches(pc);
    }

    @Override
    public boolean needsEveryCycle() {
        return cpu.lagsBehindLines();
    }

    @Override
    public void reach(int pc) {
        generator.reach(pc);
        cpu.sampleLines();
    }

    @Override
    public void trapped(Slot victim, int handler) {
        if (victim.trap == Trap.INTERRUPT) {
            generator.interruptTaken(cpu.readControl(Cp0.STATUS) >>> Cp0.LINES_SHIFT);
        }
    }
}
