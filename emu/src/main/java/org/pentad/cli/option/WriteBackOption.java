package org.pentad.cli.option;

import static org.pentad.util.BadInputException.refuseIf;

import java.util.ArrayList;
import java.util.List;
import org.pentad.emu.machine.Machine;
import org.pentad.run.session.WriteBack;
import org.pentad.run.setup.Drives;
import org.pentad.run.setup.Setup;
import picocli.CommandLine.Option;

/** The option that keeps what a guest writes to its drives. */
public final class WriteBackOption {
    @Option(names = "--write-back", description = "Write what the guest writes to an IDE drive to its image, at once.")
    public boolean wanted;

    @Option(
            names = "--scratch-drive",
            paramLabel = "N",
            hidden = true,
            description = "Leave this drive's image as it is.")
    List<Integer> scratchDrives = new ArrayList<>();

    /** Locks the images. {@code endRun} is for a write that fails. */
    public void attach(Machine machine, List<Setup.Placed> disks, OutputFiles outputs, Runnable endRun) {
        if (!wanted) {
            return;
        }
        refuseIf(disks.isEmpty(), "--write-back needs a --disk that is an IDE drive");
        WriteBack images = new WriteBack(machine, failure -> {
            outputs.fail(failure);
            endRun.run();
        });
        outputs.atClose(images::close);
        Drives.number(disks).forEach((drive, path) -> {
            if (!scratchDrives.contains(drive)) {
                outputs.claim("--disk", path);
                images.keep(drive, path);
            }
        });
        outputs.atEnd(images::finish);
    }
}
