package org.pentad.session;

import java.util.List;
import org.pentad.devices.Control;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;
import org.pentad.files.Numbers;
import org.pentad.machine.Machine;

/** What a script does to the board's panel, or waits for there. One line may be several steps. */
sealed interface PanelStep {
    /** A press lasts a twentieth of a second, and so does the pause after it. */
    int PRESSES_A_SECOND = 20;

    record SetInput(String name, int value) implements PanelStep {}

    record HoldButton(String name, int button, boolean pressed) implements PanelStep {}

    record AwaitValue(String name, Control control, int value) implements PanelStep {
        boolean isMet() {
            return control.value() == value;
        }
    }

    record WaitCycles(long cycles) implements PanelStep {}

    /** Throws {@link BadInputException}, with the line's place, if it does not fit the machine's board. */
    static List<PanelStep> of(Script.ScriptLine line, Machine machine) {
        String[] words = line.text()
                .replaceFirst("(?s)#.*", "")
                .replaceAll("\\h", " ")
                .strip()
                .split(" +", -1);
        try {
            if (line.verb() == Script.Verb.WAIT) {
                return List.of(new WaitCycles(Numbers.count(String.join(" ", words))));
            }
            boolean takesValue = line.verb() == Script.Verb.SET || line.verb() == Script.Verb.AWAIT;
            if (words.length != 2) {
                throw new BadInputException("'%s' takes a name and %s"
                        .formatted(
                                Names.of(line.verb()),
                                takesValue
                                        ? "a value, as in 'set switches 0x12'"
                                        : "a number, as in 'press buttons 0'"));
            }
            return of(
                    line.verb(),
                    words[0],
                    machine.panel.control(words[0]),
                    Numbers.word(words[1]),
                    machine.board().clockHz());
        } catch (BadInputException e) {
            throw new BadInputException(line.place() + ": " + e.getMessage(), e);
        }
    }

    private static List<PanelStep> of(Script.Verb verb, String name, Control control, int number, long clockHz) {
        if (control.kind.isInput() == (verb == Script.Verb.AWAIT)) {
            throw new BadInputException(
                    control.kind.isInput()
                            ? "only the script changes " + name + "; await LEDs or digits"
                            : "only the guest changes " + name + "; use 'await'");
        }
        if (verb == Script.Verb.SET || verb == Script.Verb.AWAIT) {
            if ((number & ~control.mask()) != 0) {
                throw new BadInputException("%s can be 0 to %s".formatted(name, control.text(control.mask())));
            }
            return List.of(
                    verb == Script.Verb.SET ? new SetInput(name, number) : new AwaitValue(name, control, number));
        }
        if (number < 0 || number >= control.bits) {
            throw new BadInputException("%s has the numbers 0 to %d".formatted(name, control.bits - 1));
        }
        PanelStep pause = new WaitCycles(Math.max(1, clockHz / PRESSES_A_SECOND));
        return verb == Script.Verb.PRESS
                ? List.of(new HoldButton(name, number, true), pause, new HoldButton(name, number, false), pause)
                : List.of(new HoldButton(name, number, verb == Script.Verb.HOLD));
    }
}
