package org.pentad.emu.machine;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Constant;
import org.pentad.devices.Device;
import org.pentad.devices.Gt64120;
import org.pentad.devices.IdeControl;
import org.pentad.devices.KeyboardController;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Part;

/**
 * Notices when a guest uses a chip of the PC that its board lacks, and whose place a filler takes. A healthy kernel may
 * look for such a chip and go on without it, so a few accesses count for nothing.
 */
final class MissingParts {
    /** Fewer than it takes to set a chip to work, and more than it takes to look for it. */
    private static final int STORES_OF_A_USER = 8;

    private static final int LOADS_OF_A_USER = 64;

    /** Where both of QEMU's boards have the memory of the ISA bus. */
    private static final int VGA_MEMORY = 0x100a0000;

    private static final int VGA_MEMORY_BYTES = 0x20000;

    /** The PIIX4's place on the PCI bus, and the numbers of its functions that pentad lacks. */
    private static final int PIIX4_SLOT = 10;

    private static final int USB_FUNCTION = 2;
    private static final int POWER_FUNCTION = 3;

    private record Ports(int first, int last) {}

    private enum Chip {
        VGA("the VGA card", new Ports(0x3b0, 0x3df)),
        /** Without its first two ports, through which firmware sets up the whole Super I/O chip. */
        FLOPPY("the floppy controller", new Ports(0x3f2, 0x3f5), new Ports(0x3f7, 0x3f7)),
        DMA("the DMA controllers", new Ports(0x00, 0x0f), new Ports(0x81, 0x8f), new Ports(0xc0, 0xdf)),
        NETWORK("the network card", new Ports(0x300, 0x31f), new Ports(0x4200, 0x4223)),
        KEYBOARD("the keyboard controller", new Ports(0x60, 0x60), new Ports(0x64, 0x64)),
        POWER("the power management of the PIIX4", new Ports(0xb2, 0xb3), new Ports(0x1000, 0x113f)),
        USB("the USB controller of the PIIX4"),
        RESET("the reset register of the PIIX4", new Ports(0xcf9, 0xcf9));

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
        private final List<Ports> ports;

        Chip(String description, Ports... ports) {
            this.description = description;
            this.ports = List.of(ports);
        }

        static @Nullable Chip at(int port) {
            for (Chip chip : values()) {
                for (Ports range : chip.ports) {
                    if (port >= range.first && port <= range.last) {
                        return chip;
                    }
                }
            }
            return null;
        }
    }

    private final Machine machine;
    private final int[] loads = new int[Chip.values().length];
    private final int[] stores = new int[loads.length];
    private final Set<Chip> told = EnumSet.noneOf(Chip.class);

    MissingParts(Machine machine) {
        this.machine = machine;
    }

    /** Whether it may stand where a chip is missing. An IDE control block shares its word with the floppy controller. */
    static boolean isFiller(Device device) {
        return device instanceof Constant || device instanceof IdeControl;
    }

    void accessedFiller(int physical, boolean store, int pc) {
        Chip chip = chipAt(physical);
        if (chip == null) {
            return;
        }
        // Nobody probes for a reset.
        boolean uses = store
                ? ++stores[chip.ordinal()] >= STORES_OF_A_USER || chip == Chip.RESET
                : ++loads[chip.ordinal()] >= LOADS_OF_A_USER;
        if (uses) {
            tell(chip, physical, pc);
        }
    }

    /** The guest has stored to a configuration space. A scan of the bus only reads that of a chip that does not answer. */
    void configured(Gt64120 controller, int physical, int pc) {
        if (controller.addresses(PIIX4_SLOT, POWER_FUNCTION)) {
            tell(Chip.POWER, physical, pc);
        } else if (controller.addresses(PIIX4_SLOT, USB_FUNCTION)) {
            tell(Chip.USB, physical, pc);
        }
    }

    private void tell(Chip chip, int physical, int pc) {
        if (told.add(chip)) {
            Board board = machine.board();
            boolean qemuHasIt = chip == Chip.KEYBOARD
                    && Boards.inQemu(board).find(KeyboardController.TYPE).isPresent();
            machine.notice("the guest uses %s (physical address 0x%08x, at %s), which board %s %s"
                    .formatted(
                            chip.description,
                            physical,
                            machine.debugInfo().describe(pc),
                            board.name(),
                            qemuHasIt ? "has only with --qemu-cpu" : "does not have"));
        }
    }

    private @Nullable Chip chipAt(int physical) {
        Part bus = machine.board().part(Boards.ISA_BUS).orElse(null);
        if (bus == null) {
            return null;
        }
        if (Integer.compareUnsigned(physical - VGA_MEMORY, VGA_MEMORY_BYTES) < 0) {
            return Chip.VGA;
        }
        return bus.contains(physical) ? Chip.at(physical - bus.base()) : null;
    }
}
