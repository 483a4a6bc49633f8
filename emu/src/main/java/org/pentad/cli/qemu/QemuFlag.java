package org.pentad.cli.qemu;

import java.util.List;
import java.util.Optional;

/** The flags of {@code qemu-system-mipsel} that pentad takes. */
enum QemuFlag {
    MACHINE("M machine", "NAME", "malta (default), mipssim, mips or ls232"),
    CPU("cpu", "MODEL", "the processor; -cpu help lists them"),
    MEMORY("m", "SIZE", "the size of RAM"),
    SMP("smp", "N", "ignored: there is one processor"),
    ACCELERATOR("accel", "tcg", "pentad always emulates"),
    KERNEL("kernel", "FILE", "the kernel"),
    INITRD("initrd", "FILE", "its initial RAM disk"),
    APPEND("append", "TEXT", "its command line"),
    BIOS("bios pflash", "FILE", "the boot ROM"),
    BIOS_FOLDER("L", "DIR", "where to look for the boot ROM"),
    DISK("hda hdb hdc hdd", "FILE", "a raw image as an IDE drive"),
    DRIVE("drive", "file=FILE,...", "the same"),
    SNAPSHOT("snapshot", "", "leave all images as they are"),
    DEVICE("device", "NAME,...", "ide-hd; a network card, a display or a keyboard is ignored"),
    SERIAL(
            "serial",
            "DEV",
            "the next serial port: stdio, mon:stdio, file:PATH, pty, null, tcp:, telnet: or chardev:ID"),
    CHARDEV("chardev", "KIND,id=ID,...", "stdio, file, pty, null or socket"),
    MONITOR("monitor", "DEV", "from a pipe, pentad takes the command quit"),
    OTHER_MONITOR("mon qmp qmp-pretty", "DEV", "ignored"),
    PARALLEL("parallel", "DEV", "ignored"),
    NO_GRAPHIC("nographic", "", "the console is on standard input and output"),
    NO_DEFAULTS("nodefaults", "", "only a -serial gives a console"),
    GDB("gdb", "tcp::PORT", "let gdb attach"),
    USUAL_GDB("s", "", "the same as -gdb tcp::1234"),
    WAIT("S", "", "wait for gdb, or without one open pentad's debugger"),
    LOG("d", "ITEM,...", "trace int, in_asm, exec or mmu"),
    LOG_FILE("D", "FILE", "write the trace here, not to standard error"),
    PID_FILE("pidfile", "FILE", "write the number of the process"),
    DAEMONIZE("daemonize", "", "run in the background"),
    SEMIHOSTING("semihosting", "", "answer the guest's UHI calls"),
    SEMIHOSTING_CONFIG("semihosting-config", "enable=on,...", "the same"),
    CLOCK("rtc", "...", "ignored: the clock always starts at the same time"),
    SCREEN("display vnc spice", "...", "ignored: there is no screen"),
    NETWORK("net nic netdev redir tftp bootp smb", "...", "ignored: there is no network"),
    MISSED("trace dfilter echr global soundhw audio audiodev usbdevice dtb plugin", "...", "ignored"),
    HARMLESS(
            "icount name uuid k boot seed msg vga sandbox object overcommit action watchdog-action compat tb-size mem-path realtime",
            "...",
            "ignored"),
    HARMLESS_SWITCH(
            "no-reboot no-shutdown no-user-config nodefconfig singlestep one-insn-per-tb no-kvm no-acpi no-hpet no-quit usb localtime mem-prealloc full-screen show-cursor alt-grab ctrl-grab curses sdl",
            "",
            "ignored"),
    HELP("h help", "", "print this");

    private final String names;
    private final String valueLabel;
    private final String help;

    QemuFlag(String names, String valueLabel, String help) {
        this.names = names;
        this.valueLabel = valueLabel;
        this.help = help;
    }

    /** By its name with one dash. */
    static Optional<QemuFlag> named(String name) {
        for (QemuFlag flag : values()) {
            if (flag.names().contains(name.substring(1))) {
                return Optional.of(flag);
            }
        }
        return Optional.empty();
    }

    boolean takesValue() {
        return !valueLabel.isEmpty();
    }

    private List<String> names() {
        return List.of(names.split(" ", -1));
    }

    /** Each flag starts a line, since Makefiles look for {@code ^-gdb} and {@code ^-pidfile}. */
    static String help() {
        StringBuilder text = new StringBuilder(
                "usage: qemu-system-mipsel [options] [disk_image]\nThis is pentad, in QEMU's place. It takes:\n");
        for (QemuFlag flag : values()) {
            flag.names()
                    .forEach(
                            name -> text.append("%-34s %s\n".formatted("-" + name + " " + flag.valueLabel, flag.help)));
        }
        return text.toString();
    }
}
