package org.pentad.cli.qemu;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code run} that are being collected, and what there is to say of them. */
final class Translation {
    final List<String> options = new ArrayList<>();
    final Set<String> remarks = new LinkedHashSet<>();

    void add(String option) {
        options.add(option);
    }

    void add(String option, @Nullable Object value) {
        if (value != null) {
            options.add(option + "=" + value);
        }
    }

    void remark(String text) {
        remarks.add(text);
    }

    /** The port of an address that pentad listens on or connects to. It uses only the loopback address. */
    String loopbackPort(FlagValue where, String host, String port, boolean listens) {
        if (!port.matches("[0-9]{1,5}")) {
            throw where.refusal("a port by its number");
        }
        if (!host.matches("|localhost|127\\.0\\.0\\.1|\\[?::1]?")) {
            if (!listens || !host.equals("0.0.0.0")) {
                throw where.refusal("only the loopback address");
            }
            remark(where + ": pentad listens on the loopback address only");
        }
        return port;
    }
}
