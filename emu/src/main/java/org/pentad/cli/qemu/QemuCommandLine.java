package org.pentad.cli.qemu;

import static org.pentad.util.BadInputException.refuseIf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pentad.cli.option.ProcessOptions;
import org.pentad.devices.Ide;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.run.setup.SerialPorts;
import org.pentad.util.BadInputException;
import org.pentad.util.Numbers;

/** Translates the command line of {@code qemu-system-mipsel} into that of {@code run}. */
public final class QemuCommandLine {
    /** The launcher puts this first when it is called by QEMU's name. */
    static final String MARKER = "qemu";

    private static final Set<String> STARTS = Set.of(
            "-M",
            "-machine",
            "-m",
            "-cpu",
            "-kernel",
            "--kernel",
            "-bios",
            "-nographic",
            "-serial",
            "-monitor",
            "-s",
            "-S");
    private static final List<Board> MACHINES = List.of(Boards.MALTA, Boards.MIPSSIM, Boards.MIPS, Boards.LS232);
    /** A kernel can do without these. */
    private static final String OPTIONAL_DEVICES =
            "(?i).*(net|e1000|rtl8139|ne2k|i8255|tulip|vga|display|usb|hci|kbd|keyboard|mouse|tablet|rng|ac97|hda|es1370|sb16).*";
    /** The patched QEMU of Tsinghua's course fills its flash from this file. */
    private static final Path FLASH_IMAGE = Path.of("flash.img");

    /**
     * What a command line asks for.
     *
     * @param arguments pentad's own; none if it only asks for the answer
     * @param answer for standard output
     */
    public record Request(List<String> arguments, List<String> remarks, String answer) {}

    private final Translation out = new Translation();
    private final QemuConsoles consoles = new QemuConsoles(out);
    private final QemuDrives drives = new QemuDrives();
    /** The last value of each flag that was given. */
    private final Map<QemuFlag, String> given = new EnumMap<>(QemuFlag.class);

    private Board machine = Boards.MALTA;

    private QemuCommandLine() {}

    public static boolean isOne(String... arguments) {
        return arguments.length > 0
                && (arguments[0].equals(MARKER)
                        || (arguments[0].startsWith("-")
                                && Arrays.stream(arguments).anyMatch(STARTS::contains)));
    }

    /** Throws {@link BadInputException}, with the flag's name, for what pentad cannot honour. */
    public static Request translate(String... arguments) {
        Deque<String> rest =
                new ArrayDeque<>(List.of(arguments).subList(arguments[0].equals(MARKER) ? 1 : 0, arguments.length));
        QemuCommandLine line = new QemuCommandLine();
        while (!rest.isEmpty()) {
            String name = rest.remove().replaceFirst("^--", "-");
            if (!name.startsWith("-")) {
                line.drives.add("the image", name, 0);
                continue;
            }
            if (name.equals("-version")) {
                return new Request(List.of("--version"), List.of(), "");
            }
            QemuFlag flag = QemuFlag.named(name)
                    .orElseThrow(() -> new BadInputException(name
                            + ": pentad cannot honour this part of QEMU's command line; -help lists what it takes"));
            refuseIf(flag.takesValue() && rest.isEmpty(), name + " needs a value");
            String value = flag.takesValue() ? rest.remove() : "";
            String answer = answer(flag, value);
            if (!answer.isEmpty()) {
                return new Request(List.of(), List.of(), answer);
            }
            line.take(flag, name, value);
        }
        return new Request(line.arguments(), List.copyOf(line.out.remarks), "");
    }

    /** Empty unless the flag asks for help. */
    private static String answer(QemuFlag flag, String value) {
        if (flag != QemuFlag.HELP && !value.equals("help") && !value.equals("?")) {
            return "";
        }
        return switch (flag) {
            case HELP -> QemuFlag.help();
            case LOG -> QemuLog.help();
            case CPU -> CpuModel.titles().stream().map("MIPS '%s'\n"::formatted).collect(Collectors.joining());
            case MACHINE ->
                MACHINES.stream()
                        .map(board -> "%-20s %s\n".formatted(board.name(), board.summary()))
                        .collect(Collectors.joining("", "Supported machines are:\n", ""));
            default -> "";
        };
    }

    private void take(QemuFlag flag, String name, String value) {
        given.put(flag, value);
        switch (flag) {
            case MACHINE -> machine(new FlagValue(name, value, "type"));
            case SMP -> ignore(name, value, "((\\w+=)?1,?)+", "the guest gets one processor");
            case ACCELERATOR -> requireEmulation(new FlagValue(name, value, "accel"));
            case DISK -> drives.add(name, value, name.charAt(name.length() - 1) - 'a');
            case DRIVE -> drives.add(new FlagValue(name, value, "file"));
            case SNAPSHOT -> drives.discardsWrites = true;
            case DEVICE -> device(new FlagValue(name, value, "driver"));
            case SERIAL -> consoles.serials.add(value);
            case CHARDEV -> consoles.define(new FlagValue(name, value, "backend"));
            case MONITOR, OTHER_MONITOR -> consoles.addMonitor(name, value);
            case NO_GRAPHIC -> consoles.noGraphic = true;
            case NO_DEFAULTS -> consoles.noDefaults = true;
            case DAEMONIZE -> consoles.daemonizes = true;
            case USUAL_GDB -> given.put(QemuFlag.GDB, "tcp::1234");
            case PARALLEL -> ignore(name, value, "none|null|/dev/null|vc", "nothing is connected to the printer port");
            case SCREEN -> ignore(name, value, "none", "pentad shows no screen, only the serial console");
            case NETWORK -> ignore(name, value, "none", "pentad has no network");
            case CLOCK ->
                ignore(name, value, "(?!.*base=).*", "the guest's clock starts at the same time in every run");
            case MISSED -> ignore(name, value, "", "pentad has nothing like it");
            default -> {}
        }
    }

    /** With a remark, unless the value asks for nothing that the user would miss. */
    private void ignore(String name, String value, String nothingMissed, String reason) {
        if (!value.matches(nothingMissed)) {
            out.remark(name + " " + value + " is ignored: " + reason);
        }
    }

    private static void requireEmulation(FlagValue value) {
        if (!value.get("accel", "tcg").contains("tcg")) {
            throw value.refusal("only the accelerator tcg");
        }
    }

    private void machine(FlagValue value) {
        value.allowOnly("type", "accel", "usb", "graphics", "dump-guest-core", "mem-merge");
        requireEmulation(value);
        String name = value.get("type", machine.name());
        machine = MACHINES.stream()
                .filter(board -> board.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> value.refusal(MACHINES.stream().map(Board::name).collect(Collectors.joining(", "))));
    }

    private void device(FlagValue value) {
        String driver = value.get("driver", "");
        if (driver.equals("ide-hd") || driver.equals("ide-drive")) {
            drives.attach(value);
        } else if (driver.matches(OPTIONAL_DEVICES) && value.get("drive") == null) {
            out.remark(value + " is ignored: pentad has no such device");
        } else {
            throw value.refusal("ide-hd, and ignores network cards, displays and keyboards");
        }
    }

    private List<String> arguments() {
        String kernel = given.get(QemuFlag.KERNEL);
        out.add("--ram", memory(new FlagValue("-m", given.getOrDefault(QemuFlag.MEMORY, "128"), "size")));
        out.add("--qemu-cpu", processor().title);
        translateBoard(kernel != null);
        out.add("--initrd", given.get(QemuFlag.INITRD));
        out.add("--append", given.get(QemuFlag.APPEND));
        drives.translate(out, machine.name(), machine.find(Ide.TYPE).isPresent());
        boolean printsHere = consoles.translate(SerialPorts.of(machine).size());
        QemuLog.translate(given.get(QemuFlag.LOG), given.get(QemuFlag.LOG_FILE), out);
        translateSemihosting(printsHere);
        out.add("--pid-file", given.get(QemuFlag.PID_FILE));
        boolean atPrompt = translateGdb();
        if (consoles.daemonizes) {
            refuseIf(atPrompt, "-daemonize with -S needs -s or -gdb, since nothing else could start the guest");
            out.add(ProcessOptions.DAEMONIZE);
        }
        List<String> line = new ArrayList<>(List.of(atPrompt ? "debug" : "run"));
        line.addAll(out.options);
        line.addAll(kernel == null ? List.of() : List.of("--", kernel));
        return line;
    }

    /** A plain number is in MiB. */
    private static String memory(FlagValue value) {
        String size = value.get("size", "").replaceFirst("(?<=[0-9])$", "M");
        if (!size.matches("(?i)[0-9]{1,9}(\\.[0-9]{1,3})?[kmg](i?b)?") || Numbers.bytes(size) == 0) {
            throw value.refusal("a size such as 64 or 64M");
        }
        return size;
    }

    private CpuModel processor() {
        String name = given.get(QemuFlag.CPU);
        if (name == null) {
            return machine.name().equals(Boards.LS232.name()) ? CpuModel.LS232 : CpuModel.MIPS_24KF;
        }
        try {
            return CpuModel.named(name);
        } catch (BadInputException unknown) {
            throw FlagValue.refusal("-cpu", name, String.join(", ", CpuModel.titles()));
        }
    }

    private void translateBoard(boolean hasKernel) {
        // Beside a kernel, only the machines other than Malta load the ROM. A Makefile may name one that was never
        // built.
        if (!hasKernel
                || (given.containsKey(QemuFlag.BIOS)
                        && Files.isRegularFile(rom())
                        && !machine.name().equals(Boards.MALTA.name()))) {
            out.add("--rom", rom());
        }
        boolean hasFlash =
                machine.name().equals(Boards.MIPSSIM.name()) && Files.isRegularFile(FLASH_IMAGE) && !hasKernel;
        out.add("--flash", hasFlash ? FLASH_IMAGE : null);
        // Many Makefiles of ucore build for the FPGA unless they are told otherwise, and still call QEMU.
        boolean mayBeForFpga = hasKernel && machine.find(Ide.TYPE).isEmpty();
        out.add(mayBeForFpga ? "--likely-board" : "--board", hasFlash ? Boards.THUMIPS.name() : machine.name());
    }

    private Path rom() {
        String name = given.getOrDefault(QemuFlag.BIOS, drives.flash);
        if (name == null) {
            throw new BadInputException("there is nothing to run; name a -kernel or a -bios");
        }
        Path inFolder = Path.of(given.getOrDefault(QemuFlag.BIOS_FOLDER, "")).resolve(name);
        return Files.exists(Path.of(name)) || !Files.exists(inFolder) ? Path.of(name) : inFolder;
    }

    private void translateSemihosting(boolean consoleIsHere) {
        String text = given.get(QemuFlag.SEMIHOSTING_CONFIG);
        FlagValue config = new FlagValue("-semihosting-config", text == null ? "off" : text, "enable");
        config.allowOnly("enable", "target", "chardev", "userspace");
        if (given.containsKey(QemuFlag.SEMIHOSTING) || config.isOn("enable", true)) {
            out.add("--semihosting");
            out.add("--exit-as-guest");
            if (!consoleIsHere && config.get("chardev") == null) {
                out.add("--host-calls-to-stderr");
            }
        }
    }

    /** Returns whether pentad's own debugger is to hold the guest. */
    private boolean translateGdb() {
        boolean waits = given.containsKey(QemuFlag.WAIT);
        String text = given.getOrDefault(QemuFlag.GDB, "none");
        if (text.equals("none")) {
            return waits;
        }
        // Whatever it is told, QEMU listens there.
        String address = text.startsWith("tcp:") ? text + ",server" : text;
        Matcher socket = Pattern.compile("tcp:([0-9]+)(,nowait)?")
                .matcher(consoles.device("-gdb", address).place());
        if (!socket.matches()) {
            throw FlagValue.refusal("-gdb", text, "tcp::PORT");
        }
        out.add("--gdb", socket.group(1));
        if (!waits) {
            out.add("--no-wait");
        }
        return false;
    }
}
