package org.pentad.cli;

import java.util.StringJoiner;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.Part;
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
            StringBuilder text = new StringBuilder("%s: %s\n  %s\n"
                    .formatted(board.name(), board.summary(), board.cpu().describe()));
            board.parts().forEach(part -> text.append(line(part)));
            boards.add(text);
        }
        Streams.print(boards.toString());
    }

    private static String line(Part part) {
        return "  0x%08x-0x%08x  %s%s%s\n"
                .formatted(
                        part.base(),
                        part.base() + part.size() - 1,
                        part.type().words(),
                        part.isMemory() ? ", " + Sizes.format(part.size()) : "",
                        part.line() == InterruptLines.NOT_CONNECTED ? "" : ", on IP" + part.line());
    }
}
