package org.pentad.devices;

/** A snapshot has a section, or a version of one, that this release does not know. */
public final class NewerStateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NewerStateException(String section) {
        super(section);
    }
}
