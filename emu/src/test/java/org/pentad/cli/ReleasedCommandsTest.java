package org.pentad.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.pentad.Released;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ReleasedCommandsTest {
    @Test
    void everyReleasedCommandAndOptionIsStillThere() throws IOException {
        List<String> lines = new ArrayList<>();
        CommandSpec main = Main.commandLine().getCommandSpec();
        add("pentad", main, lines);
        main.subcommands().forEach((name, command) -> add(name, command.getCommandSpec(), lines));
        Released.assertStillOffered("commands.txt", lines);
    }

    private static void add(String command, CommandSpec spec, List<String> lines) {
        lines.add(command);
        spec.positionalParameters().forEach(parameter -> lines.add(command + " " + parameter.paramLabel()));
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                String usage = command + " " + name;
                lines.add(usage + (option.arity().min() > 0 ? " VALUE" : ""));
                if (option.negatable()) {
                    lines.add(command + " " + spec.negatableOptionTransformer().makeNegative(name, spec));
                }
                if (option.completionCandidates() != null) {
                    option.completionCandidates()
                            .forEach(value -> lines.add(usage + " " + value.toLowerCase(Locale.ROOT)));
                }
            }
        }
    }
}
