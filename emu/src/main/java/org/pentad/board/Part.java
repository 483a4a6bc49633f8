package org.pentad.board;

/** What can sit on a board's bus. */
public enum Part {
    RAM("RAM"),
    MIRRORED_RAM("RAM, mirrored through the address space"),
    TEXT("instruction memory"),
    ROM("ROM"),
    FLASH("flash window"),
    SIMPLE_SERIAL("serial port"),
    UART_16550("16550 serial port"),
    COURSE_TIMER("timer"),
    INTERRUPT_GENERATOR("outside interrupt"),
    CONFIG_REGISTERS("LEDs, switches, timer and console");

    public final String words;

    Part(String words) {
        this.words = words;
    }

    public boolean isMemory() {
        return compareTo(ROM) <= 0;
    }
}
