package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What pentad says of a driver that would fail or hang on QEMU, and that it says nothing of a sound one. */
class DriverNoticesTest {
    private static final String READ = "out 0x1f6 0xe0; out 0x1f2 2; out 0x1f7 0x20;";
    private static final String WRITE = "out 0x1f6 0xe0; out 0x1f2 2; out 0x1f7 0x30;";
    private static final String STATUS = "lb $t0, 0x1f7($s0);";
    private static final String TAKE =
            "li $t1, 256; take#: lh $t0, 0x1f0($s0); addiu $t1, $t1, -1; bnez $t1, take#; nop;";
    private static final String GIVE =
            "li $t1, 256; give#: sh $t0, 0x1f0($s0); addiu $t1, $t1, -1; bnez $t1, give#; nop;";
    private static final String LINE =
            "out 0x3f8 104; out 0x3f8 101; out 0x3f8 108; out 0x3f8 108; out 0x3f8 111; out 0x3f8 10;";
    private static final String EVERY_BYTE =
            "li $t1, 0; again: sb $t1, 0x3f8($s0); addiu $t1, $t1, 1; bne $t1, 256, again; nop;";
    private static final String MOVE_CONTROLLER = "put 0xb4000068 0xdf;";
    private static final String MOVE_PORTS = "put 0xbbe00048 0xc0; put 0xbbe00050 0x40;";

    /** Its handler turns interrupts off again. */
    private static final String INTERRUPT = "out 0x21 0xfb; out 0xa1 0xbf; li $t0, 0x401; mtc0 $t0, $12; nop; nop;";

    @TempDir
    Path folder;

    static Stream<Arguments> kernels() {
        return Stream.of(
                arguments(READ + TAKE, "reads data while QEMU's IDE drive could still be reading"),
                arguments(READ + STATUS + TAKE + TAKE, "reads data"),
                arguments(READ + STATUS + TAKE + "lb $t0, 0x3f6($s0);" + TAKE + READ, ""),
                arguments(READ + INTERRUPT + TAKE, ""),
                arguments(READ + "lb $t0, 0xa0($s0);" + TAKE, ""),
                arguments(WRITE + GIVE + GIVE, "writes data while QEMU's IDE drive could still be writing"),
                arguments(WRITE + GIVE + STATUS + GIVE + READ, "gives a command"),
                arguments(WRITE + GIVE + STATUS + GIVE + STATUS + READ, ""),
                arguments("out 0x1f7 0xe7;" + READ, "flushing"),
                arguments("out 0x3f6 4; out 0x3f6 0;" + READ, "resetting"),
                arguments("out 0x1f7 0xec;" + TAKE + READ, ""),
                arguments("out 0x1f6 0xf0; poll:" + STATUS + "beqz $t0, poll; nop;", "keeps polling IDE drive 1"),
                arguments("poll: lb $t0, 0x376($s0); beqz $t0, poll; nop;", "-drive file=PATH,format=raw,index=2"),
                arguments("li $t1, 20000; poll: lb $t0, 0x177($s0); addiu $t1, $t1, -1; bnez $t1, poll; nop;", ""),
                arguments("poll: lb $t0, 0x177($s0); lb $t1, 0x71($s0); beqz $t1, poll; nop;", ""),
                arguments("poll: lb $t0, 0x177($s0); lb $t1, 0x70($s0); b poll; nop;", "keeps polling IDE drive 2"),
                arguments("out 0x3fb 0x83;" + LINE + LINE, "DLAB"),
                arguments("out 0x3fb 0x83; out 0x3f8 96; out 0x3f9 0; out 0x3fb 3;".repeat(5), ""),
                arguments("out 0x3fc 0x1e;" + LINE + LINE, "loopback"),
                arguments("out 0x3fc 0x1e; out 0x3fa 1;" + LINE + LINE, ""),
                arguments("out 0x3fc 0x1e;" + EVERY_BYTE, ""),
                arguments(
                        "put 0xbbe00cf8 0x80005340; put 0xbbe00cfc 0x1001; put 0xbbe00cfc 0x1001;", "power management"),
                arguments("put 0xbbe00cf8 0x80005220; put 0xbbe00cfc 1;", "USB"),
                arguments("put 0xbbe00cf8 0x80005300; lw $t0, 0xbbe00cfc;", ""),
                arguments("put 0xbbe00cf8 0x80005040; put 0xbbe00cfc 1;", ""),
                arguments("put 0xa0800000 1;", "QEMU's flag -m gives"));
    }

    @ParameterizedTest
    @MethodSource
    void kernels(String code, String notice) throws IOException {
        assertSays(".text 0x80000178; main: b start; nop; li $k0, 2; mtc0 $k0, $12; nop; eret; start:", code, notice);
    }

    static Stream<Arguments> firmware() {
        return Stream.of(
                arguments(LINE, "only in pentad: QEMU has the PC's ports at 0x10000000"),
                arguments(MOVE_CONTROLLER + LINE, "only in pentad: QEMU has the PC's ports at 0x10000000"),
                arguments(MOVE_PORTS + LINE, "only in pentad: QEMU has the GT-64120 at 0x14000000"),
                arguments("li $s0, 0xb0000000;" + LINE, "only on QEMU: pentad always has the PC's ports at 0x18000000"),
                arguments("lw $t0, 0xb4000000;", "only on QEMU: pentad always has the GT-64120 at 0x1be00000"),
                arguments(MOVE_CONTROLLER + MOVE_PORTS + LINE, ""),
                arguments("put 0xb4000048 0xc0; put 0xb4000050 0x40;" + LINE, ""));
    }

    @ParameterizedTest
    @MethodSource
    void firmware(String code, String notice) throws IOException {
        assertSays(".text 0xbfc00000; main: b start; nop; nop; nop; nop; start:", code, notice);
    }

    /** In the code, {@code out PORT BYTE} and {@code put ADDRESS WORD} are stores, and each loop gets its own {@code #}. */
    private void assertSays(String start, String code, String notice) throws IOException {
        AtomicInteger marks = new AtomicInteger();
        String source = Pattern.compile("#")
                .matcher(start + "li $s0, 0xb8000000;" + code + "put 0xbf000500 0x42;")
                .replaceAll(mark -> String.valueOf(marks.getAndIncrement() / 2))
                .replaceAll("out (\\w+) (\\w+)", "li \\$t0, $2; sb \\$t0, $1(\\$s0)")
                .replaceAll("put (\\w+) (\\w+)", "li \\$t0, $2; sw \\$t0, $1")
                .replace(';', '\n');
        Child.Result result = Pentad.run(
                "run",
                Files.writeString(folder.resolve("guest.s"), source),
                "--board",
                "malta",
                "--qemu-cpu",
                "24Kc",
                "--ram",
                "2M",
                "--max-cycles",
                "15G",
                "--disk",
                Files.write(folder.resolve("disk.img"), new byte[4096]));
        assertThat(result.err()).containsAnyOf("reset the board", "stopped at the limit");
        assertThat(result.err()
                        .lines()
                        .filter(line -> line.matches("pentad: (the guest|the access|physical address) .*")
                                && !line.contains("reset the board")))
                .as(result.err())
                .hasSize(notice.isEmpty() ? 0 : 1)
                .allMatch(line -> line.contains(notice));
    }
}
