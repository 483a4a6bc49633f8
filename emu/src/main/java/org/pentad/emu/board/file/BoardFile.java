package org.pentad.emu.board.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.ConsoleStyle;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Harness;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.Numbers;
import org.pentad.util.Printable;

/** Reads a board file, and those that it extends. */
public final class BoardFile {
    static final int FORMAT = 1;

    private static final int MAX_DEPTH = 16;
    private static final int MAX_TEXT = 200;
    private static final long MAX_CLOCK = 10_000_000_000L;

    private final FileGuard guard;
    private final List<Path> chain = new ArrayList<>();

    private BoardFile(FileGuard guard) {
        this.guard = guard;
    }

    public static boolean isFileName(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".toml");
    }

    /** The board that a user named: a built-in one, or a file. */
    public static Board choose(String name, FileGuard guard) {
        return isFileName(name) ? read(Path.of(name), guard) : Boards.named(name);
    }

    public static Board read(Path file, FileGuard guard) {
        return new BoardFile(guard).board(file, Table.read(guard.named(file), guard));
    }

    private Board board(Path file, Table top) {
        chain.add(file);
        if (top.number("format", 1, Integer.MAX_VALUE).orElse(FORMAT) > FORMAT) {
            throw top.refusal("format", "the file is for a later pentad; this one reads format " + FORMAT);
        }
        top.allowing(List.of(
                "extends", "name", "summary", "clock", "start", "cpu", "design", "program", "harness", "parts",
                "format"));
        Board base = base(file, top);
        Table cpuTable = top.table("cpu");
        CpuSpec cpu = CpuKeys.cpu(cpuTable, base.cpu());
        Table harness =
                top.table("harness").allowing(List.of("features", "instruction-set", "course-year", "reads-lines"));
        int start = top.word("start").orElse(base.start());
        return new Board(
                top.text("name", BoardFile::oneLine).orElse(Printable.lines(String.valueOf(file.getFileName()))),
                top.text("summary", BoardFile::oneLine).orElse(base.summary()),
                top.get("clock", BoardFile::clock).orElse(base.clockHz()),
                start,
                cpu,
                harness(harness, base.harness()),
                harness.flag("reads-lines")
                        .map(lines -> lines ? ConsoleStyle.LINES : ConsoleStyle.SERIAL)
                        .orElse(base.console()),
                PartKeys.parts(top.table("parts"), base.parts(), cpu),
                DefaultKeys.defaults(top, cpu, base.defaults()));
    }

    private Board base(Path file, Table top) {
        String name = top.text("extends", text -> text).orElse(null);
        if (name == null) {
            return Boards.bare(List.of());
        }
        if (!isFileName(name)) {
            Map<String, Board> builtIn = Table.byName(Boards.ALL, Board::name);
            return top.text("extends", text -> Table.choose(text, builtIn)).orElseThrow();
        }
        Path parent = top.text("extends", text -> parent(file, text)).orElseThrow();
        return board(parent, Table.read(parent, guard));
    }

    private Path parent(Path file, String name) {
        Path parent;
        try {
            parent = file.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new BadInputException("no file can have this name", e);
        }
        // A file in the confined folder is part of the submission.
        if (guard.allows(file)) {
            guard.submitted(parent);
        } else {
            guard.named(parent);
        }
        if (!Files.isRegularFile(parent)) {
            throw new BadInputException(parent + ": no such file");
        }
        if (chain.stream().anyMatch(each -> FileGuard.isSame(each, parent))) {
            throw new BadInputException("the files extend each other in a circle: "
                    + chain.stream().map(each -> each + " -> ").collect(Collectors.joining()) + parent);
        }
        if (chain.size() == MAX_DEPTH) {
            throw new BadInputException("more than " + MAX_DEPTH + " files extend each other");
        }
        return parent;
    }

    private static long clock(Object value) {
        return Table.asNumber(value instanceof String text ? Long.valueOf(Numbers.count(text)) : value, 1, MAX_CLOCK);
    }

    private static String oneLine(String text) {
        if (text.length() > MAX_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("expected one line of up to " + MAX_TEXT + " characters");
        }
        return text;
    }

    private static Harness harness(Table table, Harness base) {
        Map<String, String> sets = Table.byName(List.of("p5", "p6", "p7"), name -> name);
        return new Harness(
                table.choices("features", Table.byName(EnumSet.allOf(Harness.Feature.class)))
                        .orElse(base.features()),
                table.text("instruction-set", name -> Table.choose(name, sets)).orElse(base.instructionSet()),
                table.number("course-year", Harness.FIRST_COURSE_YEAR, 9999).orElse(base.courseYear()));
    }
}
