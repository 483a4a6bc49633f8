package org.pentad.run.setup;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.TextFiles;

/** A list of the instructions that a student's processor has: mnemonics between blanks or commas, and comments. */
public final class IsaFile {
    private static final int MAX_PROBLEMS = 20;

    private IsaFile() {}

    public static Set<InstructionSpec> read(Path file, @Nullable Charset encoding, Isa isa) {
        Set<InstructionSpec> specs = new LinkedHashSet<>();
        List<String> problems = new ArrayList<>();
        List<String> lines = TextFiles.read(file, encoding).text().lines().toList();
        for (int i = 0; i < lines.size() && problems.size() < MAX_PROBLEMS; i++) {
            String list = lines.get(i).replaceFirst("(?s)(#|//).*", "");
            ControlCharacters.refuse(file, i + 1, list);
            Matcher names = Pattern.compile("[^\\s\\h,;，、\"]+").matcher(list);
            while (problems.size() < MAX_PROBLEMS && names.find()) {
                Optional<InstructionSpec> spec = isa.spec(names.group());
                if (spec.isPresent()) {
                    specs.add(spec.get());
                } else {
                    problems.add("%s:%d: '%s' is not a machine instruction of %s"
                            .formatted(file, i + 1, names.group(), isa));
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(String.join("\n", problems));
        }
        if (specs.isEmpty()) {
            throw new BadInputException(file + ": names no instruction; list mnemonics such as addu, lw, beq");
        }
        return specs;
    }
}
