/** Programs as files: ELF, with its symbols, DWARF and stabs. */
@NullMarked
package org.pentad.image;

import org.jspecify.annotations.NullMarked;
