package org.pentad.devices;

/** What the commands of an ATA drive do (ATA/ATAPI-6, "Command descriptions"). Several codes often mean the same. */
enum AtaCommand {
    READ,
    READ_MULTIPLE,
    WRITE,
    WRITE_MULTIPLE,
    VERIFY,
    DMA,
    FLUSH,
    IDENTIFY,
    READ_NATIVE_MAX,
    SET_FEATURES,
    SET_MULTIPLE,
    /** INITIALIZE DEVICE PARAMETERS. */
    SET_GEOMETRY,
    DIAGNOSE,
    /** RECALIBRATE and SEEK. */
    MOVE_HEADS,
    /** STANDBY, IDLE and SLEEP. */
    SAVE_POWER,
    CHECK_POWER,
    FREEZE_LOCK,
    UNKNOWN;

    static AtaCommand of(int code) {
        return switch (code) {
            case 0x20, 0x21, 0x24 -> READ;
            case 0xc4, 0x29 -> READ_MULTIPLE;
            case 0x30, 0x31, 0x34, 0x3c -> WRITE;
            case 0xc5, 0x39 -> WRITE_MULTIPLE;
            case 0x40, 0x41, 0x42 -> VERIFY;
            case 0xc8, 0xc9, 0xca, 0xcb, 0x25, 0x35 -> DMA;
            case 0xe7, 0xea -> FLUSH;
            case 0xec -> IDENTIFY;
            case 0xf8, 0x27 -> READ_NATIVE_MAX;
            case 0xef -> SET_FEATURES;
            case 0xc6 -> SET_MULTIPLE;
            case 0x91 -> SET_GEOMETRY;
            case 0x90 -> DIAGNOSE;
            case 0x10, 0x70 -> MOVE_HEADS;
            case 0xe0, 0xe1, 0xe2, 0xe3, 0xe6, 0x94, 0x95, 0x96, 0x97, 0x99 -> SAVE_POWER;
            case 0xe5, 0x98 -> CHECK_POWER;
            case 0xf5 -> FREEZE_LOCK;
            default -> UNKNOWN;
        };
    }

    /** Whether it is the EXT form of its command, whose address has 48 bits. */
    static boolean isExtended(int code) {
        return switch (code) {
            case 0x24, 0x27, 0x29, 0x34, 0x39, 0x42 -> true;
            default -> false;
        };
    }
}
