package org.pentad.util;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file that a user named, with a limit on its size. */
public final class InputFiles {
    private InputFiles() {}

    public static byte[] read(Path file, int maxBytes) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(file + ": larger than the limit of " + Sizes.format(maxBytes));
            }
            return bytes;
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /** The same, but refuses archives and other foreign files, which a later step might take for a raw binary or text. */
    public static byte[] readUnpacked(Path file, int maxBytes) {
        byte[] bytes = read(file, maxBytes);
        FileKinds.refuseForeignBinary(file, bytes);
        return bytes;
    }

    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a folder; name a file inside it");
        }
        Optional<InputStream> held = FileLocks.readHeld(file);
        return held.isPresent() ? held.get() : Files.newInputStream(file);
    }
}
