package org.pentad.verify.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.pentad.isa.Isa;
import org.pentad.program.asm.Assembler;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;

/** Programs, the logs that a simulator would print for them, and their comparison. */
final class Bench {
    static final Diff.Rules VALUES = new Diff.Rules(false, false);
    static final Diff.Rules TIMING = new Diff.Rules(true, false);

    private Bench() {}

    /** Statements may be parted by semicolons. */
    static Setup setup(String source) {
        return Setup.empty().withProgram(Assembler.assemble("test.asm", source.replace(';', '\n'), Isa.MIPS32, true));
    }

    static Plan plan(String source) {
        return setup(source).plan();
    }

    /** The start of the plan's own log, at time 18 + 4 x cycle. */
    static String log(Plan plan) {
        StringBuilder log = new StringBuilder();
        for (ExpectedWrite expected : new ReferenceRun(plan.build(), LogFormat.BUAA).writes.upTo(5000)) {
            log.append("%8d%s\n".formatted(18 + 4 * expected.cycle(), LogFormat.BUAA.text(expected.write())));
        }
        return log.toString();
    }

    static String withoutTimes(String log) {
        return log.replaceAll("(?m)^ *\\d+@", "@");
    }

    static Diff.Result compare(Plan plan, String log, Diff.Rules rules) {
        return compare(plan, new ByteArrayInputStream(log.getBytes(UTF_8)), rules);
    }

    static Diff.Result compare(Plan plan, InputStream bytes, Diff.Rules rules) {
        try (WriteLog log = new WriteLog("cpu.log", bytes, null)) {
            return Diff.compare(plan, log, rules);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The likeliest cause of the difference that there must be, or the whole report if it names none. */
    static String cause(Plan plan, String log, Diff.Rules rules) {
        String report = compare(plan, log, rules).report();
        return report.lines()
                .filter(line -> line.startsWith("Likely cause: "))
                .findFirst()
                .orElse("none in: " + report);
    }
}
