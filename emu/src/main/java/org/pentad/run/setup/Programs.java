package org.pentad.run.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.MemoryType;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;
import org.pentad.program.DebugInfo;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.program.asm.Assembler;
import org.pentad.program.asm.AssemblyErrors;
import org.pentad.program.asm.AssemblyTarget;
import org.pentad.program.elf.ElfFile;
import org.pentad.program.hex.HexFile;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.FileGuard;
import org.pentad.util.FileKinds;
import org.pentad.util.InputFiles;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;

/** Reads a program of any kind, going by its content. */
public final class Programs {
    public static final int MAX_BYTES = 256 * Sizes.MIB;

    private Programs() {}

    /** With no board, source is for MIPS unless it shows that it is for RISC-V. */
    public static Program assemble(Path file, FileGuard guard, @Nullable Board board, @Nullable Boolean delaySlots) {
        return assemble(target -> Assembler.assemble(file, target, guard), board, delaySlots);
    }

    /** Source that is no file, and includes none. */
    public static Program assemble(String name, String text, @Nullable Board board, @Nullable Boolean delaySlots) {
        return assemble(target -> Assembler.assemble(name, text, target, FileGuard.closed()), board, delaySlots);
    }

    private static Program assemble(
            Function<AssemblyTarget, Program> assembler, @Nullable Board board, @Nullable Boolean delaySlots) {
        Board first = Objects.requireNonNullElse(board, Boards.BUAA_P6);
        try {
            return assembler.apply(target(first, Objects.requireNonNullElse(delaySlots, first.hasDelaySlots())));
        } catch (BadInputException asMips) {
            if (board != null) {
                throw asMips;
            }
            try {
                Program program = assembler.apply(target(Boards.RARS, false));
                return isForBareMetal(program) ? assembler.apply(target(Boards.RV32, false)) : program;
            } catch (BadInputException asRiscV) {
                throw errors(asRiscV) < errors(asMips) ? asRiscV : asMips;
            }
        }
    }

    private static int errors(BadInputException refusal) {
        return refusal instanceof AssemblyErrors errors ? errors.count : 1;
    }

    /** It has a handler for machine mode, or gives its verdict as the RISC-V tests do. */
    private static boolean isForBareMetal(Program program) {
        return program.debugInfo().get().symbol("tohost").isPresent()
                || program.anyInstruction(instruction -> instruction.op == Op.RETURN_FROM_TRAP);
    }

    private static AssemblyTarget target(Board board, boolean delaySlots) {
        boolean separate = false;
        for (Part part : board.parts()) {
            separate |= part.isMemory() && MemoryType.DATA.numberIn(part.settings()) == 0;
        }
        return new AssemblyTarget(
                board.isa(),
                delaySlots,
                board.defaults().text(),
                board.defaults().data(),
                separate,
                board.has(Harness.Feature.MAIN_FUNCTION));
    }

    static Program read(Path file, FileGuard guard, @Nullable Board board, @Nullable Boolean delaySlots) {
        String name = file.toString();
        byte[] bytes = InputFiles.readUnpacked(file, MAX_BYTES);
        if (bytes.length == 0) {
            throw new BadInputException(name + ": the file is empty; build the program again");
        }
        if (ElfFile.isElf(bytes)) {
            return ElfFile.read(name, bytes, guard);
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".bin") || !FileKinds.isText(name, bytes)) {
            return raw(name, board == null ? Isa.MIPS32 : board.isa(), bytes);
        }
        if (bytes.length > TextFiles.MAX_BYTES) {
            throw new BadInputException(
                    name + ": larger than the limit of " + Sizes.format(TextFiles.MAX_BYTES) + " for text");
        }
        String text = TextFiles.decode(bytes, guard.encoding()).text();
        ControlCharacters.refuse(name, text);
        if (HexFile.looksLikeHex(text)) {
            return HexFile.read(name, text);
        }
        // A pipe cannot be read twice, and has no folder for includes.
        return Files.isRegularFile(file)
                ? assemble(file, guard, board, delaySlots)
                : assemble(target -> Assembler.assemble(name, bytes, target, guard), board, delaySlots);
    }

    public static Program raw(String name, Isa isa, byte[] bytes) {
        return new Program(
                name, Program.Format.RAW, isa, 0, List.of(new Segment(0, bytes, true)), bytes, () -> DebugInfo.NONE);
    }

    /** Stands in for the program of a MIPS32 machine whose code is in its memories already. */
    public static Program none(String name, int start) {
        return new Program(name, Program.Format.RAW, Isa.MIPS32, start, List.of(), new byte[0], () -> DebugInfo.NONE);
    }
}
