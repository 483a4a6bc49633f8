package org.pentad.run.diagnosis;

import java.util.List;
import java.util.Optional;
import org.pentad.emu.board.Harness;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.emu.machine.Outcome.EndReason;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.run.inspect.stack.Backtrace;

/** Adds to the end of a run that no watch has stopped: where the guest was, and what had gone wrong before. */
final class EndReport {
    private final Diagnosis diagnosis;
    private final KernelFaultWatch kernelFaults;
    private final Machine machine;
    private final DiagnosisReport report;

    EndReport(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        kernelFaults = diagnosis.kernelFaults;
        machine = diagnosis.machine;
        report = new DiagnosisReport(diagnosis);
    }

    Outcome explain(Outcome outcome, List<String> quoted) {
        HaltReason haltReason = machine.core.haltReason();
        EndReason status = outcome.status();
        boolean hangs = hangs();
        boolean saysItself = haltReason == HaltReason.VERDICT
                || (haltReason == HaltReason.EXIT_CALL && machine.board().has(Harness.Feature.MARS_CALLS));
        if (status == EndReason.SATISFIED || saysItself) {
            return outcome;
        }
        if (haltReason == HaltReason.UNHANDLED_TRAP) {
            return new Outcome(status, outcome.message() + unhandled(machine.traps.latest()));
        }
        if (hangs && kernelFaults.isFatal()) {
            kernelFaults.writeDeadEnd(report);
            diagnosis.addSuspicions(report);
            return new Outcome(EndReason.STUCK, "stuck: " + report.text());
        }
        boolean asMeant = status == EndReason.HALTED
                && !(hangs && kernelFaults.openFault().isPresent());
        if (asMeant && hangs) {
            new BlockedInterrupts(machine).explainHalt(report);
        }
        return new Outcome(status, outcome.message() + (asMeant ? report.details() : whereabouts(quoted)));
    }

    private boolean hangs() {
        return machine.core.haltReason() == HaltReason.SPINS || machine.core.haltReason() == HaltReason.SLEEPS;
    }

    /** Empty unless the kernel has panicked, or is in a deadlock. */
    String kernelTrouble() {
        return writeKernelTrouble(List.of()) ? report.details() : "";
    }

    private boolean writeKernelTrouble(List<String> quoted) {
        Optional<Panic> panic = Panic.find(machine);
        Optional<Deadlock> deadlock = panic.isPresent() ? Optional.empty() : Deadlock.find(machine);
        if (panic.isPresent()) {
            panic.get().write(report, quoted);
            writeFaultsBeforePanic();
        } else if (deadlock.isPresent()) {
            deadlock.get().write(report);
        } else {
            return false;
        }
        diagnosis.addSuspicions(report);
        return true;
    }

    private void writeFaultsBeforePanic() {
        kernelFaults
                .untoldFault()
                .flatMap(fault -> report.faultAndCause("before that, a fault that no handler has returned from", fault))
                .ifPresent(cause -> report.section("in short, " + cause));
        kernelFaults.nestedFault().ifPresent(fault -> report.fault("then the handler's own fault", fault));
        TrapRecord latest = machine.traps.latest();
        if (machine.traps.sinceReturn() == 1 && latest.user && latest.isFault()) {
            report.trapAndAddress("before that, a fault of a user program that was never resumed", latest);
        }
    }

    /** Lines that {@code quoted} holds already are left out of a panic's message. */
    String whereabouts(List<String> quoted) {
        if (writeKernelTrouble(quoted)) {
            return report.details();
        }
        kernelFaults
                .untoldFault()
                .flatMap(fault -> report.faultAndCause("a fault that no handler has returned from", fault))
                .ifPresent(cause -> report.firstSection("earlier, " + cause));
        kernelFaults.nestedFault().ifPresent(fault -> report.fault("then the handler's own fault", fault));
        report.section("the guest was " + activity() + (machine.cpu.inUserMode() ? "in user mode " : "") + "here:");
        if (machine.core.haltReason() != HaltReason.EXIT_CALL) {
            report.instruction(machine.core.pc());
        }
        report.backtrace(Backtrace.of(machine, report.info));
        report.section(CpuText.interrupts(machine));
        if (hangs() || machine.idleSkipper.isDeadEnd()) {
            new BlockedInterrupts(machine).writeAll(report);
        } else if (machine.idleSkipper.isIdle()) {
            new BlockedInterrupts(machine).writeLeftUndone(report);
        }
        diagnosis.addSuspicions(report);
        return report.details();
    }

    private String activity() {
        if (machine.awaitsInput()) {
            return "waiting for input ";
        }
        if (machine.idleSkipper.isDeadEnd()) {
            return "looping ";
        }
        return machine.idleSkipper.isIdle() ? "idle " : "";
    }

    private String unhandled(TrapRecord trap) {
        Optional<String> cause = report.faultAndCause("first fault", trap);
        if (cause.isPresent()) {
            report.firstSection("earlier, " + cause.get());
        } else {
            SimulatorHint.ofException(machine).ifPresentOrElse(report::hint, () -> hintAt(trap.trap));
        }
        diagnosis.addSuspicions(report);
        return report.details();
    }

    private void hintAt(Trap trap) {
        if (trap == Trap.BRANCH_IN_DELAY_SLOT) {
            report.hint("the instruction after a branch always runs, and may not be a branch itself; if the program"
                    + " was written for MARS's default, add --no-delay-slot");
        } else if (trap == Trap.RESERVED_INSTRUCTION
                && !machine.config.instructions().isEmpty()) {
            boolean boardsOwn = machine.config
                    .instructions()
                    .equals(machine.board().defaults().instructions());
            report.hint(
                    boardsOwn
                            ? "the board's processor may lack this instruction; --isa FILE gives it another set"
                            : "check that the --isa file lists this instruction");
        } else if (trap == Trap.MISALIGNED) {
            report.hint("a word's address must be a multiple of 4, and a halfword's of 2; '.align 2' aligns data");
        } else if (trap == Trap.COPROCESSOR_UNUSABLE) {
            report.hint("this is an instruction for floating point, and the processor has no FPU");
        } else if (trap == Trap.OVERFLOW && machine.board().has(Harness.Feature.OPTIONAL_HANDLER)) {
            report.hint("addu, addiu and subu wrap around instead");
        } else if (machine.board().has(Harness.Feature.MEMORY_FOR_SOURCE)) {
            report.hint("for exceptions and CP0, use --board buaa-p7 and a handler at 0x4180");
        }
    }
}
