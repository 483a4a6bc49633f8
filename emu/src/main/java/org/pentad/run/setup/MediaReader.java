package org.pentad.run.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Flash;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.machine.Media;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.program.elf.ElfFile;
import org.pentad.util.BadInputException;
import org.pentad.util.InputFiles;

/** Reads the ROM and the flash that a {@link Setup} names, and gives addresses to a program that has none. */
record MediaReader(Setup setup) {
    Media read() {
        Segment rom = rom();
        Program program = setup.program();
        byte[] flash =
                setup.flash() != null ? InputFiles.read(setup.files().named(setup.flash()), Flash.CHIP_BYTES) : null;
        if (program == null) {
            if (rom == null) {
                throw new BadInputException("name a program, such as lab8 or a kernel's ELF file, or start from --rom");
            }
            program = flash != null && ElfFile.isElf(flash)
                    ? ElfFile.read(String.valueOf(setup.flash()), flash, setup.files())
                    : Programs.none("the ROM", rom.address());
        } else if (rom != null && flash == null) {
            flash = program.file();
        }
        int window = setup.board() == null ? Boards.FLASH : setup.board().flashBase();
        return new Media(program, rom, flash == null ? List.of() : List.of(new Segment(window, flash, false)));
    }

    private @Nullable Segment rom() {
        Setup.Placed rom = setup.rom();
        if (rom == null) {
            return setup.lab() == null
                    ? null
                    : new Segment(Kseg.RESET_VECTOR, setup.lab().rom(), true);
        }
        byte[] bytes = image(rom);
        Board board = setup.board();
        if (rom.address() == null
                && board != null
                && board.find(MemoryType.ROM)
                        .filter(part -> part.base() == board.cpu().physical(board.start()))
                        .isPresent()) {
            return new Segment(board.start(), bytes, true);
        }
        int address = rom.address() == null || rom.address() == Boards.ROM ? Kseg.RESET_VECTOR : rom.address();
        if (address >= 0 && address <= Kseg.UNMAPPED_BITS) {
            address |= Kseg.KSEG0;
        }
        if (!Kseg.isUnmapped(address) || address % Memory.PAGE_BYTES != 0) {
            throw new BadInputException(
                    "a ROM starts at a multiple of 4K in kseg0 or kseg1, not at 0x%08x".formatted(address));
        }
        return new Segment(address, bytes, true);
    }

    byte[] image(Setup.Placed rom) {
        byte[] bytes = InputFiles.readUnpacked(
                setup.files().named(rom.path()), setup.isAsQemu() ? QemuFitter.MAX_FIRMWARE : Board.MAX_ROM);
        if (bytes.length == 0 || ElfFile.isElf(bytes)) {
            throw new BadInputException(rom.path() + ": a ROM is a raw binary, as 'objcopy -O binary' makes one");
        }
        return bytes;
    }

    /** Moves a program that has no addresses of its own to where the board starts. */
    Media placed(Media media, Board board) {
        Program program = media.program();
        Integer wordsStart =
                program.format() == Program.Format.HEX ? board.defaults().words() : null;
        boolean movable = program.format() == Program.Format.RAW
                || (program.format() == Program.Format.HEX
                        && (wordsStart != null || !board.has(Harness.Feature.FIXED_MEMORY)));
        if (!movable || media.rom() != null) {
            if (program.isa() != board.isa()) {
                throw new BadInputException("%s is a %s program, and board %s runs %s; leave out --board"
                        .formatted(program.name(), program.isa(), board.name(), board.isa()));
            }
            return media;
        }
        boolean inKernelSpace = program.format() == Program.Format.HEX && program.entry() < 0;
        int start = setup.loadAddress() != null
                ? setup.loadAddress()
                : inKernelSpace ? program.entry() : Objects.requireNonNullElse(wordsStart, board.start());
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : program.segments()) {
            segments.add(
                    new Segment(start + segment.address() - program.entry(), segment.bytes(), segment.executable()));
        }
        Program moved = new Program(
                program.name(), program.format(), board.isa(), start, segments, program.file(), program.debugInfo());
        return new Media(moved, null, media.flash());
    }
}
