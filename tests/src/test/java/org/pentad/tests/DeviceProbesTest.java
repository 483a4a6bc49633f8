package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the programs in {@code device-probes} on QEMU and on pentad, and compares what they print. */
class DeviceProbesTest {
    private static final int[] DRIVES = {0, 1, 3};
    private static final int[] SECTORS = {2100, 1024, 0, 300};

    /** QEMU's time follows its instructions, so that a busy host changes nothing. */
    private static final String QEMU_FLAGS = "-cpu 4KEc -m 64 -nodefaults -nic none -display none -semihosting"
            + " -icount shift=7,sleep=off -rtc base=2000-01-01,clock=vm -serial stdio";

    @TempDir
    Path folder;

    static IntStream seeds() {
        return Seeds.from(1, 1).limit(3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void maltaAndMips(int seed) throws IOException {
        Path kernel = build(seed, "-DPORTS=0xb8000000 -DCOUNTS_IN_MS=166667 -DPC_CHIPS -DMALTA");
        List<Object> flags = words("-M malta -serial null -serial null -parallel null");
        for (int drive : DRIVES) {
            flags.addAll(List.of("-drive", "format=raw,index=" + drive + ",file=" + image("qemu", drive)));
        }
        List<String> qemus = onQemu(kernel, flags);
        assertThat(onPentad(kernel, "malta")).containsExactlyElementsOf(qemus);

        // QEMU no longer has the machine mips. Its chips were those of Malta.
        List<String> ours = onPentad(build(seed, "-DPORTS=0xb4000000 -DCOUNTS_IN_MS=100000 -DPC_CHIPS"), "mips");
        assertThat(ours)
                .containsExactlyElementsOf(qemus.stream()
                        .takeWhile(line -> !line.startsWith("GT-64120"))
                        .toList());
        for (int drive : DRIVES) {
            assertThat(file("malta", drive)).hasSameBinaryContentAs(file("qemu", drive));
            assertThat(file("mips", drive)).hasSameBinaryContentAs(file("qemu", drive));
        }
    }

    @Test
    void mipssim() throws IOException {
        Path kernel = build(1, "-DPORTS=0xbfd00000");
        assertThat(lines(Pentad.run("run", kernel, "--board", "mipssim", "--qemu-cpu", "4KEc", "--semihosting")))
                .containsExactlyElementsOf(onQemu(kernel, words("-M mipssim -bios /dev/null")));
    }

    private static List<Object> words(String text) {
        return new ArrayList<>(List.of(text.split(" ")));
    }

    private Path build(int seed, String definitions) throws IOException {
        Path kernel = Files.createTempFile(folder, "probes", ".elf");
        List<Object> command = words("-O1 -G0 -mno-abicalls -fno-pic -ffreestanding -nostdlib -static -e start"
                + " -Wl,-Ttext-segment=0x80100000 -DSTEPS=200 -DSEED=" + seed + " " + definitions);
        command.add(0, Needs.program("mipsel-linux-gnu-gcc"));
        command.addAll(List.of("-o", kernel, Pentad.resource("device-probes/main.c")));
        Child.run(command.toArray()).expectExit(0);
        return kernel;
    }

    private Path file(String user, int drive) {
        return folder.resolve(user + drive + ".img");
    }

    private Path image(String user, int drive) throws IOException {
        byte[] bytes = new byte[512 * SECTORS[drive]];
        new Random(drive).nextBytes(bytes);
        if (drive == 1) {
            // A partition table, whose first partition ends at head 3 and sector 17.
            bytes[0x1c3] = 3;
            bytes[0x1c4] = 17;
            bytes[0x1fe] = 0x55;
            bytes[0x1ff] = (byte) 0xaa;
        }
        return Files.write(file(user, drive), bytes);
    }

    private static List<String> onQemu(Path kernel, List<Object> flags) {
        Stream<Object> start = Stream.of(Needs.program("qemu-system-mipsel"), "-kernel", kernel);
        return lines(Child.run(Stream.concat(start, Stream.concat(words(QEMU_FLAGS).stream(), flags.stream()))
                .toArray()));
    }

    private List<String> onPentad(Path kernel, String board) throws IOException {
        List<Object> arguments =
                words("run --qemu-cpu 4KEc --semihosting --ram 8M --write-back --max-cycles 3G --board " + board);
        arguments.add(kernel);
        for (int drive : DRIVES) {
            arguments.addAll(List.of("--disk", image(board, drive) + "@" + drive));
        }
        return lines(Pentad.run(arguments.toArray()));
    }

    /** Without the last, which shows that all probes have run. */
    private static List<String> lines(Child.Result result) {
        List<String> lines = result.expectExit(0).out().lines().toList();
        assertThat(lines).endsWith("end:");
        return lines.subList(0, lines.size() - 1);
    }
}
