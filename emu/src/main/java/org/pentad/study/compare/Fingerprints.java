package org.pentad.study.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.machine.Media;
import org.pentad.run.setup.Plan;
import org.pentad.util.BadInputException;
import org.pentad.util.TextFiles;

/**
 * A checksum for each thing that a sweep has read, by the name that a message gives it. Shards belong together if these agree. They guard
 * against mistakes, not against forgery.
 */
public final class Fingerprints {
    private final Map<String, String> byName = new LinkedHashMap<>();

    public void add(String name, String text) {
        byName.put(name, of(text.getBytes(UTF_8)));
    }

    static String of(byte[] bytes) {
        Checksum checksum = new CRC32C();
        checksum.update(bytes);
        return text(checksum);
    }

    /** Text counts without its line endings, which git may change between two computers. A pipe or a folder is left to {@link #addMachine}. */
    public void addFile(Path file, @Nullable Charset encoding) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        String name = "the file " + portable(file.toString());
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            byte[] start = in.readNBytes(TextFiles.MAX_BYTES);
            if (in.transferTo(OutputStream.nullOutputStream()) == 0 && TextFiles.isText(start)) {
                add(name, TextFiles.decode(start, encoding).text());
            } else {
                byName.put(name, text(in.getChecksum()));
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /** What was made of the files, wherever they came from. */
    void addMachine(String name, Plan plan) {
        Checksum checksum = new CRC32C();
        Media media = plan.media();
        Stream.of(media.program().segments().stream(), Stream.ofNullable(media.rom()), media.flash().stream())
                .flatMap(segments -> segments)
                .forEach(segment -> {
                    checksum.update(ByteBuffer.allocate(2 * Integer.BYTES)
                            .putInt(segment.address())
                            .putInt(segment.size())
                            .flip());
                    checksum.update(segment.bytes());
                });
        checksum.update(media.program().file());
        new TreeMap<>(media.drives()).values().forEach(checksum::update);
        checksum.update(
                (plan.config().board().name() + new TreeSet<>(plan.config().instructions())).getBytes(UTF_8));
        byName.put(name, text(checksum));
    }

    static String portable(String path) {
        return path.replace(File.separatorChar, '/');
    }

    private static String text(Checksum checksum) {
        return "%08x".formatted(checksum.getValue());
    }

    /** One checksum for all of them so far. */
    String id() {
        return of(new TreeMap<>(byName).toString().getBytes(UTF_8));
    }

    Map<String, String> byName() {
        return Collections.unmodifiableMap(byName);
    }

    void addAll(Fingerprints others) {
        byName.putAll(others.byName);
    }
}
