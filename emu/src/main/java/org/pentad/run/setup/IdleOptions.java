package org.pentad.run.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.pentad.devices.Flash;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Harness.Feature;
import org.pentad.emu.machine.BootArguments;
import org.pentad.emu.machine.Media;
import org.pentad.program.Program;
import org.pentad.program.Segment;

/** Finds the options that have no effect in a run. They are no error, since one command line often serves many programs. */
final class IdleOptions {
    private final Setup setup;
    private final Board board;
    private final Media media;
    private final List<String> remarks = new ArrayList<>();

    private IdleOptions(Setup setup, Board board, Media media) {
        this.setup = setup;
        this.board = board;
        this.media = media;
    }

    /** A remark for each. */
    static List<String> find(Setup setup, Board board, Media media) {
        IdleOptions options = new IdleOptions(setup, board, media);
        options.checkProgram();
        options.checkBoard();
        options.checkCommandLine();
        return options.remarks;
    }

    private void checkProgram() {
        Program program = media.program();
        Integer address = setup.loadAddress();
        if (address != null && media.rom() != null) {
            add("--load-at", "the run starts in the ROM, whose address is given as --rom FILE@ADDRESS");
        } else if (address != null && address == program.entry()) {
            if (program.format() == Program.Format.ELF || program.format() == Program.Format.ASSEMBLY) {
                add("--load-at", "the program has its own addresses, and starts there already");
            }
        } else if (address != null) {
            add(
                    "--load-at",
                    switch (program.format()) {
                        case ELF -> "an ELF file has its own addresses; link it for that one";
                        case ASSEMBLY -> "source has its own addresses; write '.text 0x%x' in it".formatted(address);
                        case HEX, RAW ->
                            board.has(Feature.FIXED_MEMORY)
                                    ? "board " + board.name() + " fixes where the words go"
                                    : "it needs a --board for these words";
                    });
        }
        if (setup.rom() != null && media.rom() != null && setup.program() != null && program.file().length == 0) {
            add(program.name(), "the run starts in the ROM, and only an ELF file or a raw binary goes into flash");
        }
        for (int pc : setup.interruptPcs()) {
            if (pc % Integer.BYTES != 0
                    || program.segments().stream().noneMatch(segment -> segment.executable() && isNear(segment, pc))) {
                add("--interrupt-at 0x%x".formatted(pc), "the program has no instruction there");
            }
        }
    }

    /** A program ends at the address after its last instruction. */
    private static boolean isNear(Segment segment, int pc) {
        return segment.contains(pc) || segment.contains(pc - Integer.BYTES);
    }

    private void checkBoard() {
        if (setup.flashBus() != null && board.find(Flash.TYPE).isEmpty()) {
            add("--flash-bus", "board " + board.name() + " has no flash");
        }
        if (setup.likelyBoard() != null && setup.board() != null) {
            add("--likely-board", "--board names the board");
        }
        if (setup.semihosting() && setup.qemuCpu() == null) {
            add("--semihosting", "it needs --qemu-cpu");
        }
    }

    private void checkCommandLine() {
        int bytes = media.arguments().commandLine().getBytes(UTF_8).length;
        if (bytes > 0 && !takesCommandLine(board) && !board.has(Feature.SEMIHOSTING)) {
            add("--append", "on " + board.name() + " a kernel gets no command line, as on QEMU");
        } else if (bytes > BootArguments.MAX_QEMU_STRING
                && takesCommandLine(board)
                && board.cpu().isQemus()) {
            add("the end of --append", "QEMU gives a kernel only " + BootArguments.MAX_QEMU_STRING + " bytes");
        }
    }

    static boolean takesCommandLine(Board board) {
        return board.has(Feature.BOOT_ARGUMENTS)
                || board.has(Feature.PARAMETER_BLOCK)
                || board.has(Feature.PMON_ARGUMENTS);
    }

    private void add(String option, String reason) {
        remarks.add(remark(option, reason));
    }

    static String remark(String option, String reason) {
        return option + " has no effect: " + reason;
    }
}
