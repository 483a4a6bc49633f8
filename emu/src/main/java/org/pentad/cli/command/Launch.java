package org.pentad.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.option.CoreOptions;
import org.pentad.cli.option.SnapshotOptions;
import org.pentad.emu.board.Harness;
import org.pentad.emu.machine.Machine;
import org.pentad.program.asm.DelaySlotHint;
import org.pentad.run.diagnosis.Diagnosis;
import org.pentad.run.session.Goals;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.SerialPorts;
import org.pentad.run.setup.Setup;
import org.pentad.util.FileGuard;
import org.pentad.util.Sizes;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A machine that is ready to run, and what there is to say of it.
 *
 * @param setup null for a machine from a snapshot
 */
record Launch(
        Machine machine, List<String> remarks, @Nullable Setup setup) {
    private static final int REUSED_RAM = 16 * Sizes.MIB;

    static Launch of(RunOptions options, Goals goals, FileGuard files) {
        Path snapshot = options.snapshot.restore;
        if (snapshot == null) {
            return of(
                    options.machine.setup(options.program, options.core, files),
                    options.core,
                    options.console.consolePort);
        }
        List<OptionSpec> fixed = Objects.requireNonNull(options.own).mixins().values().stream()
                .filter(mixin -> List.of(options.machine, options.core).contains(mixin.userObject()))
                .flatMap(mixin -> mixin.options().stream())
                // Then it only names the file of a drive that the snapshot holds.
                .filter(option ->
                        !(options.writeBack.wanted && option.longestName().equals("--disk")))
                .toList();
        options.machine.disks.forEach(disk -> files.named(disk.path()));
        Machine machine = SnapshotOptions.restore(snapshot, files, goals, options.parsed(), fixed);
        String remark = "board %s, %s from cycle %d"
                .formatted(machine.board().name(), machine.program().name(), machine.core.cycles());
        return of(machine, List.of(remark), null, options.core);
    }

    static Launch of(Setup setup, CoreOptions core) {
        return of(setup, core, 0);
    }

    private static Launch of(Setup setup, CoreOptions core, int consolePort) {
        Plan plan = consolePort == 0 ? setup.plan() : SerialPorts.withConsole(setup.plan(), consolePort);
        if (setup.board() == null && plan.config().board().ram().size() >= REUSED_RAM) {
            // The machine that has found the board is garbage now, and its pages are quicker to clear than fresh ones.
            System.gc();
        }
        return of(Diagnosis.watch(plan.build()), plan.remarks(), setup, core);
    }

    private static Launch of(Machine machine, List<String> remarks, @Nullable Setup setup, CoreOptions core) {
        machine.core.loop.setShortcuts(!core.everyCycle);
        List<String> all = new ArrayList<>(remarks);
        all.addAll(core.remarks(machine.config));
        if (core.delaySlots == null
                && machine.board().defaults().delaySlots() == null
                && machine.board().has(Harness.Feature.MARS_CALLS)) {
            DelaySlotHint.looksWrittenWithoutDelaySlots(machine.program())
                    .ifPresent(evidence -> all.add(
                            "hint: " + evidence + "; if it was written for MARS's default, add --no-delay-slot"));
        }
        return new Launch(machine, all, setup);
    }
}
