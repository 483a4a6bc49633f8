package org.pentad.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GdbTest {
    private static final String WAITING = "waiting for gdb on 127.0.0.1:";

    private static int portOf(Child pentad) {
        return Integer.parseInt(pentad.awaitErr(WAITING).replaceFirst("(?s).*" + WAITING + "(\\d+).*", "$1"));
    }

    /** What gdb prints, errors included. The file may be left empty. */
    static String gdb(Child pentad, Object file, String... commands) {
        List<String> line = new ArrayList<>(List.of(Needs.program("gdb-multiarch"), "-q", "-batch", "-nx"));
        line.addAll(List.of("-ex", "set remotetimeout 60", "-ex", "file " + file));
        line.addAll(List.of("-ex", "target remote 127.0.0.1:" + portOf(pentad)));
        for (String command : commands) {
            line.addAll(List.of("-ex", command));
        }
        try (Child gdb = new Child(new ProcessBuilder(line)
                .directory(Pentad.ROOT.resolve("kernel-images").toFile())
                .redirectErrorStream(true))) {
            return gdb.finish().out();
        }
    }

    @Test
    void gdbWalksALabBothWaysWithoutChangingItsRun() {
        try (Child pentad = Pentad.start("run", "lab5", "--gdb", 0, "--stats=json")) {
            String session = gdb(
                    pentad,
                    "images/lab5.elf",
                    "break *0xbfc00008",
                    "continue",
                    "break process_fork",
                    "continue",
                    "backtrace",
                    "next",
                    "step",
                    "finish",
                    "print/x $epc",
                    "delete",
                    "watch last_pid",
                    "continue",
                    "reverse-continue",
                    "reverse-continue",
                    "delete",
                    "reverse-next",
                    "reverse-stepi",
                    "x/x 0x500000",
                    "monitor cp0",
                    "detach");
            assertThat(session)
                    .containsSubsequence(
                            "Breakpoint 1, 0xbfc00008",
                            "Breakpoint 2, process_fork (frame=0x",
                            "in sys_fork (frame=",
                            "in trap (frame=",
                            "struct process *parent = current->process",
                            "free_slot () at lab5/process.c",
                            "Value returned is $1 = (struct process *)",
                            "$2 = 0x400",
                            "Old value = 1\nNew value = 2",
                            "Old value = 2\nNew value = 1",
                            "Old value = 1\nNew value = 0",
                            "Cannot access memory at address 0x500000",
                            "ExcCode=",
                            "detached");
            DebugCommandTest.assertSameRun(pentad.finish(), Pentad.run("run", "lab5", "--stats=json"));
        }
    }

    @Test
    void gdbAttachesAgainWhileTheConsoleWorks() {
        try (Child pentad = Pentad.start("run", "lab8", "--gdb", 0)) {
            pentad.send("echo one\n");
            assertThat(gdb(pentad, "images/lab8.elf", "tbreak terminal_read", "continue", "detach"))
                    .contains("Temporary breakpoint 1, terminal_read");
            pentad.awaitOut("\none");
            pentad.send("hello\n");
            pentad.awaitOut("Hello");
            assertThat(gdb(pentad, "images/lab8.elf", "monitor send exit", "continue", "continue"))
                    .containsSubsequence("exited with status 0", "SIGSTOP", "exited normally");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void gdbLoadsAnotherProgram() {
        try (Child pentad = Pentad.start("run", Pentad.ROOT.resolve("kernel-images/images/lab1.elf"), "--gdb", 0)) {
            assertThat(gdb(pentad, "images/lab2.elf", "load", "detach")).contains("Loading section .text");
            assertThat(pentad.finish().expectExit(0).out()).contains("lab2: pass");
        }
    }

    @Test
    void gdbDebugsRiscV(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("count.s"), """
                main: lui t0, 0x80001
                loop: addi a0, a0, 7
                      sw a0, 0(t0)
                      j loop
                """);
        try (Child pentad = Pentad.start("run", source, "--board", "rv32", "--gdb", 0)) {
            String session = gdb(
                    pentad,
                    "",
                    "stepi",
                    "x/i $pc",
                    "watch *(int *) 0x80001000",
                    "continue",
                    "continue",
                    "reverse-continue",
                    "set $a0 = 99",
                    "continue",
                    "print/x $misa",
                    "kill");
            assertThat(session)
                    .containsPattern("0x80000004:\\s+addi?\\s+a0,a0,7")
                    .containsSubsequence(
                            "New value = 7", "New value = 14", "New value = 7", "New value = 99", "0x40001100");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void badPacketsAndDroppedConnectionsLeaveTheMachineRunning() throws IOException {
        try (Child pentad = Pentad.start("run", "lab8", "--gdb", 0, "--until", "Hello")) {
            try (Socket client = new Socket(InetAddress.getLoopbackAddress(), portOf(pentad))) {
                client.setSoTimeout((int) Child.PATIENCE.toMillis());
                exchange(client, "garbage$g#00", "-");
                exchange(client, "$m#6d", "+$E16#ac");
                exchange(client, "-", "$E16#ac");
                exchange(client, "$" + "a".repeat(100_000) + "#00", "+$E16#ac");
                exchange(client, "$cut short$c#63", "+");
                pentad.awaitOut("Type help");
                exchange(client, "\3", "$T02thread:");
                client.getInputStream().readNBytes("3ea;#00".length());
                exchange(client, "$c#63$m8000", "+");
            }
            pentad.awaitErr("the connection to gdb is lost");
            pentad.send("hello\n");
            pentad.finish().expectExit(0);
        }
    }

    private static void exchange(Socket client, String sent, String expected) throws IOException {
        client.getOutputStream().write(sent.getBytes(ISO_8859_1));
        assertThat(new String(client.getInputStream().readNBytes(expected.length()), ISO_8859_1))
                .isEqualTo(expected);
    }

    @Test
    void gdbSeesProcessesAsThreadsAndFindsTheGuestWhereItHasLeftIt() {
        try (Child pentad = Pentad.start("run", "lab5", "--gdb", 0)) {
            assertThat(gdb(
                            pentad,
                            "images/lab5.elf",
                            "break process_fork",
                            "continue",
                            "info threads",
                            "thread apply all backtrace",
                            "show architecture",
                            "disconnect"))
                    .contains("pid 1000 (main), THREAD_BLOCKED", "in process_run (", "isa32r2");
            pentad.awaitErr("the guest stays stopped");
            assertThat(gdb(pentad, "images/lab5.elf", "backtrace", "detach")).contains("#0  process_fork");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void anInterruptBetweenTwoResumesStopsTheSecond() throws IOException {
        try (Child pentad = Pentad.start("run", Pentad.ROOT.resolve("examples/sort.asm"), "--gdb", 0);
                Socket client = new Socket(InetAddress.getLoopbackAddress(), portOf(pentad))) {
            client.setSoTimeout((int) Child.PATIENCE.toMillis());
            exchange(client, "\3$c#63", "+$T02#b6");
            exchange(client, "$s#73", "+$T05#b9");
        }
    }

    @Test
    void aPortInUseIsRefused() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Pentad.run("run", "lab1", "--gdb", taken.getLocalPort())
                            .expectExit(2)
                            .err())
                    .contains("cannot listen on port " + taken.getLocalPort())
                    .doesNotContain("waiting for gdb");
        }
    }

    @Test
    void gdbWalksRealUcore() {
        Path kernel = Needs.guest("ThuMips32/ucore/lab5/kernel");
        Object[] run = {"run", kernel, "--until", "initproc exit.", "--stats=json"};
        try (Child pentad = Pentad.start(run[0], run[1], run[2], run[3], run[4], "--gdb", 0)) {
            String session = gdb(
                    pentad,
                    kernel,
                    "break do_fork",
                    "continue",
                    "backtrace",
                    "next",
                    "next",
                    "delete",
                    "watch nr_process",
                    "continue",
                    "continue",
                    "reverse-continue",
                    "detach");
            assertThat(session)
                    .containsPattern("Breakpoint 1, do_fork .*proc.c:")
                    .containsSubsequence(
                            "in kernel_thread", "in proc_init", "New value = 2", "New value = 3", "New value = 2");
            DebugCommandTest.assertSameRun(pentad.finish(), Pentad.run(run));
        }
    }
}
