package org.pentad.program.asm;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.DecodedText;
import org.pentad.util.FileGuard;
import org.pentad.util.FileKinds;
import org.pentad.util.InputFiles;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;

/** The lines of a program's files, by the names that messages give them. */
final class Sources {
    static final int MAX_FILE_BYTES = 4 * Sizes.MIB;
    static final int MAX_FILES = 256;

    final Map<String, List<String>> files = new HashMap<>();

    /** For each file whose encoding is not certain, the first place where that matters. */
    final List<String> doubts = new ArrayList<>();

    private final FileGuard guard;

    Sources(FileGuard guard) {
        this.guard = guard;
    }

    void add(String name, String text) {
        files.put(name, text.lines().toList());
    }

    void add(String name, byte[] bytes) {
        if (!FileKinds.isText(name, bytes)) {
            throw new BadInputException(name + ": expected assembly source, found a binary file");
        }
        DecodedText decoded = TextFiles.decode(bytes, guard.encoding());
        ControlCharacters.refuse(name, decoded.text());
        add(name, decoded.text());
        if (decoded.hasDoubts()) {
            firstDoubt(name, decoded).ifPresent(doubts::add);
        }
    }

    /** Comments have no tokens, and so do not count. */
    private Optional<String> firstDoubt(String name, DecodedText decoded) {
        List<String> lines = lines(name);
        return IntStream.range(0, lines.size())
                .boxed()
                .flatMap(index -> Lexer.tokens(name, index + 1, lines.get(index)).stream())
                .flatMap(token -> decoded.doubt(token.position().fileAndLine(), token.text()).stream())
                .findFirst();
    }

    /** Returns the file's name. */
    String read(Path file) {
        String name = file.toString();
        if (!files.containsKey(name)) {
            add(name, InputFiles.readUnpacked(file, MAX_FILE_BYTES));
        }
        return name;
    }

    /** Reads the file that an {@code .include} names, from the folder of the file that it stands in. */
    String include(Token quoted) {
        if (files.size() >= MAX_FILES) {
            throw quoted.error("expected a program of at most " + MAX_FILES + " files");
        }
        try {
            String name = Literals.unquoted(quoted).replace('\\', '/');
            Path file = guard.submitted(
                    Path.of(quoted.position().file()).resolveSibling(name).normalize());
            if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
                throw new BadInputException(file + ": is a pipe or a device; only a regular file of up to "
                        + Sizes.format(MAX_FILE_BYTES) + " can be included");
            }
            return read(file);
        } catch (BadInputException | InvalidPathException e) {
            throw quoted.error("expected a file to include: " + e.getMessage());
        }
    }

    List<String> lines(String name) {
        return files.getOrDefault(name, List.of());
    }
}
