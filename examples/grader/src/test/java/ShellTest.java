import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.pentad.api.Emulator;
import org.pentad.api.Result;

class ShellTest {
    @Test
    void forks() {
        Emulator lab = Emulator.builder().bundledLab(8).build();
        lab.runUntil("$ ", 100_000_000);
        lab.type("forktest\r");
        Result result = lab.runUntil("forktest: pass", 100_000_000);
        assertEquals(Result.Status.TEXT_SEEN, result.status(), lab.console() + result.message());
    }
}
