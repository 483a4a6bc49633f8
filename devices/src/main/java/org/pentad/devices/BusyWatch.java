package org.pentad.devices;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows the times in which QEMU's drive would be busy, and tells of a driver that goes on without waiting. Snapshots
 * do not keep it, so after a restore it takes the driver to have waited.
 */
final class BusyWatch {
    /** What keeps QEMU's drive busy until the host has done it. */
    enum Work {
        READ("reading a sector"),
        WRITE("writing a sector"),
        FLUSH("flushing its cache"),
        RESET("resetting itself");

        private final String description;

        Work(String description) {
            this.description = description;
        }
    }

    private final Consumer<String> notices;
    private @Nullable Work unawaited;
    private boolean told;

    BusyWatch(Consumer<String> notices) {
        this.notices = notices;
    }

    void begin(Work work) {
        unawaited = work;
    }

    void waited() {
        unawaited = null;
    }

    /** The driver does something that a busy drive would not hear. */
    void proceed(String action) {
        if (unawaited != null && !told) {
            told = true;
            notices.accept(("the guest %s while QEMU's IDE drive could still be %s; pentad's is never busy, but on QEMU"
                            + " the driver must first wait for the interrupt, or until BSY (0x80) is clear in the status")
                    .formatted(action, unawaited.description));
        }
    }
}
