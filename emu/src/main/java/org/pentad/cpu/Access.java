package org.pentad.cpu;

/** Why an address is used. */
public enum Access {
    FETCH,
    LOAD,
    STORE
}
