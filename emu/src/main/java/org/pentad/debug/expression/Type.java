package org.pentad.debug.expression;

import org.jspecify.annotations.Nullable;

/**
 * An integer or a pointer.
 *
 * @param pointee null for an integer
 */
public record Type(int size, boolean signed, @Nullable Type pointee) {
    static final Type INT = new Type(Integer.BYTES, true, null);
    static final Type UNSIGNED = new Type(Integer.BYTES, false, null);
    static final Type LONG = new Type(Long.BYTES, true, null);

    Type pointer() {
        return new Type(Integer.BYTES, false, this);
    }

    /** What {@code *} gives: a plain number points to a word. */
    Type target() {
        return pointee == null ? INT : pointee;
    }

    /** What adding 1 adds. */
    int stride() {
        return pointee == null ? 1 : pointee.size;
    }

    /** The value as this type holds it. */
    long wrap(long value) {
        int unused = Long.SIZE - size * Byte.SIZE;
        return signed ? value << unused >> unused : value << unused >>> unused;
    }

    /** C's usual arithmetic conversions. */
    static Type common(Type a, Type b) {
        if (a.size == Long.BYTES || b.size == Long.BYTES) {
            return LONG;
        }
        return a.isUnsignedWord() || b.isUnsignedWord() ? UNSIGNED : INT;
    }

    private boolean isUnsignedWord() {
        return size == Integer.BYTES && !signed;
    }
}
