package org.pentad.run.setup;

import java.util.List;
import org.pentad.devices.Uart16550;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Part;
import org.pentad.util.BadInputException;

/** A board's 16550s by their number, from 0, as QEMU counts its {@code -serial} flags. */
public final class SerialPorts {
    private SerialPorts() {}

    public static List<Part> of(Board board) {
        return board.parts().stream()
                .filter(part -> part.type() == Uart16550.TYPE)
                .toList();
    }

    public static Part port(Board board, int number) {
        List<Part> ports = of(board);
        if (number < 0 || number >= ports.size()) {
            throw new BadInputException("board %s has no serial port number %d".formatted(board.name(), number));
        }
        return ports.get(number);
    }

    /** The plan with the console on another port than the first. */
    public static Plan withConsole(Plan plan, int number) {
        Board board = plan.config().board();
        Part first = port(board, 0);
        Part chosen = port(board, number);
        Board rewired =
                board.replacing(first, named(first, "first-serial")).replacing(chosen, named(chosen, Board.CONSOLE));
        return new Plan(plan.config().withBoard(rewired), plan.media(), plan.summary(), plan.assumptions());
    }

    private static Part named(Part part, String name) {
        return new Part(name, part.type(), part.base(), part.size(), part.line(), part.settings());
    }
}
