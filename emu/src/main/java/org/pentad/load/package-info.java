/** Tells what kind of program a file holds, and reads it. */
@NullMarked
package org.pentad.load;

import org.jspecify.annotations.NullMarked;
