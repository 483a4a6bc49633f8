package org.pentad.snapshot;

/** A snapshot's content makes no sense, though its checksum is right. */
final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed(String why) {
        super(why);
    }

    static void unless(boolean sound, String why) {
        if (!sound) {
            throw new Malformed(why);
        }
    }
}
