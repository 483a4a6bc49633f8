package org.pentad.util;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one command and the files that it names. It can confine a submission to a folder, and it remembers the
 * inputs, so that no output replaces one. It also knows the encoding that the user has named for them.
 */
public final class FileGuard {
    /** As many as Linux follows. */
    private static final int MAX_LINKS = 40;

    private final @Nullable Path folder;
    private final @Nullable Path realFolder;
    private final boolean closed;
    private final @Nullable Charset encoding;
    private final Consumer<String> remarks;
    private final Set<String> remarked = new HashSet<>();
    private final List<Path> inputs = new ArrayList<>();
    private final Set<String> refusals = new ConcurrentSkipListSet<>();

    /** With no folder, any file may be read. */
    public FileGuard(@Nullable Path folder) {
        this(folder, null, remark -> {});
    }

    /** With no encoding, that of each file is told from its bytes. Doubts about that go to {@code remarks}. */
    public FileGuard(@Nullable Path folder, @Nullable Charset encoding, Consumer<String> remarks) {
        this(folder, encoding, remarks, false);
    }

    private FileGuard(@Nullable Path folder, @Nullable Charset encoding, Consumer<String> remarks, boolean closed) {
        this.remarks = remarks;
        this.encoding = encoding;
        this.closed = closed;
        if (folder != null && !Files.isDirectory(folder)) {
            throw new BadInputException(
                    folder + ": is not a folder; --confine takes the folder that holds the submission");
        }
        this.folder = folder == null ? null : folder.toAbsolutePath().normalize();
        realFolder = folder == null ? null : real(folder);
    }

    public static FileGuard unconfined() {
        return new FileGuard(null);
    }

    /** For source that has no folder, and so may name no file. */
    public static FileGuard closed() {
        return new FileGuard(null, null, remark -> {}, true);
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    /** Tells the user once if a file may have been misread. {@code matters} gives the part of a line that is no comment. */
    public void checkEncoding(Path file, DecodedText decoded, UnaryOperator<String> matters) {
        List<String> lines = decoded.hasDoubts() ? decoded.text().lines().toList() : List.of();
        for (int i = 0; i < lines.size(); i++) {
            Optional<String> doubt = decoded.doubt(file + ":" + (i + 1), matters.apply(lines.get(i)));
            if (doubt.isPresent()) {
                doubt.filter(remarked::add).ifPresent(remarks);
                return;
            }
        }
    }

    /** All that was named or submitted so far, each once. */
    public List<Path> inputs() {
        return inputs.stream().distinct().toList();
    }

    /** Whether a submission may read a file, wherever its links lead. */
    public boolean allows(Path file) {
        return !closed && (realFolder == null || real(file).startsWith(realFolder));
    }

    /** A program, or a file that a program names: it must lie in the folder. Returns the file. */
    public Path submitted(Path file) {
        if (!allows(file)) {
            throw outside(file);
        }
        inputs.add(file);
        return file;
    }

    /** Notes a file that was wanted in the middle of a run, and not read. */
    public void refuse(Path file) {
        refusals.add(String.valueOf(outside(file).getMessage()));
    }

    /** A message for each file that was {@link #refuse refused}. */
    public List<String> refusals() {
        return List.copyOf(refusals);
    }

    /** Any other input. The user may name one anywhere, but a name in the folder must not lead out of it. Returns the file. */
    public Path named(Path file) {
        checkLinks(file);
        inputs.add(file);
        return file;
    }

    /** Refuses an output that would replace an input, under any name. An input may be a folder of files. */
    public void checkOutput(String option, Path file) {
        checkLinks(file);
        // Any number of outputs may go to a device such as /dev/null.
        for (Path input : Files.isRegularFile(file) ? inputs : List.<Path>of()) {
            if (Files.isDirectory(input) ? real(file).startsWith(real(input)) : isSame(input, file)) {
                throw new BadInputException("%s %s would overwrite the input %s; name another file"
                        .formatted(option, file, Files.isDirectory(input) ? "folder's file, in " + input : input));
            }
        }
    }

    /** Whether two names lead to one file, which need not exist yet. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException missing) {
            return real(one).equals(real(other));
        }
    }

    private void checkLinks(Path file) {
        for (Path step = file.toAbsolutePath().getParent(); folder != null && step != null; step = step.getParent()) {
            if (allows(step) && !allows(file)) {
                throw outside(file);
            }
        }
    }

    private BadInputException outside(Path file) {
        if (closed) {
            return new BadInputException(file + ": no file can be included here");
        }
        return new BadInputException(
                "%s: lies outside %s, and --confine keeps the submission in that folder".formatted(file, folder));
    }

    /**
     * Where a name leads, also if nothing is there yet: an absolute path with no link in it. Only a link that stands for a pipe, such as
     * {@code /dev/stdout}, stays. Throws {@link BadInputException} for a loop of links.
     */
    public static Path real(Path file) {
        Path absolute = file.toAbsolutePath();
        Path reached = Objects.requireNonNull(absolute.getRoot());
        Deque<Path> names = new ArrayDeque<>();
        absolute.forEach(names::add);
        for (int links = 0; !names.isEmpty(); ) {
            Path next = reached.resolve(names.remove());
            Path target = danglingTarget(next);
            if (target == null) {
                reached = realIfThere(next);
            } else if (++links > MAX_LINKS) {
                throw new BadInputException(file + ": its symbolic links lead round in a loop");
            } else {
                Path whole = reached.resolve(target);
                reached = Objects.requireNonNull(whole.getRoot());
                for (int i = whole.getNameCount() - 1; i >= 0; i--) {
                    names.push(whole.getName(i));
                }
            }
        }
        return reached;
    }

    private static @Nullable Path danglingTarget(Path file) {
        try {
            return Files.isSymbolicLink(file) && !Files.exists(file) ? Files.readSymbolicLink(file) : null;
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    private static Path realIfThere(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file.normalize();
        }
    }
}
