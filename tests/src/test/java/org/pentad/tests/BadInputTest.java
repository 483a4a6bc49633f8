package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @TempDir
    static Path folder;

    private static ServerSocket busy;

    @BeforeAll
    static void writeFiles() throws IOException {
        byte[] elf = Files.readAllBytes(
                Elf.assemble(folder.resolve("good"), ".text 0x80001000\nlui $9, 0xbe70\nlw $8, 0($9)\nwait"));
        Elf.assemble(folder.resolve("high"), ".text 0x82800000\nwait");
        Files.write(folder.resolve("empty"), new byte[0]);
        Files.write(folder.resolve("cut"), Arrays.copyOf(elf, elf.length - 6));
        Files.write(folder.resolve("x86"), changed(elf, Elf.MACHINE_OFFSET, 3));
        Files.write(
                folder.resolve("big"),
                changed(changed(changed(elf, 5, 2), Elf.MACHINE_OFFSET, 0), Elf.MACHINE_OFFSET + 1, 8));
        Files.write(folder.resolve("object"), changed(elf, Elf.TYPE_OFFSET, 1));
        Files.write(folder.resolve("disk"), new byte[5 << 20]);
        Files.writeString(folder.resolve("script"), "expect $\nsned ls\n");
        busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @AfterAll
    static void freePort() throws IOException {
        busy.close();
    }

    private static byte[] changed(byte[] bytes, int offset, int value) {
        byte[] copy = bytes.clone();
        copy[offset] = (byte) value;
        return copy;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~/missing                    | missing: no such file
            ~/empty                      | empty: the file is empty
            ~/cut                        | cut off
            ~                            | is a folder
            ~/x86                        | x86
            ~/big                        | big-endian
            ~/object                     | link
            ~/high                       | try --ram 64M
            ~/disk                       | --board
            ~/good --disk ~/disk         | does not fit
            lab8 --script ~/script       | script:2:
            lab8 --serial tcp:PORT       | in use
            lab8 --board thinkpad        | thinpad-2015
            lab8 --max-cycles soon       | 50M
            """)
    void isRefusedWithItsCause(String arguments, String message) {
        Stream<String> words = Stream.of(("run " + arguments).split(" "))
                .map(word -> word.replace("~", folder.toString()).replace("PORT", "" + busy.getLocalPort()));
        Child.Result result = Pentad.run(words.toArray()).expectExit(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void theLauncherSaysWhenJavaIsMissingOrTooOld() throws IOException {
        Path home = Files.createDirectories(folder.resolve("jdk/bin")).getParent();
        Object[] command = {"env", "JAVA_HOME=" + home, Pentad.ROOT.resolve("pentad"), "boards"};
        assertThat(Child.run(command).expectExit(2).err()).contains("there is no Java");

        assertThat(Files.writeString(home.resolve("bin/java"), "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        assertThat(Child.run(command).expectExit(2).err()).contains("found Java 11.0.2", "17 or later");
    }
}
