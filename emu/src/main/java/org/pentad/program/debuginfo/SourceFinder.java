package org.pentad.program.debuginfo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.InputFiles;
import org.pentad.util.Printable;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;

/** Finds a program's sources, also when it was built in a container or on another computer. */
public final class SourceFinder {
    static final int MAX_SOURCE_BYTES = 4 * Sizes.MIB;

    private static final int MAX_LEVELS_ABOVE = 4;
    private static final int MAX_PATH_PARTS = 32;
    private static final int CACHED_FILES = 16;

    private final FileGuard guard;
    private final List<Path> nearProgram = new ArrayList<>();
    private final Map<SourceFile, List<String>> cache = new LinkedHashMap<>();

    /** A program with no file of this name, such as a bundled one, has nothing near it. */
    public SourceFinder(String program, FileGuard guard) {
        this.guard = guard;
        try {
            Path folder = Path.of(program).toRealPath().getParent();
            for (; folder != null && nearProgram.size() <= MAX_LEVELS_ABOVE; folder = folder.getParent()) {
                nearProgram.add(folder);
            }
        } catch (IOException | InvalidPathException e) {
            nearProgram.clear();
        }
    }

    public Optional<String> line(SourceFile file, int number) {
        if (cache.size() == CACHED_FILES && !cache.containsKey(file)) {
            cache.remove(cache.keySet().iterator().next());
        }
        List<String> lines = cache.computeIfAbsent(file, this::find);
        return number >= 1 && number <= lines.size()
                ? Optional.of(Printable.withTabs(lines.get(number - 1)))
                : Optional.empty();
    }

    private List<String> find(SourceFile file) {
        Path refused = null;
        for (String candidate : candidates(file)) {
            Path path = regularFile(candidate).orElse(null);
            if (path != null && !guard.allows(path)) {
                refused = refused == null ? path : refused;
            } else if (path != null) {
                Optional<List<String>> lines = read(path);
                if (lines.isPresent()) {
                    return lines.get();
                }
            }
        }
        if (refused != null) {
            guard.refuse(refused);
        }
        return List.of();
    }

    /** The best match first: the longer the end of the recorded path, and the nearer to the program, the better. */
    private List<String> candidates(SourceFile file) {
        List<String> candidates = new ArrayList<>();
        if (SourceFile.isAbsolute(file.fullPath())) {
            candidates.add(file.fullPath());
        }
        List<String> parts = SourceFile.parts(file.fullPath());
        // A relative path is kept whole: kern/init.c must not find another init.c.
        long fewest = SourceFile.isAbsolute(file.path())
                ? 1
                : SourceFile.parts(file.path()).stream()
                        .filter(part -> !part.equals(".."))
                        .count();
        for (int kept = Math.min(parts.size(), MAX_PATH_PARTS); kept >= Math.max(1, fewest); kept--) {
            String end = String.join("/", parts.subList(parts.size() - kept, parts.size()));
            nearProgram.forEach(folder -> candidates.add(folder + "/" + end));
        }
        candidates.add(file.path());
        return candidates;
    }

    /** Pipes and devices may never end, nor may the files of /proc, which claim to be empty. */
    private static Optional<Path> regularFile(String candidate) {
        try {
            Path path = Path.of(candidate);
            return Files.isRegularFile(path) && Files.size(path) > 0 ? Optional.of(path) : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private Optional<List<String>> read(Path path) {
        try {
            byte[] bytes = InputFiles.read(path, MAX_SOURCE_BYTES);
            return TextFiles.isText(bytes)
                    ? Optional.of(TextFiles.decode(bytes, guard.encoding())
                            .text()
                            .lines()
                            .toList())
                    : Optional.empty();
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }
}
