package org.pentad.cli.option;

import static org.pentad.util.BadInputException.refuseIf;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.pentad.devices.Ide;
import org.pentad.emu.machine.Machine;
import org.pentad.run.setup.Drives;
import org.pentad.run.setup.Setup;
import org.pentad.util.AtomicFile;
import picocli.CommandLine.Option;

/** The option that keeps what a guest has written to its drives. */
public final class WriteBackOption {
    @Option(
            names = "--write-back",
            description = "malta: when the run stops, save each IDE drive that has changed to its file.")
    boolean wanted;

    /** A file that cannot be written is refused now. No draft stays open, since a Makefile may kill the run. */
    public void attach(Machine machine, List<Setup.Placed> disks, OutputFiles outputs) {
        if (!wanted) {
            return;
        }
        refuseIf(machine.media.drives().isEmpty(), "--write-back needs a --disk that is an IDE drive");

        Drives.number(disks).forEach((drive, path) -> {
            byte[] before = Objects.requireNonNull(machine.media.drives().get(drive));
            outputs.replace("--write-back", path).close();
            outputs.atEnd(() -> {
                byte[] after = Arrays.copyOf(
                        machine.drives.read(drive, 0, (before.length + Ide.SECTOR_BYTES - 1) / Ide.SECTOR_BYTES),
                        before.length);
                if (!Arrays.equals(before, after)) {
                    AtomicFile.write(path, after);
                }
            });
        });
    }
}
