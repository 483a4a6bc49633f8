package org.pentad.debug.expression;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pentad.debug.NamedRegisters;
import org.pentad.debug.Target;
import org.pentad.files.BadInputException;

/**
 * An expression whose names are resolved. It is worked out anew each time its value is asked for.
 *
 * @param place the memory that it names, if it does
 * @param register the register that it names, if it does
 */
public record Expression(
        Type type, LongSupplier supplier, @Nullable Place place, NamedRegisters.@Nullable Register register) {
    /** A {@code whole} object is one that does not fit a number, such as an array. Its value is its address. */
    public record Place(LongSupplier address, int size, boolean whole) {
        public int start() {
            return (int) address.getAsLong();
        }
    }

    /** Throws {@link BadInputException} for bad syntax or an unknown name. */
    public static Expression parse(Target target, String text) {
        return new Parser(target, text).whole();
    }

    static Expression of(Type type, LongSupplier supplier) {
        return new Expression(type, supplier, null, null);
    }

    static Expression inMemory(Target target, Type type, LongSupplier address) {
        Place place = new Place(address, Math.min(type.size(), Integer.BYTES), false);
        return new Expression(type, () -> target.read(place.start(), place.size), place, null);
    }

    /** Throws {@link BadInputException} if it divides by zero or reads where nothing is mapped. */
    public long value() {
        return type.wrap(supplier.getAsLong());
    }

    public int word() {
        return (int) value();
    }

    /** Changes the register or the memory that it names. */
    public void assign(Target target, int value) {
        if (register != null) {
            target.write(register, value);
        } else if (place != null && !place.whole) {
            byte[] bytes = new byte[place.size];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (value >> (i * Byte.SIZE));
            }
            target.write(place.start(), bytes);
        } else {
            throw new BadInputException("only a register, a variable or *ADDRESS can be set");
        }
    }
}
