package org.pentad.check;

import java.util.List;
import java.util.Objects;
import org.pentad.check.sim.CpuOutput;
import org.pentad.diff.Diff;
import org.pentad.diff.Divergence;
import org.pentad.diff.LogLine;
import org.pentad.diff.WriteLog;
import org.pentad.setup.Plan;

/** A program that has run on the CPU, and how its log compares. */
record Trial(String source, List<Integer> interrupts, Plan plan, CpuOutput output, Diff.DiffResult result) {
    boolean passed() {
        return result.matches();
    }

    Divergence divergence() {
        return Objects.requireNonNull(result.divergence());
    }

    List<LogLine> lines() {
        return WriteLog.linesOf(TrialRunner.LOG, output.log());
    }
}
