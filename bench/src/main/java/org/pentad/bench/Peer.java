package org.pentad.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The emulators that are timed side by side. */
enum Peer {
    GXEMUL("GXemul"),
    PIPELINE("pentad, pipeline"),
    PREDICTOR("with a predictor"),
    CACHES("with caches"),
    BOTH("with both"),
    SINGLE_CYCLE("pentad, single-cycle"),
    QEMU("QEMU"),
    QEMU_SINGLESTEP("QEMU -singlestep");

    static final Path ROOT = Path.of(System.getProperty("pentad.root", "."));
    static final String PENTAD = ROOT.resolve("pentad").toString();

    final String title;

    Peer(String title) {
        this.title = title;
    }

    List<String> command(String workload) {
        String elf = ROOT.resolve("bench/build/%s/%s.elf".formatted(this == GXEMUL ? "testmips" : "mipssim", workload))
                .toString();
        return switch (this) {
            case GXEMUL -> onTerminal("gxemul -q -E testmips -C 4KEc '" + elf + "'");
            case PIPELINE -> List.of(PENTAD, "run", elf);
            case PREDICTOR, CACHES, BOTH ->
                Stream.concat(
                                PIPELINE.command(workload).stream(),
                                BenchedDesign.valueOf(name()).options())
                        .toList();
            case SINGLE_CYCLE -> List.of(PENTAD, "run", elf, "--core", "single-cycle");
            case QEMU -> qemu(elf, "-M", "mipssim", "-semihosting");
            case QEMU_SINGLESTEP -> qemu(elf, "-M", "mipssim", "-semihosting", "-singlestep");
        };
    }

    static List<String> qemu(String kernel, String... options) {
        Stream<String> always = Stream.of(
                "qemu-system-mipsel", "-display", "none", "-monitor", "none", "-serial", "stdio", "-kernel", kernel);
        return Stream.concat(always, Stream.of(options)).toList();
    }

    static List<String> onTerminal(String shellCommand) {
        return List.of("script", "-qec", "exec " + shellCommand, "/dev/null");
    }
}
