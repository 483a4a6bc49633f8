package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Malta through QEMU's command line, held against QEMU. */
class MaltaTest {
    private static final String IN_QEMUS_PLACE =
            Pentad.ROOT.resolve("qemu/qemu-system-mipsel").toString();

    @TempDir
    Path folder;

    private Path kernel() throws IOException {
        return Elf.assemble(folder.resolve("malta.elf"), Files.readString(Pentad.resource("malta.asm")));
    }

    private Child.Result tour(String program, String drive) throws IOException {
        byte[] image = new byte[4096];
        new Random(1).nextBytes(image);
        return Child.run(
                        program,
                        "-M",
                        "malta",
                        "-cpu",
                        "4KEc",
                        "-m",
                        "64",
                        "-display",
                        "none",
                        "-monitor",
                        "none",
                        "-serial",
                        "stdio",
                        "-no-reboot",
                        "-kernel",
                        kernel(),
                        "-initrd",
                        Files.write(folder.resolve("initrd"), image),
                        "-append",
                        "a=b c",
                        "-drive",
                        "if=ide,format=raw,file=" + Files.write(folder.resolve(drive), image))
                .expectExit(0);
    }

    @Test
    void itsDevicesAnswerAsQemusDo() throws IOException {
        Child.Result ours = tour(IN_QEMUS_PLACE, "ours.img");
        assertThat(ours.out()).contains("rd_size=4096 a=b c", "9e190c8a");
        assertThat(ours.err()).contains("reset the board").doesNotContain("unmapped");
        assertThat(ours.out())
                .isEqualTo(tour(Needs.program("qemu-system-mipsel"), "qemu.img").out());
        assertThat(folder.resolve("ours.img")).hasSameBinaryContentAs(folder.resolve("qemu.img"));
    }

    @Test
    void aLinkWithQemusNamePrintsToAFileAndLetsTheGuestRun() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("qemu-system-mipsel"), Path.of(Pentad.LAUNCHER));
        Path log = folder.resolve("test.log");
        Child.Result result = Child.run(link, "-kernel", kernel(), "-serial", "file:" + log, "-gdb", "tcp::0")
                .expectExit(0);
        assertThat(result.out()).isEmpty();
        assertThat(log).content().contains("memsize");
    }

    @Test
    void aPseudoTerminalCarriesTheConsoleBothWays() throws IOException {
        try (Child child = Pentad.start("boot", "lab8", "--serial", "pty", "--until", "forktest: pass")) {
            String device = child.awaitOut("(label serial0)").replaceFirst("(?s).* to (\\S+) .*", "$1");
            try (Child reader = new Child("cat", device)) {
                reader.awaitOut("$ ");
                Files.writeString(Path.of(device), "forktest\r");
                child.finish().expectExit(0);
            }
        }
    }

    @Test
    void aFlagThatCannotBeHonouredIsBadUsage() {
        assertThat(Pentad.run("-M", "malta", "-cdrom", "1").expectExit(2).err()).contains("-cdrom");
    }
}
