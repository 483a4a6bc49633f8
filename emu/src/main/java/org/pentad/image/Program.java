package org.pentad.image;

import java.util.List;
import java.util.function.Supplier;
import org.pentad.isa.Isa;

/**
 * A program that is ready to load, whatever file it came from.
 *
 * @param name what messages call it
 * @param file the bytes of an ELF file or a raw binary, as a ROM loader would find them in flash; otherwise empty
 * @param debugInfo read on first use, since a healthy run never needs it
 */
public record Program(
        String name,
        Format format,
        Isa isa,
        int entry,
        List<Segment> segments,
        byte[] file,
        Supplier<DebugInfo> debugInfo) {

    public enum Format {
        ELF,
        HEX,
        ASSEMBLY,
        /** Has no addresses of its own: its one segment goes where the board starts. */
        RAW
    }
}
