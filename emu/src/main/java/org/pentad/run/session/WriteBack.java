package org.pentad.run.session;

import static org.pentad.util.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pentad.devices.DriveListener;
import org.pentad.emu.machine.Machine;
import org.pentad.util.BadInputException;

/**
 * Passes each sector that a guest writes on to the drive's image, at once.
 *
 * <p>The images follow the furthest cycle that has been run. Going back in time, and running the past again, leaves them alone. If the past
 * is changed, they hold writes that now never happen. Those are undone, with a notice, before the guest next writes or flushes: an image
 * that mixed two courses of a run would hold a damaged file system.
 */
public final class WriteBack implements DriveListener, AutoCloseable {
    private final Machine machine;
    private final Consumer<BadInputException> failures;
    private final Map<Integer, DiskImage> images = new TreeMap<>();
    /** The sectors of each drive that have been passed on. */
    private final Map<Integer, BitSet> written = new TreeMap<>();

    private final Set<Integer> failedDrives = new HashSet<>();
    private long lastWriteAt;
    private boolean pastHasChanged;

    /** {@code failures} has to end the run, since the guest takes its data for safe. */
    public WriteBack(Machine machine, Consumer<BadInputException> failures) {
        this.machine = machine;
        this.failures = failures;
        machine.drives.setListener(this);
        machine.onNewCourse(() -> pastHasChanged |= machine.clock.now < lastWriteAt);
    }

    /** Throws {@link BadInputException} if the file cannot be written, has another writer, or does not hold what the drive does. */
    public void keep(int drive, Path file) {
        byte[] contents = machine.drives.image(drive);
        refuseIf(
                contents.length == 0,
                "--write-back needs a --disk that is an IDE drive, and %s is none".formatted(file));
        images.put(drive, new DiskImage(file, contents));
        written.put(drive, new BitSet());
    }

    @Override
    public void wrote(int drive, int sector) {
        if (follows(drive)) {
            lastWriteAt = machine.clock.now;
            Objects.requireNonNull(written.get(drive)).set(sector);
            store(drive, sector);
        }
    }

    @Override
    public void flushed(int drive) {
        if (follows(drive)) {
            attempt(drive, DiskImage::sync);
            // The host's disk may be slow, and the console and signals must get their turn.
            machine.requestStop();
        }
    }

    /** For the end of the run. */
    public void finish() {
        written.forEach((drive, sectors) -> {
            attempt(drive, DiskImage::sync);
            if (!sectors.isEmpty() && image(drive).isReplaced()) {
                machine.notice(image(drive).path
                        + " was replaced or removed during the run, so it lacks what the guest wrote after that");
            }
        });
    }

    /** Whether the drive's image is to get what the guest does now. */
    private boolean follows(int drive) {
        if (!images.containsKey(drive) || machine.core.hooks.isReplaying()) {
            return false;
        }
        if (pastHasChanged || machine.clock.now < lastWriteAt) {
            followNewCourse();
        }
        return true;
    }

    private void followNewCourse() {
        pastHasChanged = false;
        lastWriteAt = machine.clock.now;
        written.forEach((drive, sectors) -> {
            sectors.stream().forEach(sector -> store(drive, sector));
            if (!sectors.isEmpty()) {
                machine.notice(
                        "the past was changed, so %s now holds the disk as the guest sees it, without the writes that were undone"
                                .formatted(image(drive).path));
            }
        });
    }

    private void store(int drive, int sector) {
        attempt(drive, image -> image.write(sector, machine.drives.read(drive, sector, 1)));
    }

    private interface Access {
        void to(DiskImage image) throws IOException;
    }

    private void attempt(int drive, Access access) {
        try {
            access.to(image(drive));
        } catch (IOException e) {
            // The other sectors of a block fail too.
            if (failedDrives.add(drive)) {
                failures.accept(BadInputException.of("cannot write " + image(drive).path, e));
            }
            machine.requestStop();
        }
    }

    private DiskImage image(int drive) {
        return Objects.requireNonNull(images.get(drive));
    }

    @Override
    public void close() {
        images.values().forEach(DiskImage::close);
    }
}
