package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {
    @TempDir
    Path folder;

    @Test
    void theSameScriptGivesTheSameRun() throws IOException {
        Path script = Files.writeString(
                folder.resolve("script"), "fail panic\nexpect $ \nsend forktest\nexpect pass\nsend ps\nsend exit\n");
        Child.Result first =
                Pentad.run("boot", "lab8", "--script", script, "--stats=json").expectExit(0);
        Child.Result second = Pentad.run("boot", "lab8", "--script", script, "--stats=json", "--every-cycle")
                .expectExit(0);

        assertThat(first.out()).contains("forktest: pass").isEqualTo(second.out());
        String hostTime = "\"host_seconds\":[^,}]*";
        assertThat(first.lastErrorLine().replaceAll(hostTime, ""))
                .contains("\"cycles\"")
                .isEqualTo(second.lastErrorLine().replaceAll(hostTime, ""));
    }

    @Test
    void aFolderAndItsImageAreTheSameDiskAndStayUnchanged() throws IOException {
        Path files = Files.createDirectory(folder.resolve("files"));
        Files.writeString(files.resolve("note"), "from the host\n");
        Path image = folder.resolve("disk.img");
        Pentad.run("mksfs", files, image).expectExit(0);
        byte[] packed = Files.readAllBytes(image);

        for (Path disk : List.of(files, image)) {
            assertThat(Pentad.pipe("cat note\nexit\n", "boot", "lab8", "--disk", disk)
                            .expectExit(0)
                            .out())
                    .contains("from the host");
        }
        assertThat(image).hasBinaryContent(packed);
    }

    @Test
    void exitCodes() {
        assertThat(Pentad.run("boot", "lab1").expectExit(0).out()).contains("lab1: pass");
        assertThat(Pentad.run("boot", "lab1", "--fail-on", "pass").expectExit(1).out())
                .endsWith("lab1: pass");
        assertThat(Pentad.run("boot", "lab1", "--until", "never").expectExit(1).err())
                .contains("halted before it printed 'never'");
        assertThat(Pentad.run("boot", "lab8", "--max-cycles", "2_000_000", "--stats=json")
                        .expectExit(3)
                        .lastErrorLine())
                .contains("\"cycles\":2000000,");
    }

    @Test
    void inputMayComeLate() {
        try (Child child = Pentad.start("boot", "lab8")) {
            child.awaitOut("$ ");
            child.send("echo late\nexit\n");
            assertThat(child.finish().expectExit(0).out()).contains("\nlate");
        }
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() throws IOException {
        Path chatter = Elf.assemble(
                folder.resolve("chatter"), ".text 0x80001000\nlui $9, 0xb800\nl: sb $9, 0x3f8($9)\nb l\nnop");
        Child.Result result = Child.run("sh", "-c", "\"$0\" run \"$1\" | head -c 10", Pentad.LAUNCHER, chatter)
                .expectExit(0);
        assertThat(result.out()).hasSize(10);
        assertThat(result.err()).isEqualTo("pentad: board malta\n");
    }

    @Test
    void theConsoleOnASocket() throws IOException {
        try (Child child = Pentad.start("boot", "lab8", "--serial", "tcp:0")) {
            Matcher address = Pattern.compile("127.0.0.1:(\\d+)\n").matcher(child.awaitErr("connection on 127.0.0.1:"));
            assertThat(address.find()).isTrue();
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1)))) {
                socket.setSoTimeout((int) Child.PATIENCE.toMillis());
                socket.getOutputStream().write("echo far away\rexit\r".getBytes(UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .contains("\nfar away");
            }
            assertThat(child.finish().expectExit(0).out()).isEmpty();
        }
    }

    @Test
    void theClockIsNeverOutrun() {
        long start = System.nanoTime();
        Pentad.run("boot", "lab8", "--clock", "1MHz", "--max-cycles", "2M").expectExit(3);
        assertThat(System.nanoTime() - start).isGreaterThan(TimeUnit.SECONDS.toNanos(2));
    }

    @Test
    void boardsAreListedWithTheirAddressMaps() {
        assertThat(Pentad.run("boards").expectExit(0).out())
                .contains("thinpad-2015:", "0x1fd003f8-0x1fd003ff  serial port, on IP2", "rv32:");
    }

    @Test
    void aFileAndALatePipeGiveTheSameRun() throws IOException {
        String input = "forktest\nls\nexit\n";
        Path file = Files.writeString(folder.resolve("input"), input);
        ProcessBuilder fromFile =
                new ProcessBuilder(Pentad.LAUNCHER, "boot", "lab8", "--stats=json").redirectInput(file.toFile());
        try (Child late = Pentad.start("boot", "lab8", "--stats=json")) {
            late.awaitOut("$ ");
            late.send(input);
            Child.Result piped = late.finish();
            try (Child early = new Child(fromFile)) {
                DebugCommandTest.assertSameRun(piped, early.finish());
            }
        }
    }

    @Test
    void theEndOfInputIsMentionedOnce() {
        try (Child child = new Child("sh", "-c", "exec \"$0\" boot lab8 </dev/null", Pentad.LAUNCHER)) {
            child.awaitErr("the input has ended");
            child.terminate();
            assertThat(child.finish().err()).containsOnlyOnce("--until");
        }
    }
}
