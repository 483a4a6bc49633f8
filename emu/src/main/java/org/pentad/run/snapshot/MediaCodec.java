package org.pentad.run.snapshot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pentad.emu.machine.BootArguments;
import org.pentad.emu.machine.Media;
import org.pentad.isa.Isa;
import org.pentad.program.DebugInfo;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.program.elf.ElfFile;
import org.pentad.run.setup.BundledLab;
import org.pentad.run.setup.Programs;
import org.pentad.util.FileGuard;

/** The program in a snapshot, which gives a restored machine its symbols and its test bench. */
final class MediaCodec {
    static final int VERSION = 2;

    private MediaCodec() {}

    static void write(FieldWriter out, Media media) {
        Program program = media.program();
        out.text(program.name());
        out.choice(program.format());
        if (program.format() == Program.Format.ELF) {
            out.bytes(program.file());
        } else {
            out.word(program.entry());
            out.list(program.segments(), segment -> write(out, segment));
            SavedSource.write(out, program.debugInfo().get());
        }
        out.optional(media.rom(), rom -> write(out, rom));
        // What is in flash comes with the memories.
        out.list(media.flash(), segment -> out.word(segment.address()));
        // A guest may ask for it at any time, by semihosting.
        out.text(media.arguments().commandLine());
    }

    static Media read(FieldReader in, Isa isa, FileGuard guard) {
        return new Media(
                program(in, isa, guard),
                in.optional(() -> segment(in)),
                in.list(() -> new Segment(in.word(), new byte[0], false)),
                Map.of(),
                in.version < 2 ? BootArguments.NONE : BootArguments.restored(in.text()));
    }

    private static Program program(FieldReader in, Isa isa, FileGuard guard) {
        String name = in.text();
        Program.Format format = in.choice(Program.Format.class);
        if (format == Program.Format.ELF) {
            byte[] file = in.bytes(Programs.MAX_BYTES);
            // The sources in the jar fit only this release's build of a lab.
            return BundledLab.named(name)
                    .map(BundledLab::program)
                    .filter(lab -> Arrays.equals(lab.file(), file))
                    .orElseGet(() -> ElfFile.read(name, file, guard));
        }
        int entry = in.word();
        List<Segment> segments = in.list(() -> segment(in));
        DebugInfo source = SavedSource.read(in, segments);
        return new Program(name, format, isa, entry, segments, new byte[0], () -> source);
    }

    private static void write(FieldWriter out, Segment segment) {
        out.word(segment.address());
        out.bytes(segment.bytes());
        out.word(segment.size());
        out.flag(segment.executable());
    }

    private static Segment segment(FieldReader in) {
        return new Segment(in.word(), in.bytes(Programs.MAX_BYTES), in.count(Programs.MAX_BYTES), in.flag());
    }
}
