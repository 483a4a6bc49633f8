package org.pentad.session;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.core.Core;
import org.pentad.devices.Clock;
import org.pentad.files.BadInputException;

/**
 * When a run ends, if the guest does not end it.
 *
 * @param until the text that ends it well, whatever is left of the script
 * @param failOn the texts that end it badly
 * @param maxCycles as {@link Core#cycles} counts them, or {@link Clock#NEVER}
 */
public record Goals(@Nullable String until, List<String> failOn, Script script, long maxCycles) {
    public static final Goals NONE = new Goals(null, List.of(), Script.EMPTY, Clock.NEVER);

    public Goals {
        if ("".equals(until) || failOn.contains("")) {
            throw new BadInputException("the text to wait for, or to fail on, is empty");
        }
    }
}
