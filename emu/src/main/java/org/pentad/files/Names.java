package org.pentad.files;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;

/** The names by which users know the constants of an enum: {@code SINGLE_CYCLE} is {@code single-cycle}. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** In any letter case. */
    public static <E extends Enum<E>> E parse(Class<E> type, String name) {
        return parse(EnumSet.allOf(type), name);
    }

    /** The same, where only some constants may be named. */
    public static <E extends Enum<E>> E parse(Set<E> constants, String name) {
        StringJoiner choices = new StringJoiner(", ");
        for (E constant : constants) {
            if (of(constant).equalsIgnoreCase(name)) {
                return constant;
            }
            choices.add(of(constant));
        }
        throw new BadInputException("'" + name + "' is not one of " + choices);
    }
}
