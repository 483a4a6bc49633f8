package org.pentad.run.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pentad.devices.Flash;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.isa.Isa;

class IdleOptionsTest {
    @TempDir
    Path folder;

    private static Setup source(Board board, String text) {
        return Setup.empty().withBoard(board).withProgram(Programs.assemble("a.s", text, board, null));
    }

    private static Setup kernel(Board board) {
        return source(board, ".text 0x80100000; nop");
    }

    @Test
    void anOptionWithoutEffectGetsARemark() throws IOException {
        Setup.Placed rom = new Setup.Placed(Files.write(folder.resolve("rom"), new byte[4]), null);
        Map<String, Setup> setups = Map.of(
                "--load-at", kernel(Boards.MALTA).withLoadAddress(0x80200000),
                "--flash-bus", kernel(Boards.MALTA).withFlashBus(Flash.Width.BITS_16),
                "--likely-board", kernel(Boards.MALTA).withLikelyBoard(Boards.MIPSSIM),
                "--semihosting", kernel(Boards.MALTA).withSemihosting(true),
                "--append",
                        kernel(Boards.MIPSSIM).withQemuCpu(CpuModel.MIPS_4KC).withAppend("a"),
                "the end of --append",
                        kernel(Boards.MALTA).withQemuCpu(CpuModel.MIPS_4KC).withAppend("a".repeat(256)),
                "--rom", kernel(Boards.MALTA).withQemuCpu(CpuModel.MIPS_4KC).withRom(rom),
                "a.s", kernel(Boards.THINPAD).withRom(rom).withFlashBus(Flash.Width.BITS_32),
                "--interrupt-at 0x4000", source(Boards.BUAA_P7, "nop; nop").withInterruptPcs(List.of(0x3004, 0x4000)));

        setups.forEach((option, setup) -> assertThat(setup.plan().assumptions())
                .singleElement()
                .asString()
                .startsWith(option + " has no effect: "));
        assertThat(kernel(Boards.MALTA).withLoadAddress(0x80100000).plan().assumptions())
                .singleElement()
                .asString()
                .contains("starts there already");
    }

    @Test
    void anOptionThatHasItsEffectGetsNone() {
        Setup raw = Setup.empty().withBoard(Boards.THINPAD).withProgram(Programs.raw("a.bin", Isa.MIPS32, new byte[4]));

        assertThat(raw.withLoadAddress(0x80001000)
                        .withFlashBus(Flash.Width.BITS_16)
                        .plan()
                        .assumptions())
                .isEmpty();
        assertThat(kernel(Boards.MIPSSIM)
                        .withQemuCpu(CpuModel.MIPS_4KC)
                        .withSemihosting(true)
                        .withAppend("a")
                        .plan()
                        .assumptions())
                .isEmpty();
    }
}
