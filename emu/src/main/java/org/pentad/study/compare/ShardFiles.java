package org.pentad.study.compare;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.machine.Outcome;
import org.pentad.util.BadInputException;
import org.pentad.util.InputFiles;
import org.pentad.util.Json;
import org.pentad.util.Printable;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;

/** A shard as a file: the records of its rows in JSON, each of which says under {@code sweep} where it belongs. */
public final class ShardFiles {
    public static final int MAX_BYTES = 256 * Sizes.MIB;

    private static final int VERSION = 2;
    private static final String SWEEP = "sweep";
    private static final int MAX_NAMED = 20;

    private static final String INPUTS = "inputs";
    private static final String TYPED = "standard_input";
    private static final int MAX_DIFFERENCES = 5;

    /** Since version 2, the first record of a shard says what it has read. */
    private record Entry(
            Path file,
            int version,
            SweepResult.Origin origin,
            SweepResult.Reading reading,
            int number,
            ResultRow row) {}

    private ShardFiles() {}

    public static String write(SweepResult shard) {
        return SweepRecords.json(shard.byNumber.entrySet().stream().map(each -> {
            Map<String, Object> place = new LinkedHashMap<>();
            place.put("version", VERSION);
            place.put("id", shard.origin.id());
            place.put("keys", shard.origin.keys());
            place.put("rows", shard.origin.rows());
            place.put("shards", shard.origin.shards());
            place.put("row", each.getKey());
            place.put("exit_code", each.getValue().exitCode());
            if (each.getKey().equals(shard.byNumber.firstKey())) {
                place.put(INPUTS, shard.reading.inputs());
                place.put(TYPED, shard.reading.typed());
            }
            Map<String, @Nullable Object> fields = SweepRecords.fields(each.getValue());
            fields.put(SWEEP, place);
            return fields;
        }));
    }

    /** Throws {@link BadInputException} unless the files hold one whole sweep. A row that comes twice counts once. */
    public static SweepResult merge(List<Path> files) {
        List<Entry> entries =
                files.stream().flatMap(file -> read(file).stream()).toList();
        if (entries.isEmpty()) {
            throw new BadInputException("these shards are all empty; shard 1 is missing");
        }
        Entry first = entries.get(0);
        Map<String, Entry> typedBy = new HashMap<>();
        Map<Integer, Entry> byNumber = new HashMap<>();
        SortedMap<Integer, ResultRow> rows = new TreeMap<>();
        for (Entry entry : entries) {
            if (!entry.origin.equals(first.origin)) {
                throw strangers(first, entry, difference(first, entry));
            }
            entry.reading.typed().forEach((program, checksum) -> {
                Entry other = typedBy.computeIfAbsent(program, unseen -> entry);
                if (!checksum.equals(other.reading.typed().get(program))) {
                    throw strangers(other, entry, "they differ in the standard input of " + program);
                }
            });
            Entry twin = byNumber.computeIfAbsent(entry.number, unseen -> entry);
            if (!twin.row.stalls().equals(entry.row.stalls())) {
                throw strangers(twin, entry, "both have row " + entry.number + ", with different results");
            }
            rows.put(entry.number, twin.row);
        }
        refuseGaps(first.origin, rows.keySet());
        return new SweepResult(first.origin, first.reading, rows, null);
    }

    private static BadInputException strangers(Entry one, Entry other, String reason) {
        return new BadInputException(
                "%s and %s are not shards of one sweep: %s".formatted(one.file, other.file, Printable.of(reason)));
    }

    private static String difference(Entry one, Entry other) {
        if (one.version != other.version) {
            return "different releases of pentad have written them; run all shards with one";
        }
        Map<String, String> ones = one.reading.inputs();
        Map<String, String> others = other.reading.inputs();
        List<String> names = Stream.concat(ones.keySet().stream(), others.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(ones.get(name), others.get(name)))
                .toList();
        if (!ones.isEmpty() && !others.isEmpty() && !names.isEmpty()) {
            return "they differ in " + listed(names, MAX_DIFFERENCES);
        }
        return one.origin.shards() != other.origin.shards()
                ? "one is of %d shards, and the other of %d".formatted(one.origin.shards(), other.origin.shards())
                : "their options or programs differ";
    }

    private static String listed(List<String> names, int most) {
        return String.join(", ", names.subList(0, Math.min(names.size(), most)))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    private static void refuseGaps(SweepResult.Origin origin, Set<Integer> rows) {
        List<String> missing = IntStream.rangeClosed(1, Math.min(origin.shards(), origin.rows()))
                .mapToObj(number -> new Shard(number, origin.shards()))
                .filter(shard -> !rows.containsAll(shard.rows(origin.rows())))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            String named = listed(missing, MAX_NAMED);
            throw new BadInputException(
                    (missing.size() == 1 ? "shard " + named + " is" : "shards " + named + " are") + " missing");
        }
    }

    private static List<Entry> read(Path file) {
        String text = TextFiles.decode(InputFiles.readUnpacked(file, MAX_BYTES));
        try {
            Object tree = Json.parse(text);
            if (!(tree instanceof List<?> records)) {
                throw new BadInputException(tree == null ? "it is empty" : "it is no list of records");
            }
            if (records.stream().noneMatch(ShardFiles::isNewer)) {
                return records.stream().map(record -> entry(file, open(record))).toList();
            }
        } catch (BadInputException e) {
            String advice = "Write one with 'compare --shard I/N -o FILE.json'";
            throw new BadInputException(
                    file + " is no shard: " + Printable.of(String.valueOf(e.getMessage())) + ". " + advice, e);
        }
        throw new BadInputException(file + " was written by a newer pentad; use that one to merge it");
    }

    private static boolean isNewer(@Nullable Object record) {
        return open(record).part(SWEEP).number("version", 1, Integer.MAX_VALUE) > VERSION;
    }

    private static ShardRecord open(@Nullable Object record) {
        if (!(record instanceof Map<?, ?> fields) || !fields.containsKey(SWEEP)) {
            throw new BadInputException("its records do not say where they belong");
        }
        return new ShardRecord(fields);
    }

    private static Entry entry(Path file, ShardRecord record) {
        ShardRecord place = record.part(SWEEP);
        List<String> keys = place.names("keys");
        SweepResult.Origin origin = new SweepResult.Origin(
                place.take("id", String.class),
                keys,
                place.number("rows", 1, Sweep.MAX_ROWS),
                place.number("shards", 1, Integer.MAX_VALUE));
        int number = place.number("row", 0, origin.rows() - 1);
        int exitCode = place.number("exit_code", 0, Byte.MAX_VALUE);
        if (Stream.of(Outcome.EndReason.values()).noneMatch(reason -> reason.exitCode == exitCode)) {
            throw new BadInputException("its 'exit_code' is none that a run ends with");
        }
        SweepResult.Reading reading = new SweepResult.Reading(place.textsIfAny(INPUTS), place.textsIfAny(TYPED));
        return new Entry(
                file, place.number("version", 1, VERSION), origin, reading, number, record.row(keys, exitCode));
    }
}
