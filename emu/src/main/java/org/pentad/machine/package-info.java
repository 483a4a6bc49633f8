/** A board that is wired up, loaded and running. */
@NullMarked
package org.pentad.machine;

import org.jspecify.annotations.NullMarked;
