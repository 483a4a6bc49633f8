package org.pentad.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Makefiles and grade scripts ask of QEMU besides the machine: ports, keys, logs and the process. */
class QemuFlagsTest {
    @TempDir
    Path folder;

    private Path kernel;

    @BeforeEach
    void buildKernel() throws IOException {
        kernel = Elf.assemble(folder.resolve("echo.elf"), Files.readString(Pentad.resource("echo-ports.asm")));
    }

    /** {@code @} in a flag stands for the folder. */
    private Child start(String flags) {
        return Pentad.start(Stream.concat(
                        Stream.of("qemu", "-kernel", kernel),
                        Stream.of(flags.split(" ", -1)).map(word -> word.replace("@", folder + "/")))
                .toArray());
    }

    private static int port(String messages, String before) {
        return Integer.parseInt(messages.replaceFirst("(?s).*" + before + " 127.0.0.1:([0-9]+).*", "$1"));
    }

    @Test
    void eachPortAndTheLogGoWhereTheyAreSentAndSurviveAKill() {
        try (Child child = start("-serial file:@1 -serial file:@2 -serial stdio -d int,in_asm -D @log")) {
            child.awaitOut("3");
            Child.awaitText(() -> "bytes: " + folder.resolve("1").toFile().length(), "1");
            child.signal("KILL");
            assertThat(child.finish().out()).isEqualTo("3");
        }
        assertThat(folder.resolve("2")).hasContent("2");
        assertThat(folder.resolve("log")).content().containsOnlyOnce("Sys: ").containsOnlyOnce("mfc0");
    }

    @Test
    void ctrlAXQuitsFromAPipe() {
        try (Child child = start("-nographic -d in_asm")) {
            child.send("a\1\1b\1hc\1cinfo cpus\n\1cd");
            child.awaitOut("1a\1bcd");
            child.send("\1x");
            assertThat(child.finish().expectExit(0).err())
                    .contains("'info cpus' is ignored")
                    .containsOnlyOnce("andi");
        }
    }

    @Test
    void theMonitorTakesQuitFromAPipe() {
        Pentad.pipe("quit\n", "-kernel", kernel, "-monitor", "stdio", "-serial", "null")
                .expectExit(0);
    }

    @Test
    void ctrlCEndsARunOnPlainStdio() {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(
                    "trap : INT; " + TerminalTest.checked("-kernel echo.elf -nographic -monitor none -serial stdio"));
            terminal.await("\n1");
            terminal.press("C-c");
            terminal.await("restored-130");
        }
    }

    @Test
    void aDaemonIsReadyWhenItsCommandReturns() throws IOException {
        Path pidFile = folder.resolve("pid");
        String messages;
        try (Child child = start("-daemonize -pidfile @pid -serial telnet::0,server,nowait")) {
            messages = child.finish().expectExit(0).err();
        }
        ProcessHandle daemon = ProcessHandle.of(
                        Long.parseLong(Files.readString(pidFile).strip()))
                .orElseThrow();
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port(messages, "connection on"))) {
            client.setSoTimeout((int) Child.PATIENCE.toMillis());
            // An option, a subnegotiation, the byte 255, and Enter.
            client.getOutputStream().write("a\377\375\1\377\372\30x\377\360\377\377\r\0z".getBytes(ISO_8859_1));
            StringBuilder received = new StringBuilder();
            while (received.indexOf("z") < 0) {
                received.append(
                        new String(new byte[] {new DataInputStream(client.getInputStream()).readByte()}, ISO_8859_1));
            }
            assertThat(received).startsWith("\377\373\1").endsWith("a\377\377\rz");
        } finally {
            daemon.destroy();
        }
        Child.awaitText(() -> "exists: " + Files.exists(pidFile), "false");
    }

    @Test
    void theConsoleConnectsToAServer() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Pentad.run(
                            "run",
                            kernel,
                            "--board",
                            "malta",
                            "--serial",
                            "tcp:" + server.getLocalPort() + ",connect",
                            "--until",
                            "1")
                    .expectExit(0);
            try (Socket guest = server.accept()) {
                assertThat(guest.getInputStream().read()).isEqualTo('1');
            }
        }
    }

    @Test
    void gdbAttachesAlthoughItHadToAskTwice() {
        String gdb = Needs.program("gdb-multiarch");
        try (Child child = start("-cpu 4Kc -nographic -gdb tcp::0 -S")) {
            int port = port(child.awaitErr("waiting for gdb"), "gdb on");
            child.signal("STOP");
            try (Child debugger = new Child(
                    gdb,
                    "-batch",
                    "-nx",
                    "-ex",
                    "set endian little",
                    "-ex",
                    "set remotetimeout 1",
                    "-ex",
                    "set debug remote 1",
                    "-ex",
                    "target remote 127.0.0.1:" + port,
                    "-ex",
                    "show architecture",
                    "-ex",
                    "break *0x80100000",
                    "-ex",
                    "continue",
                    "-ex",
                    "stepi",
                    "-ex",
                    "print/x $pc")) {
                Child.awaitText(
                        () -> "sent "
                                + (debugger.awaitErr("qSupported").split("Sending packet: .qSupported", -1).length - 1),
                        "sent 2");
                child.signal("CONT");
                assertThat(debugger.finish().expectExit(0).out()).contains("= 0x80100004", "\"mips:isa32\"");
            }
        }
    }

    @Test
    void semihostingPrintsWithoutAConsoleAndGivesTheExitCode() throws IOException {
        Path uhi = Elf.assemble(folder.resolve("uhi.elf"), """
                .text 0x80100000
                la $a0, text
                li $t9, 13
                .word 0x7000007f
                li $a0, 7
                li $t9, 1
                .word 0x7000007f
                text: .word 0x000a6968
                """);
        Child.Result result =
                Pentad.run("-kernel", uhi, "-semihosting", "-serial", "null").expectExit(7);
        assertThat(result.err()).contains("\nhi\n");
        assertThat(Pentad.run("-kernel", uhi, "-semihosting", "-nographic")
                        .expectExit(7)
                        .out())
                .isEqualTo("hi\n");
    }

    @Test
    void aSecondPortPrintsToASocket() throws IOException {
        try (Child child = start("-serial stdio -serial tcp::0,server");
                Socket client = new Socket(
                        InetAddress.getLoopbackAddress(), port(child.awaitErr("connection on"), "connection on"))) {
            client.setSoTimeout((int) Child.PATIENCE.toMillis());
            assertThat(client.getInputStream().read()).isEqualTo('2');
            child.awaitOut("1");
        }
    }

    @Test
    void mipssimStaysMipssimUnlessTheKernelIsForAnFpga() throws IOException {
        // A word to the data register is what THINPAD's kernels store, but it prints on QEMU too.
        Path wordwise = Elf.assemble(
                folder.resolve("w.elf"),
                ".text 0x80100000\nli $t0, 0xbfd003f8\nli $t1, 65\nsw $t1, 0($t0)\na: b a\nnop\n");
        Child.Result result = Pentad.run("-M", "mipssim", "-kernel", wordwise).expectExit(0);
        assertThat(result.out()).isEqualTo("A");
        assertThat(result.err()).contains("board mipssim").doesNotContain("would not run");
        Path forMalta = Elf.assemble(
                folder.resolve("m.elf"), ".text 0x80100000\nli $t0, 0xb80003f8\nsb $t0, 0($t0)\na: b a\nnop\n");
        assertThat(Pentad.run("-M", "mipssim", "-kernel", forMalta)
                        .expectExit(4)
                        .err())
                .contains("try -M malta");
    }

    @Test
    void onMaltaKusegIsUnmappedUntilStatusIsWritten() throws IOException {
        String print = "li $t0, 0x180003f8\nli $t1, 65\nsb $t1, 0($t0)\n";
        Path physical = Elf.assemble(
                folder.resolve("p.elf"),
                ".text 0x80100000\n" + print + "lui $t2, 0x40\nmtc0 $t2, $12\nnop\nnop\nnop\n" + print);
        assertThat(Pentad.run("-kernel", physical).expectExit(4).out()).isEqualTo("A");
    }
}
