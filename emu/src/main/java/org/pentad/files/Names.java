package org.pentad.files;

import java.util.Locale;
import java.util.StringJoiner;

/** The names by which users know the constants of an enum: {@code SINGLE_CYCLE} is {@code single-cycle}. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** In any letter case. */
    public static <E extends Enum<E>> E parse(Class<E> type, String name) {
        StringJoiner choices = new StringJoiner(", ");
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(name)) {
                return constant;
            }
            choices.add(of(constant));
        }
        throw new BadInputException("'" + name + "' is not one of " + choices);
    }
}
