/** Expressions in the manner of C, over registers, symbols and memory. */
@NullMarked
package org.pentad.debug.expression;

import org.jspecify.annotations.NullMarked;
