package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With {@code --write-back}, a disk is a disk. {@code -Dpentad.kills=N} sets how often the run is killed. */
class WriteBackTest {
    private static final List<String> SIGNALS = List.of("KILL", "TERM", "INT", "HUP", "ALRM", "ABRT", "USR1", "XCPU");

    @TempDir
    Path folder;

    private NumberedDisk disk;

    @BeforeEach
    void makeDisk() throws IOException {
        disk = NumberedDisk.blank(folder.resolve("disk.img"));
    }

    static IntStream kills() {
        return IntStream.range(0, Integer.getInteger("pentad.kills", 4));
    }

    @ParameterizedTest
    @MethodSource("kills")
    void aSignalAtAnyMomentLosesNoFlushedSectorAndTearsNone(int seed) throws IOException {
        ProcessBuilder process = new ProcessBuilder("sh", "-c", "ulimit -c 0; exec \"$@\"", "sh", Pentad.LAUNCHER);
        Stream.of(disk.with("run")).forEach(word -> process.command().add(word.toString()));
        try (Child child = new Child(process)) {
            child.awaitOut(".");
            LockSupport.parkNanos(new SplittableRandom(seed).nextLong(200_000_000));
            child.signal(SIGNALS.get(seed % SIGNALS.size()));
            Child.Result result = child.finish();
            assertThat(result.exitCode()).isGreaterThan(128);
            long flushed = result.out().chars().filter(value -> value == '.').count();
            assertThat((long) disk.writes()).isBetween(flushed, flushed + 2);
        }
    }

    @Test
    void theImageStaysTheSameFile() throws IOException {
        Files.setPosixFilePermissions(disk.file(), PosixFilePermissions.fromString("rw-------"));
        NumberedDisk link = new NumberedDisk(Files.createLink(folder.resolve("link"), disk.file()));
        Pentad.run(disk.with("run", "--until", "W")).expectExit(0);
        assertThat(link.writes()).isEqualTo(3);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(disk.file())))
                .isEqualTo("rw-------");
    }

    @Test
    void aSecondWriterIsRefusedBeforeItChangesAnything() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "old");
        try (Child first = Pentad.start(disk.with("run", "--clock", "10K"))) {
            first.awaitOut(".");
            assertThat(Pentad.run(disk.with("run", "--serial", "file:" + log))
                            .expectExit(2)
                            .err())
                    .contains("is writing to this image");
            assertThat(log).hasContent("old");
            assertThat(Pentad.run("generate", "--seed", 1, "-o", disk.file())
                            .expectExit(2)
                            .err())
                    .contains("is writing to this file");
            Child.Result qemu = Child.run(
                    Needs.program("qemu-system-mipsel"),
                    "-nic",
                    "none",
                    "-display",
                    "none",
                    "-drive",
                    "format=raw,file=" + disk.file());
            assertThat(qemu.expectExit(1).err()).contains("lock");
        }
    }

    @Test
    void whatCannotKeepWritesIsRefused() throws IOException {
        assertThat(Pentad.run(new NumberedDisk(folder).with("run"))
                        .expectExit(2)
                        .err())
                .contains("mksfs");
        assertThat(Pentad.run(disk.with("run", "--disk", disk.file()))
                        .expectExit(2)
                        .err())
                .contains("would overwrite");
    }

    @Test
    void aRestoredRunGoesOnWritingToAnImageThatHasNotChanged() throws IOException {
        Path snapshot = folder.resolve("snapshot");
        Pentad.run(disk.with("run", "--until", "W", "--save", snapshot)).expectExit(0);
        Object[] again = {"run", "--restore", snapshot, "--disk", disk.file(), "--write-back", "--until", ".."};
        Pentad.run(again).expectExit(0);
        assertThat(disk.writes()).isEqualTo(5);
        assertThat(Pentad.run(again).expectExit(2).err()).contains("differs from the drive");
        assertThat(Pentad.run("run", "--restore", snapshot, "--write-back")
                        .expectExit(2)
                        .err())
                .contains("needs a --disk");
    }

    @Test
    void aWriteThatTheHostRefusesEndsTheRunAndKeepsTheSnapshot() throws IOException {
        // The limit is in blocks of 512 bytes, and spares the pipes.
        List<Object> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 4; exec \"$@\"", "sh", Pentad.LAUNCHER));
        command.addAll(List.of(disk.with("run", "--save", "/dev/null")));
        Child.Result result = Child.run(command.toArray()).expectExit(2);
        assertThat(result.err()).contains("cannot write " + disk.file(), "saved cycle");
        assertThat(result.out()).isEqualTo("...W");
        assertThat(disk.writes()).isEqualTo(3);
    }

    @Test
    void goingBackInTimeLeavesTheImageAsItIs() throws IOException {
        String fifthAndBack = "break flushed\n" + "continue\n".repeat(5) + "reverse-continue\n".repeat(4);
        Pentad.pipe(fifthAndBack + "continue\n", disk.with("debug")).expectExit(0);
        assertThat(disk.writes()).isEqualTo(5);
    }

    @Test
    void aChangedPastReachesTheImageWithANoticeWhenTheGuestWritesAgain() throws IOException {
        String changed = "break flushed\n" + "continue\n".repeat(5) + "reverse-continue\n".repeat(4) + "set $s3 = 1\n";
        assertThat(Pentad.pipe(changed, disk.with("debug")).expectExit(0).err()).doesNotContain("the past was changed");
        assertThat(disk.writes()).isEqualTo(5);
        makeDisk();
        assertThat(Pentad.pipe(changed + "continue\n", disk.with("debug"))
                        .expectExit(0)
                        .err())
                .containsOnlyOnce("the past was changed");
        assertThat(disk.writes()).isEqualTo(2);
    }

    @Test
    void theReplayForAReportDoesNotWriteAgain() throws IOException {
        Pentad.run(disk.with("run", "--fail-on", "W")).expectExit(1);
        assertThat(disk.writes()).isEqualTo(3);
    }

    @Test
    void aDriveWithSnapshotOnKeepsItsImage() throws IOException {
        NumberedDisk other = NumberedDisk.blank(folder.resolve("other.img"));
        Pentad.run(disk.with("run", "--disk", other.file(), "--scratch-drive", 0, "--until", "W"))
                .expectExit(0);
        assertThat(disk.writes()).isZero();
    }

    @Test
    void noOutputReplacesAnImageThatQemuWritesTo() {
        try (Child qemu = new Child(
                Needs.program("qemu-system-mipsel"),
                "-nic",
                "none",
                "-display",
                "none",
                "-S",
                "-bios",
                disk.file(),
                "-monitor",
                "stdio",
                "-drive",
                "format=raw,file=" + disk.file())) {
            qemu.send("info status\n");
            qemu.awaitOut("paused");
            assertThat(Pentad.run("mksfs", Pentad.resource("released/disk"), disk.file())
                            .expectExit(2)
                            .err())
                    .contains("is writing to this file");
            assertThat(Pentad.run(disk.with("run")).expectExit(2).err()).contains("is writing to this image");
        }
    }

    @Test
    void theLockOutlastsAReadOfTheImageAndStopsASaveThatBeganEarlier() throws IOException {
        try (Child saver = Pentad.start("debug", "lab1", "--save", disk.file())) {
            saver.awaitOut("cycle 0");
            try (Child writer = Pentad.start(disk.with("debug"))) {
                writer.send("break flushed\ncontinue\nsymbols " + disk.file() + "\n");
                writer.awaitErr("not an ELF file");
                assertThat(saver.finish().expectExit(2).err()).contains("is writing to this file");
                assertThat(disk.writes()).isEqualTo(1);
                Files.delete(disk.file());
                assertThat(writer.finish().err()).contains("was replaced or removed");
            }
        }
    }
}
