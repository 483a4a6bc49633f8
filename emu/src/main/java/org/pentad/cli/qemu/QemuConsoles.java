package org.pentad.cli.qemu;

import static org.pentad.util.BadInputException.refuseIf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pentad.util.BadInputException;

/** The flags that say where the serial ports and the monitor lead. One port is the console, and the others only print. */
final class QemuConsoles {

    final List<String> serials = new ArrayList<>();
    private final List<String> monitors = new ArrayList<>();
    boolean noGraphic;
    boolean noDefaults;
    boolean daemonizes;
    private final Map<String, FlagValue> named = new HashMap<>();
    private final Translation out;

    QemuConsoles(Translation out) {
        this.out = out;
    }

    void define(FlagValue device) {
        named.put(device.require("id"), device);
    }

    void addMonitor(String flag, String place) {
        monitors.add(place);
        if (!flag.equals("-mon") && !place.matches("none|null|/dev/null|vc.*")) {
            out.remark(flag + " " + place + ": pentad has no monitor; on its terminal, Ctrl-A c opens the debugger");
        }
    }

    /** {@code portCount} is the number of the machine's serial ports. Returns whether the console is on standard output. */
    boolean translate(int portCount) {
        List<CharDevice> ports = ports();
        if (ports.stream().skip(portCount).anyMatch(port -> port.kind() != CharDevice.Kind.NULL)) {
            out.remark("-serial: this machine has " + (portCount == 1 ? "one serial port" : portCount + " serial ports")
                    + ", so the others are ignored");
        }
        ports = ports.subList(0, Math.min(portCount, ports.size()));
        CharDevice console = Collections.min(ports, Comparator.comparing(CharDevice::kind));
        int number = ports.indexOf(console);
        out.add("--console-port", number == 0 ? null : number);
        translateConsole(console);
        for (int each = 0; each < ports.size(); each++) {
            translateOutput(each, ports.get(each), each == number);
        }
        if (ports.stream().anyMatch(CharDevice::appends)) {
            out.add("--append-logs");
        }
        boolean isHere = console.kind() == CharDevice.Kind.STDIO || console.kind() == CharDevice.Kind.WINDOW;
        if (!isHere && monitorIsOnStdio()) {
            out.add("--piped-monitor");
        }
        return isHere;
    }

    private List<CharDevice> ports() {

        List<CharDevice> ports =
                serials.stream().map(text -> device("-serial", text)).toList();
        if (!ports.isEmpty()) {
            return ports;
        }
        if (noDefaults) {
            out.remark("with -nodefaults and no -serial, what the guest prints goes nowhere; add -serial stdio");
        }
        String usual = noDefaults ? "null" : !noGraphic ? "vc" : monitors.isEmpty() ? "mon:stdio" : "stdio";
        return List.of(device("-serial", usual));
    }

    CharDevice device(String flag, String text) {
        if (!text.startsWith(CharDevice.NAMED)) {
            return CharDevice.parse(flag, text, out);
        }
        FlagValue definition = named.get(text.substring(CharDevice.NAMED.length()));
        if (definition == null) {
            throw new BadInputException(flag + " " + text + ": no -chardev has this id");
        }
        return CharDevice.parse(definition, out);
    }

    private void translateConsole(CharDevice console) {
        switch (console.kind()) {
            case STDIO -> {
                refuseIf(
                        daemonizes, "-daemonize leaves standard input and output; give a -serial that leads elsewhere");
                if (console.escapes()) {
                    out.add("--piped-escapes");
                }
                if (console.signals()) {
                    out.add("--ctrl-c-ends");
                }
            }
            case WINDOW -> out.add("--serial", daemonizes ? "null" : null);
            case FILE -> out.add("--serial", "file:" + console.place());
            case LINE, NULL -> out.add("--serial", console.place());
        }
    }

    private void translateOutput(int number, CharDevice port, boolean isConsole) {
        String file = port.kind() == CharDevice.Kind.FILE && !isConsole ? port.place() : port.log();
        out.add("--port-log", file == null ? null : number + "=" + file);
        if (!isConsole && port.kind() == CharDevice.Kind.LINE) {
            out.add("--other-port", number + "=" + port.place());
            out.remark("-serial number " + (number + 1) + " only prints: pentad takes input on one port");
        }
        refuseIf(!isConsole && port.kind() == CharDevice.Kind.STDIO, "-serial stdio is given twice");
    }

    private boolean monitorIsOnStdio() {
        boolean sharesPort = serials.stream().anyMatch(text -> text.startsWith("mon:"));
        return monitors.contains("stdio") || (monitors.isEmpty() && noGraphic && !noDefaults && !sharesPort);
    }
}
