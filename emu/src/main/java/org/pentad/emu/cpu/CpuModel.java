package org.pentad.emu.cpu;

import java.util.List;
import java.util.stream.Stream;
import org.pentad.util.BadInputException;

/** The processors of QEMU's {@code -cpu} that pentad stands in for. The constants' names are in stored snapshots. */
public enum CpuModel {
    MIPS_4KC("4Kc"),
    MIPS_4KM("4Km"),
    MIPS_4KEC_R1("4KEcR1"),
    MIPS_4KEM_R1("4KEmR1"),
    MIPS_4KEC("4KEc"),
    MIPS_4KEM("4KEm"),
    MIPS_24KC("24Kc"),
    MIPS_24KEC("24KEc"),
    MIPS_24KF("24Kf"),
    MIPS_34KF("34Kf"),
    MIPS_74KF("74Kf"),
    M14K("M14K"),
    M14KC("M14Kc"),
    LS232("LS232");

    /** As QEMU spells it. */
    public final String title;

    CpuModel(String title) {
        this.title = title;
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
