/** Looks at the words of a program that has been assembled. */
@NullMarked
package org.pentad.asm.code;

import org.jspecify.annotations.NullMarked;
