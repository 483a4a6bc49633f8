package org.pentad.devices;

public enum MemoryType implements PartType {
    RAM("ram", "RAM"),
    MIRRORED_RAM("mirrored-ram", "RAM, mirrored through the address space"),
    TEXT("text", "instruction memory"),
    ROM("rom", "ROM");

    private final String id;
    private final String words;

    MemoryType(String id, String words) {
        this.id = id;
        this.words = words;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String words() {
        return words;
    }
}
