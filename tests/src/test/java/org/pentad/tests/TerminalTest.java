package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
    /** Says whether the terminal's settings are as before, and with what code pentad has exited. */
    static String checked(String arguments) {
        return "a=$(stty -g); '%s' %s; c=$?; [ \"$a\" = \"$(stty -g)\" ] && echo restored-$c"
                .formatted(Pentad.LAUNCHER, arguments);
    }

    @Test
    void keysGoToTheGuestAndCtrlAXQuits(@TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot lab8"));
            terminal.await("Type help");
            terminal.enter("spin");
            terminal.await("$ spin");
            terminal.press("C-c", "e", "x", "BSpace");
            terminal.enter("cho one two");
            terminal.await("\none two");
            terminal.press("C-a", "x");
            terminal.await("restored-0");
        }
    }

    @Test
    void theTerminalIsRestoredAfterASignal(@TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot lab8 --stats"));
            terminal.await("Type help");
            terminal.foreground().destroy();
            assertThat(terminal.await("restored-143")).contains("CPI");
        }
    }

    @Test
    void realUcoreRunsWhatIsTyped(@TempDir Path folder) {
        Path kernel = Needs.guest("ThuMips32/ucore/lab8/kernel");
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot " + kernel + " --disk " + Needs.guest(UcoreTest.DISK)));
            terminal.await("user sh is running!!!");
            for (String program : UcoreTest.PROGRAMS) {
                terminal.enter(program);
                terminal.await(program + " pass.");
            }
            terminal.press("C-a", "x");
            terminal.await("restored-0");
        }
    }
}
