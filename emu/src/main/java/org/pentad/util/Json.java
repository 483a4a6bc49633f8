package org.pentad.util;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON in ASCII, which no terminal's encoding can spoil. */
public final class Json {
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** A class of its own, so that only those who write records wait for jackson-jr to load. */
    private static final class Records {
        static final JSON WRITER =
                JSON.builder(FACTORY).enable(JSON.Feature.WRITE_NULL_PROPERTIES).build();
    }

    private Json() {}

    /** A record and all that it holds, on one line. */
    public static String of(Record value) throws IOException {
        return Records.WRITER.asString(value);
    }

    /** An object on one line. */
    public static String object(Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** The same from a tree as {@link #parse} gives it. */
    public static String object(Map<String, ? extends @Nullable Object> fields) {
        return object(json -> writeFields(json, fields));
    }

    private static void writeFields(JsonGenerator json, Map<?, ? extends @Nullable Object> fields) throws IOException {
        for (Map.Entry<?, ? extends @Nullable Object> field : fields.entrySet()) {
            json.writeFieldName(field.getKey().toString());
            write(json, field.getValue());
        }
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            writeFields(json, fields);
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writePOJO(value);
        }
    }

    /** A tree of maps, lists, texts and numbers. Throws {@link BadInputException} if the text is not one JSON value. */
    public static @Nullable Object parse(String text) {
        try (JsonParser json = FACTORY.createParser(text)) {
            Object value = json.nextToken() == null
                    ? null
                    : JSON.std.with(JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS).anyFrom(json);
            if (json.nextToken() != null) {
                throw new BadInputException("it goes on after its end");
            }
            return value;
        } catch (IOException e) {
            throw new BadInputException("it is not JSON, or is cut short", e);
        } catch (NumberFormatException e) {
            throw new BadInputException("a number in it is out of range", e);
        }
    }
}
