package org.pentad.verify.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pentad.util.AtomicFile;
import org.pentad.util.BadInputException;

/** The folder that keeps a failing case. A file that cannot be written costs neither the others nor the verdict. */
final class CaseFolder {
    final Path path;
    /** A message for each thing that could not be kept. */
    final List<String> failures = new ArrayList<>();

    private final Set<String> written = new HashSet<>();
    private boolean exists = true;

    /** A new temporary one unless the user has named one. {@code optional} files are not always written, and old ones would mislead. */
    CaseFolder(@Nullable Path keep, List<String> optional) {
        Path folder = keep == null ? Path.of(System.getProperty("java.io.tmpdir")) : keep;
        try {
            folder = keep == null ? Files.createTempDirectory("pentad-case-") : Files.createDirectories(keep);
            for (String name : optional) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            exists = false;
            note(BadInputException.of("cannot keep the failing case in " + folder, e));
        }
        path = folder;
    }

    void write(String name, String text) {
        write(name, file -> AtomicFile.write(file, text.getBytes(UTF_8)));
    }

    void write(String name, Consumer<Path> writer) {
        try {
            if (exists) {
                writer.accept(path.resolve(name));
                written.add(name);
            }
        } catch (BadInputException e) {
            note(e);
        }
    }

    /** Those of these files that it now holds. */
    List<String> written(List<String> names) {
        return names.stream()
                .filter(name -> written.contains(name) && Files.exists(path.resolve(name)))
                .toList();
    }

    private void note(BadInputException failure) {
        failures.add(String.valueOf(failure.getMessage()));
    }
}
