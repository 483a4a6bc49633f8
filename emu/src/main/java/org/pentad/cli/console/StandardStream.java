package org.pentad.cli.console;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The standard streams for output, under the names that they have as files. */
public enum StandardStream {
    OUTPUT("standard output", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"),
    ERROR("standard error", "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2");

    public final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable one.
    private final List<String> names;

    StandardStream(String title, String... names) {
        this.title = title;
        this.names = List.of(names);
    }

    public static Optional<StandardStream> named(Path file) {
        return OUTPUT.isNamedBy(file)
                ? Optional.of(OUTPUT)
                : ERROR.isNamedBy(file) ? Optional.of(ERROR) : Optional.empty();
    }

    public boolean isNamedBy(Path file) {
        return names.contains(file.toString().replace(File.separatorChar, '/'));
    }

    /** The file that it is redirected to, where the system tells. */
    public Optional<Path> file() {
        Path file = Path.of(names.get(0));
        return !Streams.OUT.isRedirected() && Files.isRegularFile(file) ? Optional.of(file) : Optional.empty();
    }

    /** It has no buffer, and closing it leaves the stream open. */
    public OutputStream open() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (StandardStream.this == OUTPUT) {
                    Streams.OUT.write(bytes, offset, length);
                    Streams.OUT.flush();
                } else {
                    Streams.report(bytes, offset, length);
                }
            }
        };
    }
}
