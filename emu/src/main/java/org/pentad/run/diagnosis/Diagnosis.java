package org.pentad.run.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.State;
import org.pentad.emu.core.CoreEvents;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.core.SeesReplays;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.machine.HealthMonitor;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;

/**
 * Stops a guest that is stuck for good, and says why. It sees only rare events and hands them to a watch for each
 * kind of trouble. Their state is part of the machine's, so a verdict comes at the same cycle however the run is
 * sliced, saved or taken back.
 */
public final class Diagnosis implements HealthMonitor, CoreEvents, SeesReplays {
    final Machine machine;
    final CodeMap map;
    final CodeWatch overwrites;
    final ReturnWatch returns;
    final KernelFaultWatch kernelFaults;

    private final VectorWatch vectors;
    private final RetryWatch retries;
    private final NestingWatch nesting;
    private final InterruptWatch interrupts;
    private final StrayWatch strays;

    /** Only on one of QEMU's processors. */
    private final @Nullable Cp0ModelWatch model;

    private final @Nullable Cp0ErlWatch errorLevel;

    /** Whether the latest trap has ended the run. */
    private boolean declared;

    /** Whether a handler has returned since the last trap, and where to. */
    private boolean returned;

    private int returnTarget;

    private Diagnosis(Machine machine) {
        this.machine = machine;
        map = new CodeMap(machine);
        overwrites = new CodeWatch(this);
        returns = new ReturnWatch(this);
        vectors = new VectorWatch(this);
        retries = new RetryWatch(this);
        nesting = new NestingWatch(this);
        interrupts = new InterruptWatch(this);
        strays = new StrayWatch(this);
        kernelFaults = new KernelFaultWatch(this);
        CpuModel named = machine.board().cpu().model();
        model = named == null ? null : new Cp0ModelWatch(this, named);
        errorLevel = named == null ? null : new Cp0ErlWatch(machine);
    }

    /** Watches a machine that has not run yet, and returns it. */
    public static Machine watch(Machine machine) {
        Diagnosis diagnosis = new Diagnosis(machine);
        machine.setMonitor(diagnosis);
        machine.core.hooks.addListener(diagnosis);
        machine.cpu.mmu.watch(diagnosis.overwrites);
        diagnosis.strays.attach();
        if (diagnosis.model != null) {
            diagnosis.model.attach();
        }
        return machine;
    }

    @Override
    public void trapped(Slot victim, int handler) {
        // On a board without exceptions, the first ends the run.
        if (machine.core.haltReason() == HaltReason.NONE) {
            TrapRecord trap = machine.traps.latest();
            boolean resumed = returned && returnTarget == trap.restartAddress();
            returned = false;
            declared = false;
            vectors.trapped(trap);
            interrupts.trapped(trap, resumed);
            retries.trapped(trap, resumed);
            nesting.trapped(trap);
            kernelFaults.trapped(trap);
            if (model != null && !declared) {
                model.trapped(trap);
            }
        }
    }

    @Override
    public void ranSystemInstruction(Slot slot) {
        interrupts.lookAtLines();
        if (slot.instruction.op == Op.RETURN_FROM_TRAP) {
            returned = true;
            returnTarget = slot.target;
            returns.returned(slot);
            vectors.returned();
            retries.returned(returnTarget);
            kernelFaults.returned(returnTarget);
            if (errorLevel != null) {
                errorLevel.returned(slot);
            }
        }
    }

    @Override
    public void accessedDevice(Slot slot, int physical) {
        boolean store = slot.instruction.kind == InstructionKind.STORE;
        interrupts.accessedDevice(store, physical);
        retries.accessedDevice(store);
    }

    @Override
    public void accessedMemory(Slot slot, int physical) {
        overwrites.accessed(slot, physical);
    }

    @Override
    public void fetchedOutsideMemory(Slot slot, int physical) {
        strays.fetchedOutsideMemory(slot, physical);
    }

    @Override
    public void checkUp() {
        strays.checkUp();
        kernelFaults.checkUp();
        if (errorLevel != null) {
            errorLevel.checkUp(machine.idleSkipper.isIdle());
        }
    }

    @Override
    public Outcome explain(Outcome outcome, List<String> quoted) {
        HaltReason halt = machine.core.haltReason();
        if (errorLevel != null) {
            errorLevel.checkUp(halt == HaltReason.SPINS || halt == HaltReason.SLEEPS);
        }
        return new EndReport(this).explain(outcome, quoted);
    }

    @Override
    public String whereabouts() {
        return new EndReport(this).whereabouts(List.of());
    }

    @Override
    public String kernelTrouble() {
        return new EndReport(this).kernelTrouble();
    }

    @Override
    public String blockedInterrupts() {
        BlockedInterrupts blocked = new BlockedInterrupts(machine);
        if (!blocked.anyLeftUndone()) {
            return "";
        }
        DiagnosisReport report = new DiagnosisReport(this);
        blocked.writeLeftUndone(report);
        return report.details();
    }

    @Override
    public byte[] upcomingOutput() {
        return ReplayMachine.of(machine).map(ReplayMachine::nextLines).orElse(new byte[0]);
    }

    /** Adds what may have led to the trouble. */
    void addSuspicions(DiagnosisReport report) {
        overwrites.mention(report);
        interrupts.mention(report);
    }

    /** Why the trap has come, if that is due to which of QEMU's processors this is. */
    Optional<String> blameModel(TrapRecord trap) {
        return model == null ? Optional.empty() : model.explain(trap);
    }

    /** Ends the run. The report is written once the cycle is over. */
    void declare(Consumer<DiagnosisReport> verdict) {
        declared = true;
        machine.declareStuck(() -> {
            DiagnosisReport report = new DiagnosisReport(this);
            verdict.accept(report);
            addSuspicions(report);
            return "stuck: " + report.text();
        });
    }

    @Override
    public void transfer(State state) {
        returned = state.of(returned);
        returnTarget = state.of(returnTarget);
        state.section("overwrites", overwrites);
        state.section("returns", returns);
        state.section("vectors", vectors);
        state.section("retries", retries);
        state.section("nesting", nesting);
        state.section("interrupts", interrupts);
        state.section("kernel-faults", kernelFaults);
    }
}
