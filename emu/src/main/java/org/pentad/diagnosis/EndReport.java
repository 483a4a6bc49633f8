package org.pentad.diagnosis;

import java.util.Optional;
import org.pentad.board.Harness;
import org.pentad.core.HaltReason;
import org.pentad.cpu.Trap;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;
import org.pentad.machine.TrapRecord;

/** Adds to the end of a run that no watch has stopped: where the guest was, and what had gone wrong before. */
final class EndReport {
    private final Diagnosis diagnosis;
    private final KernelFaultWatch kernelFaults;
    private final Machine machine;
    private final DiagnosisReport report;

    EndReport(Diagnosis diagnosis, KernelFaultWatch kernelFaults) {
        this.diagnosis = diagnosis;
        this.kernelFaults = kernelFaults;
        machine = diagnosis.machine;
        report = new DiagnosisReport(diagnosis);
    }

    Outcome explain(Outcome outcome) {
        HaltReason haltReason = machine.core.haltReason();
        Outcome.EndReason status = outcome.status();
        boolean hangs = haltReason == HaltReason.SPINS || haltReason == HaltReason.SLEEPS;
        boolean saysItself = haltReason == HaltReason.VERDICT
                || (haltReason == HaltReason.EXIT_CALL && machine.board().has(Harness.Feature.MARS_CALLS));
        if (status == Outcome.EndReason.SATISFIED || saysItself) {
            return outcome;
        }
        if (haltReason == HaltReason.UNHANDLED_TRAP) {
            return new Outcome(status, outcome.message() + unhandled(machine.traps.latest()));
        }
        if (hangs && kernelFaults.isFatal()) {
            kernelFaults.writeDeadEnd(report);
            diagnosis.addSuspicions(report);
            return new Outcome(Outcome.EndReason.STUCK, "stuck: " + report.text());
        }
        boolean asMeant = status == Outcome.EndReason.HALTED
                && !(hangs && kernelFaults.openFault().isPresent());
        return asMeant ? outcome : new Outcome(status, outcome.message() + whereabouts());
    }

    String whereabouts() {
        kernelFaults
                .openFault()
                .flatMap(fault -> report.faultAndCause("a fault that no handler has returned from", fault))
                .ifPresent(cause -> report.firstSection("earlier, " + cause));
        String mode = machine.cpu.inUserMode() ? "in user mode" : "";
        report.section("the guest was %s:"
                .formatted(String.join(" ", activity(), mode, "here").strip().replace("  ", " ")));
        if (machine.core.haltReason() != HaltReason.EXIT_CALL) {
            report.instruction(machine.core.pc());
        }
        report.backtrace(Backtrace.of(machine, report.info));
        report.section(CpuText.interrupts(machine));
        diagnosis.addSuspicions(report);
        return report.details();
    }

    private String activity() {
        if (machine.awaitsInput()) {
            return "waiting for input";
        }
        if (machine.idleSkipper.isDeadEnd()) {
            return "looping";
        }
        return machine.idleSkipper.isIdle() ? "idle" : "";
    }

    private String unhandled(TrapRecord trap) {
        Optional<String> cause = report.faultAndCause("first fault", trap);
        if (cause.isPresent()) {
            report.firstSection("earlier, " + cause.get());
        } else if (trap.trap == Trap.BRANCH_IN_DELAY_SLOT) {
            report.hint("the instruction after a branch always runs, and may not be a branch itself; if the program"
                    + " was written for MARS's default, add --no-delay-slot");
        } else if (trap.trap == Trap.RESERVED_INSTRUCTION
                && !machine.config.instructions().isEmpty()) {
            report.hint("check that the --isa file lists this instruction");
        } else if (trap.trap == Trap.MISALIGNED) {
            report.hint("a word's address must be a multiple of 4, and a halfword's of 2; '.align 2' aligns data");
        } else {
            report.hint("for exceptions and CP0, use --board buaa-p7 and a handler at 0x4180");
        }
        diagnosis.addSuspicions(report);
        return report.details();
    }
}
