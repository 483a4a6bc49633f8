package org.pentad.diagnosis;

import java.util.List;
import org.pentad.asm.Assembler;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.core.CoreKind;
import org.pentad.image.Program;
import org.pentad.machine.BundledLab;
import org.pentad.machine.Goals;
import org.pentad.machine.Machine;
import org.pentad.machine.Plan;
import org.pentad.machine.Script;
import org.pentad.machine.Setup;

/** Small guests for tests. */
public final class Guests {
    private Guests() {}

    public static Board board(String name) {
        return Boards.ALL.stream()
                .filter(board -> board.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A semicolon ends a line, too. */
    public static Plan assembled(String board, CoreKind core, String source) {
        Board chosen = board(board);
        String text = source.replace(';', '\n');
        return plan(
                chosen,
                core,
                Assembler.assemble("test.s", text, chosen.processor().isa(), !board.equals("rv32")));
    }

    public static Plan plan(Board board, CoreKind core, Program program) {
        Setup setup = new Setup();
        setup.board = board;
        setup.core = core;
        setup.program = program;
        return setup.plan();
    }

    public static Plan lab(int number, CoreKind core) {
        Setup setup = new Setup();
        setup.lab = new BundledLab(number);
        setup.program = setup.lab.program();
        setup.core = core;
        return setup.plan();
    }

    public static Goals within(long cycles) {
        return new Goals(null, List.of(), Script.EMPTY, cycles);
    }

    /** Clocks the machine until a label is its next instruction. */
    static void runTo(Machine machine, String label) {
        int address =
                machine.program().debugInfo().get().symbol(label).orElseThrow().address();
        for (int i = 0; i < 100_000 && machine.core.pc() != address; i++) {
            machine.runUntil(machine.clock.now + 1);
        }
    }
}
