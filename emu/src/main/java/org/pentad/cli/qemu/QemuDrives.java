package org.pentad.cli.qemu;

import static org.pentad.util.BadInputException.refuseIf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The flags that give a machine its IDE drives. They are numbered 0 to 3, two on each channel. */
final class QemuDrives {
    private static final int DRIVES = 4;
    private static final int PER_CHANNEL = 2;

    private record Drive(String file, boolean scratch) {}

    boolean discardsWrites;
    /** The image of the boot flash. */
    @Nullable
    String flash;

    private final Map<Integer, Drive> drives = new TreeMap<>();
    /** Those with {@code if=none}, which a {@code -device} attaches. */
    private final Map<String, Drive> loose = new HashMap<>();

    private final List<FlagValue> devices = new ArrayList<>();

    void add(String flag, String file, int number) {
        place(flag + " " + file, new Drive(file, false), number);
    }

    void add(FlagValue value) {
        value.allowOnly(
                "file",
                "if",
                "format",
                "media",
                "index",
                "bus",
                "unit",
                "id",
                "snapshot",
                "readonly",
                "read-only",
                "driver",
                "cache",
                "cache.direct",
                "aio",
                "discard",
                "detect-zeroes",
                "werror",
                "rerror",
                "copy-on-read",
                "file.locking");
        if (!value.get("format", value.get("driver", "raw")).matches("raw|file")) {
            throw value.refusal("format=raw; 'qemu-img convert -O raw' makes such an image");
        }
        if (!value.get("media", "disk").equals("disk")) {
            throw value.refusal("media=disk");
        }
        if ((value.isOn("readonly", false) || value.isOn("read-only", false))
                && !value.get("if", "").equals("pflash")) {
            throw value.refusal("snapshot=on, since QEMU too has no read-only IDE drive");
        }
        Drive drive = new Drive(value.require("file"), value.isOn("snapshot", false));
        switch (value.get("if", "ide")) {
            case "ide" ->
                place(
                        value.toString(),
                        drive,
                        value.get("index") != null
                                ? value.number("index", DRIVES - 1)
                                : numberOn(value.number("bus", 1), value));
            case "none" -> loose.put(value.require("id"), drive);
            case "pflash" -> flash = drive.file();
            default -> throw value.refusal("if=ide");
        }
    }

    /** A {@code -device ide-hd}. */
    void attach(FlagValue device) {
        devices.add(device);
    }

    /** The drive that {@code unit} names on a channel, or else the first that is free from there on. */
    private int numberOn(int channel, FlagValue value) {
        int number = channel * PER_CHANNEL + value.number("unit", PER_CHANNEL - 1);
        while (value.get("unit") == null && drives.containsKey(number)) {
            number++;
        }
        return number;
    }

    private void place(String flag, Drive drive, int number) {
        refuseIf(number >= DRIVES, flag + ": there is room for only " + DRIVES + " IDE drives");
        refuseIf(drives.put(number, drive) != null, flag + ": IDE drive " + number + " is given twice");
    }

    void translate(Translation out, String machine, boolean hasIde) {
        for (FlagValue device : devices) {
            Drive drive = loose.get(device.require("drive"));
            if (drive == null) {
                throw device.refusal("the id of a -drive with if=none");
            }
            // With no bus named, QEMU fills the second channel first.
            boolean second = device.get("bus", numberOn(1, device) < DRIVES ? "ide.1" : "ide.0")
                    .equals("ide.1");
            place(device.toString(), drive, numberOn(second ? 1 : 0, device));
        }
        if (!hasIde && !drives.isEmpty()) {
            throw FlagValue.refusal("-drive", "on " + machine, "that only with -M malta or mips");
        }
        boolean keepsAny = !discardsWrites && drives.values().stream().anyMatch(drive -> !drive.scratch());
        drives.forEach((number, drive) -> {
            out.add("--disk", drive.file() + "@" + number);
            out.add("--scratch-drive", keepsAny && drive.scratch() ? number : null);
        });
        if (keepsAny) {
            out.add("--write-back");
        }
    }
}
