package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exit code 0 only for a pass, and no output in the place of an input. Each line runs in a shell, in a folder of its own. */
class VerdictTest {
    @TempDir
    Path folder;

    private Child.Result shell(String line) throws IOException {
        Files.writeString(folder.resolve("main.asm"), ".include \"one.inc\"\nli $9, 2");
        Files.writeString(folder.resolve("one.inc"), "li $8, 1");
        Files.writeString(folder.resolve("wrong.log"), "@00003000: $ 8 <= 00000007\n");
        // "unread" runs pentad with a pipe whose reader has gone, and gives pentad's exit code.
        String functions =
                "p() { \"$0\" \"$@\"; }; unread() { mkfifo gone; : <gone & exec 3>gone; wait; p \"$@\" >&3; };";
        ProcessBuilder process =
                new ProcessBuilder("sh", "-c", functions + line, Pentad.LAUNCHER).directory(folder.toFile());
        try (Child child = new Child(process)) {
            return child.finish();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            unread diff main.asm wrong.log                                 @ 1 @ board buaa-p6
            unread boot lab8 --until never                                 @ 1 @ board thinpad
            unread boot lab8                                               @ 0 @ board thinpad
            ulimit -f 4; p generate --seed 1 >half                         @ 2 @ cannot write standard output
            p run main.asm --save a --save b                               @ 2 @ --save is given more than once
            p run main.asm --ram 1M --ram 2M                               @ 2 @ the last counts
            p run main.asm --trace writes --max-output 30                  @ 3 @ 30 bytes of output
            ln one.inc hard; p run main.asm --save hard                    @ 2 @ would overwrite the input one.inc
            ln -s one.inc soft; p asm main.asm -o soft                     @ 2 @ would overwrite the input one.inc
            p boot lab8 --disk . --write-isa one.inc                       @ 2 @ would overwrite the input folder
            p run main.asm --save wrong.log <wrong.log                     @ 2 @ would overwrite the input
            mkdir in; ln -s ../main.asm in/a; p diff in/a - --confine in   @ 2 @ in/a: lies outside
            rm one.inc; mkfifo one.inc; p run main.asm; c=$?; rm one.inc; echo 'li $8, 1' >one.inc; exit $c @ 2 @ a pipe or a device
            export JAVA_TOOL_OPTIONS='-XX:+UseG1GC -Xmx64m'; p run main.asm @ 0 @ halted
            export JAVA_TOOL_OPTIONS=-Xmx1m; p run main.asm                @ 2 @ Java cannot start
            ulimit -v 1000000; p run main.asm                              @ 0 @ halted
            """)
    void theExitCodeSaysWhatHappened(String line, int exitCode, String message) throws IOException {
        Child.Result result = shell(line).expectExit(exitCode);
        assertThat(result.err()).contains(message);
        assertThat(result.out().length()).isLessThanOrEqualTo(30);
        assertThat(folder.resolve("one.inc")).hasContent("li $8, 1");
    }

    @Test
    void chineseNamesWorkInTheCLocale() throws IOException {
        String name = "$(printf '\\345\\256\\236\\351\\252\\214')";
        Child.Result result = shell(
                "n=" + name
                        + "; mkdir $n; cp one.inc $n/$n.asm; cd $n; export LC_ALL=C; p asm $n.asm -o $n.txt && cat $n.txt && rm -r ../$n");
        assertThat(result.expectExit(0).out()).isEqualTo("24080001\n");
    }

    @Test
    void aCarriageReturnAloneEndsADebuggerCommand() {
        assertThat(Pentad.pipe("# look\rprint 1\rprint 2\r", "debug", "lab1")
                        .expectExit(0)
                        .out())
                .contains("1 = 1", "2 = 2");
    }

    @Test
    void killingARunBeforeItsGoalIsNoPass() throws IOException {
        try (Child child = Pentad.start("boot", "lab8", "--until", "never", "--gdb", 0)) {
            String port = child.awaitErr("waiting for gdb").replaceAll("(?s).*:(\\d+)\n.*", "$1");
            try (Socket gdb = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(port))) {
                gdb.getOutputStream().write("$k#6b".getBytes(UTF_8));
                assertThat(child.finish().expectExit(1).err()).contains("before 'never' was printed");
            }
        }
    }
}
