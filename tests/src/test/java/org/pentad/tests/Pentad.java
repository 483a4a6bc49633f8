package org.pentad.tests;

import java.nio.file.Path;
import java.util.stream.Stream;

/** The real command line. */
final class Pentad {
    static final Path ROOT =
            Path.of(System.getProperty("pentad.root")).toAbsolutePath().normalize();
    static final String LAUNCHER =
            System.getProperty("pentad.launcher", ROOT.resolve("pentad").toString());

    private Pentad() {}

    /** Runs it to its end, with no input. */
    static Child.Result run(Object... arguments) {
        return pipe("", arguments);
    }

    /** Runs it to its end, with this on standard input. */
    static Child.Result pipe(String input, Object... arguments) {
        try (Child child = start(arguments)) {
            child.send(input);
            return child.finish();
        }
    }

    static Child start(Object... arguments) {
        return new Child(
                Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray());
    }

    /** A file under this module's test resources. */
    static Path resource(String name) {
        return ROOT.resolve("tests/src/test/resources").resolve(name);
    }
}
