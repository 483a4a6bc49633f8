/** Programs and disks as files: ELF, hexadecimal words, SFS, symbols and line tables. */
@NullMarked
package org.pentad.image;

import org.jspecify.annotations.NullMarked;
