package org.pentad.debug.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pentad.Released;
import org.pentad.debug.Rig;

class ReleasedDebuggerTest {
    @Test
    void everyReleasedCommandAndShortFormIsStillThere() throws IOException {
        Rig rig = Rig.kernel();
        List<String> lines = new ArrayList<>();
        for (String command : rig.debugger.completions(List.of(), "")) {
            lines.add(command);
            String help = rig.run("help " + command).strip();
            int also = help.indexOf("Also: ");
            if (also >= 0) {
                for (String name : help.substring(also + "Also: ".length()).split("[,.] ?", 0)) {
                    lines.add(command + " as " + name);
                }
            }
        }
        Released.assertStillOffered("debugger.txt", lines);
    }
}
