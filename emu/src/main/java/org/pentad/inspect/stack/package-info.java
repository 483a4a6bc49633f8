/** Unwinds a stack, with no frame pointer and no unwind tables. */
@NullMarked
package org.pentad.inspect.stack;

import org.jspecify.annotations.NullMarked;
