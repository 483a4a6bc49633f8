package org.pentad.cli.qemu;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where one of QEMU's character devices leads.
 *
 * @param place as {@code --serial} takes it; for a file, only its name
 * @param escapes whether Ctrl-A starts a command
 * @param signals whether Ctrl-C ends the run
 * @param log a file that gets a copy
 */
record CharDevice(
        Kind kind,
        String place,
        boolean escapes,
        boolean signals,
        @Nullable String log,
        boolean appends) {
    /** In the order in which they are chosen as the console. */
    enum Kind {
        STDIO,
        /** A socket or a pseudo-terminal. */
        LINE,
        /** A tab of QEMU's window, for which the terminal stands in. */
        WINDOW,
        FILE,
        NULL
    }

    static final String NAMED = "chardev:";
    private static final String SHARED = "mon:";
    private static final String TAKEN = "stdio, mon:stdio, file:PATH, pty, null, tcp::PORT, telnet::PORT or chardev:ID";

    static CharDevice of(Kind kind, String place) {
        return new CharDevice(kind, place, false, false, null, false);
    }

    /** From the short form, such as {@code mon:stdio} or {@code tcp::4444,server,nowait}. */
    static CharDevice parse(String flag, String text, Translation out) {
        boolean shared = text.startsWith(SHARED);
        String name = shared ? text.substring(SHARED.length()) : text;
        if (name.equals("stdio") || name.equals("/dev/tty")) {
            return new CharDevice(Kind.STDIO, "", shared, !shared, null, false);
        }
        if (name.matches("vc(:.*)?")) {
            return of(Kind.WINDOW, "");
        }
        if (name.matches("null|none|/dev/null")) {
            return of(Kind.NULL, "null");
        }
        if (name.equals("pty")) {
            return of(Kind.LINE, name);
        }
        if (name.matches("file:.+|/dev/std(out|err)")) {
            return of(Kind.FILE, name.replaceFirst("^file:", ""));
        }
        FlagValue value = new FlagValue(flag, text, "address");
        Matcher address = Pattern.compile("(?:mon:)?(tcp|telnet):(.*):([^:]*)").matcher(value.get("address", ""));
        if (!address.matches()) {
            throw value.refusal(TAKEN);
        }
        return of(
                Kind.LINE,
                socket(
                        value,
                        address.group(2),
                        address.group(3),
                        address.group(1).equals("telnet"),
                        out));
    }

    /** From a {@code -chardev}. */
    static CharDevice parse(FlagValue value, Translation out) {
        CharDevice plain =
                switch (value.get("backend", "")) {
                    case "stdio" -> of(Kind.STDIO, "");
                    case "vc" -> of(Kind.WINDOW, "");
                    case "null" -> of(Kind.NULL, "null");
                    case "pty" -> of(Kind.LINE, "pty");
                    case "file" -> of(Kind.FILE, value.require("path"));
                    case "socket" ->
                        of(Kind.LINE, socket(value, value.get("host", ""), value.require("port"), false, out));
                    default -> throw value.refusal("stdio, file, pty, null and socket");
                };
        boolean appends = value.isOn("append", false) || value.isOn("logappend", false);
        return new CharDevice(
                plain.kind,
                plain.place,
                value.isOn("mux", false),
                value.isOn("signal", true),
                value.get("logfile"),
                appends);
    }

    private static String socket(FlagValue value, String host, String port, boolean telnet, Translation out) {
        boolean listens = value.isOn("server", false);
        String role = !listens ? ",connect" : value.isOn("wait", true) ? "" : ",nowait";
        return (value.isOn("telnet", telnet) ? "telnet:" : "tcp:")
                + out.loopbackPort(value, host, port, listens)
                + role;
    }
}
