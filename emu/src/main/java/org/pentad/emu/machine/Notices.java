package org.pentad.emu.machine;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Bus;
import org.pentad.devices.Constant;
import org.pentad.devices.Flash;
import org.pentad.devices.Gt64120;
import org.pentad.devices.MaltaFpga;
import org.pentad.devices.Memory;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.CoreEvents;
import org.pentad.emu.core.Slot;
import org.pentad.isa.Disassembler;
import org.pentad.isa.InstructionKind;
import org.pentad.program.Program;

/** Tells the user, once each, of things that the hardware passes over in silence. */
final class Notices implements CoreEvents {
    private static final int MAX_UNMAPPED_PAGES = 8;

    private final Machine machine;
    private final MissingParts missingParts;
    private final @Nullable ResetWindows resetWindows;
    private final Set<Integer> unmappedPages = new HashSet<>();
    private boolean toldOfStaleRead;
    private boolean toldOfBlankFlash;

    Notices(Machine machine) {
        this.machine = machine;
        missingParts = new MissingParts(machine);
        resetWindows = ResetWindows.of(machine);
    }

    @Override
    public void accessedDevice(Slot slot, int physical) {
        Bus.Port port = machine.hardware.bus.portAt(physical);
        boolean store = slot.instruction.kind == InstructionKind.STORE;
        if (resetWindows != null) {
            resetWindows.accessed(slot, physical, store);
        }
        if (port == null) {
            // Commands to a flash chip go to several of its pages.
            int page = (store && isMaltasFlash(physical) ? Boards.FLASH : physical) >>> Memory.PAGE_SHIFT;
            if (unmappedPages.size() < MAX_UNMAPPED_PAGES && unmappedPages.add(page)) {
                machine.notice(unmapped(slot, physical, store));
            }
        } else if (MissingParts.isFiller(port.device())) {
            missingParts.accessedFiller(physical, store, slot.pc);
        } else if (store
                && port.device() instanceof Gt64120 controller
                && ((physical - port.base()) & -Integer.BYTES) == Gt64120.CONFIG_DATA) {
            missingParts.configured(controller, physical, slot.pc);
        } else if (!toldOfBlankFlash
                && !store
                && port.device() instanceof Flash
                && machine.media.flash().isEmpty()) {
            toldOfBlankFlash = true;
            // QEMU's command line has no flag that fills this flash.
            String advice = machine.board().cpu().isQemus() ? "" : "; if it wants a disk, name one with --disk";
            machine.notice("the guest reads flash at 0x%08x, which is blank%s".formatted(slot.address, advice));
        }
    }

    private String unmapped(Slot slot, int physical, boolean store) {
        String where = machine.hardware.bus.isMapped(physical) ? "is ROM" : "is unmapped";
        String effect = (store ? "store at %s is dropped" : "load at %s gives 0").formatted(describe(slot.pc));
        String advice =
                isMaltasFlash(physical) ? "; Malta's flash takes no commands in pentad" : advice(slot, physical);
        return "physical address 0x%08x %s, so the %s%s".formatted(physical, where, effect, advice);
    }

    private boolean isMaltasFlash(int physical) {
        return physical >= Boards.FLASH
                && physical < Boards.FLASH + Flash.WINDOW_BYTES
                && machine.hardware.bus.isMapped(physical)
                && machine.board().find(MaltaFpga.TYPE).isPresent();
    }

    private String advice(Slot slot, int physical) {
        Board board = machine.board();
        if (board.has(Harness.Feature.MEMORY_FOR_SOURCE) && machine.program().format() == Program.Format.ASSEMBLY) {
            if (slot.instruction.source1 == machine.cpu.isa().abi.sp() && physical < 0) {
                return "; the stack has run below address 0, and --board mars has one of 4 MiB";
            }
            for (Part part : Boards.simulatorFor(board).parts()) {
                if (part.contains(physical)) {
                    return "; --board mars has MARS's "
                            + (part.isMemory() ? "memory" : part.type().description()) + " there";
                }
            }
        }
        Optional<Part> fpga = board.find(MaltaFpga.TYPE);
        if (fpga.isPresent() && MaltaFpga.isPinRegister(physical - fpga.get().base())) {
            return "; pentad lacks Malta's I2C bus and its general-purpose pins";
        }
        for (Board other : Boards.ALL) {
            for (Part part : other.parts()) {
                boolean similar = other.cpu().translates() && board.cpu().translates();
                if (similar && !part.isMemory() && part.type() != Constant.TYPE && part.contains(physical)) {
                    return "; board " + other.name() + " has its " + part.type().description() + " there";
                }
            }
        }
        boolean pastRam = Integer.compareUnsigned(physical - board.ram().base(), Board.MAX_RAM) < 0;
        String flag = board.cpu().isQemus() ? "QEMU's flag -m" : "--ram";
        return pastRam && !board.has(Harness.Feature.FIXED_MEMORY) ? "; " + flag + " gives the board more memory" : "";
    }

    @Override
    public void readStale(Slot reader, int register, int producerPc) {
        if (!toldOfStaleRead) {
            toldOfStaleRead = true;
            Disassembler disassembler = new Disassembler(machine.cpu.isa(), true, this::describe);
            String read =
                    "'%s' at %s".formatted(disassembler.text(reader.instruction.word, reader.pc), describe(reader.pc));
            String name = register < 0 ? "HI or LO" : disassembler.register(register);
            machine.notice("first stale read, in cycle %d: %s reads %s before the instruction at %s has written it"
                    .formatted(machine.clock.now, read, name, describe(producerPc)));
        }
    }

    private String describe(int address) {
        return machine.debugInfo().describe(address);
    }
}
