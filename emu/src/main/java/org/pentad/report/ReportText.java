package org.pentad.report;

import java.util.Locale;
import java.util.Optional;
import org.pentad.core.CycleCause;
import org.pentad.core.design.ForwardingPath;
import org.pentad.image.DebugInfo;

/** How all reports name things and write numbers. */
public final class ReportText {
    private ReportText() {}

    /** In JSON and CSV: {@code load_use}. */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static String of(CycleCause cause) {
        return cause == CycleCause.LOAD_USE ? "load-use" : key(cause).replace('_', ' ');
    }

    /** Such as {@code M to E}. */
    public static String of(ForwardingPath path) {
        return path.from + (path.withinCycle ? " output to " : " to ") + path.into;
    }

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String percent(long part, long whole) {
        return decimal(100 * Statistics.ratio(part, whole), 1) + "%";
    }

    public static String decimal(double number, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", number);
    }

    /** Such as {@code main+0x14}. */
    public static Optional<String> symbol(DebugInfo info, int address) {
        return info.symbolAt(address)
                .map(symbol -> symbol.address() == address
                        ? symbol.name()
                        : symbol.name() + "+0x" + Integer.toHexString(address - symbol.address()));
    }
}
