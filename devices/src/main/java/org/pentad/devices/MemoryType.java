package org.pentad.devices;

import java.util.List;

/** The kinds of RAM and ROM that a board can have. */
public enum MemoryType implements PartType {
    RAM("ram", "RAM"),
    MIRRORED_RAM("mirrored-ram", "RAM, mirrored through the address space"),
    TEXT("text", "instruction memory"),
    ROM("rom", "ROM");

    /** Whether fetches reach it. With {@link #DATA}, this lets code and data lie apart at the same addresses. */
    public static final Setting CODE = Setting.flag("code", true);

    /** Whether loads and stores reach it. */
    public static final Setting DATA = Setting.flag("data", true);

    /** If not 0, the memory is mirrored through this many bytes from its base. */
    public static final Setting WINDOW = Setting.number("window", 0, 0, Setting.MAX_WORD);

    /** If not 0, a second address at which the same memory answers. */
    public static final Setting ALIAS = Setting.number("alias", 0, 0, Setting.MAX_WORD);

    private final String id;
    private final String description;

    MemoryType(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Setting> settings() {
        return List.of(CODE, DATA, WINDOW, ALIAS);
    }
}
