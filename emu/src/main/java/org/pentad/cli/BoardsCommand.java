package org.pentad.cli;

import java.util.StringJoiner;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.Region;
import org.pentad.cli.console.Streams;
import org.pentad.devices.InterruptLines;
import org.pentad.files.Sizes;
import picocli.CommandLine.Command;

@Command(name = "boards", description = "Lists the boards, with their address maps.")
final class BoardsCommand implements Runnable {
    @Override
    public void run() {
        StringJoiner boards = new StringJoiner("\n");
        for (Board board : Boards.ALL) {
            StringBuilder text = new StringBuilder(
                    "%s: %s\n  %s".formatted(board.name(), board.summary(), board.processor().summary));
            text.append(board.tlbEntries() > 0 ? "; " + board.tlbEntries() + " TLB entries\n" : "\n");
            board.regions().forEach(region -> text.append(line(region)));
            boards.add(text);
        }
        Streams.print(boards.toString());
    }

    private static String line(Region region) {
        return "  0x%08x-0x%08x  %s%s%s\n"
                .formatted(
                        region.base(),
                        region.base() + region.size() - 1,
                        region.part().words,
                        region.part().isMemory() ? ", " + Sizes.format(region.size()) : "",
                        region.line() == InterruptLines.NOT_CONNECTED ? "" : ", on IP" + region.line());
    }
}
