package org.pentad.emu.cpu;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pentad.util.BadInputException;

/** The processors of QEMU's {@code -cpu} that pentad stands in for. The constants' names are in stored snapshots. */
public enum CpuModel {
    MIPS_4KC("4Kc", 0x00018000, 1, 16, 0x1278ff17),
    MIPS_4KM("4Km", 0x00018300, 1, 0, 0x1258ff17, Extension.MIPS16),
    MIPS_4KEC_R1("4KEcR1", 0x00018400, 1, 16, 0x1278ff17),
    MIPS_4KEM_R1("4KEmR1", 0x00018500, 1, 0, 0x1258ff17, Extension.MIPS16),
    MIPS_4KEC("4KEc", 0x00019000, 2, 16, 0x1278ff17),
    MIPS_4KEM("4KEm", 0x00019100, 2, 0, 0x1258ff17, Extension.MIPS16),
    MIPS_24KC("24Kc", 0x00019300, 2, 16, 0x1278ff1f, Extension.MIPS16),
    MIPS_24KEC("24KEc", 0x00019600, 2, 16, 0x1378ff1f, Extension.MIPS16, Extension.DSP),
    MIPS_24KF("24Kf", 0x00019300, 2, 16, 0x3678ff1f, Extension.MIPS16, Extension.FPU),
    MIPS_34KF(
            "34Kf",
            0x00019500,
            2,
            64,
            0x3778ff1f,
            Extension.MIPS16,
            Extension.FPU,
            Extension.DSP,
            Extension.MT,
            Extension.VECTORED_INTERRUPTS),
    MIPS_74KF(
            "74Kf",
            0x00019700,
            2,
            16,
            0x3778ff1f,
            Extension.MIPS16,
            Extension.FPU,
            Extension.DSP,
            Extension.VECTORED_INTERRUPTS),
    /** Of Loongson's fork of QEMU: a 4KEc with the PRId and the TLB of the Loongson 1. */
    LS232("LS232", 0x00004220, 2, 32, 0x1278ff17);

    /** What a model has beyond MIPS32. Of these, pentad runs only vectored interrupts, and its Config registers show no other. */
    public enum Extension {
        VECTORED_INTERRUPTS,
        FPU,
        MIPS16,
        DSP,
        MT
    }

    /** As QEMU spells it. */
    public final String title;

    /** Of MIPS32: 1 or 2. */
    public final int release;

    /** 0 for the fixed mapping of the models whose names have an m. */
    public final int tlbEntries;

    final int prid;

    /** The bits of Status that software can write. */
    final int statusBits;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
    private final Set<Extension> extensions;

    CpuModel(String title, int prid, int release, int tlbEntries, int statusBits, Extension... extensions) {
        this.title = title;
        this.prid = prid;
        this.release = release;
        this.tlbEntries = tlbEntries;
        this.statusBits = statusBits;
        this.extensions = Set.of(extensions);
    }

    /** Whether QEMU's processor has it. */
    public boolean has(Extension extension) {
        return extensions.contains(extension);
    }

    public static List<String> titles() {
        return Stream.of(values()).map(model -> model.title).toList();
    }

    /** In any letter case. Throws {@link BadInputException}, with the list, if there is none. */
    public static CpuModel named(String title) {
        for (CpuModel model : values()) {
            if (model.title.equalsIgnoreCase(title)) {
                return model;
            }
        }
        throw new BadInputException(
                "pentad has no processor '%s'; choose one of %s".formatted(title, String.join(", ", titles())));
    }
}
