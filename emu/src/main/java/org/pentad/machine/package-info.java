/** A board wired up and running, and how one is chosen and loaded for a program. */
@NullMarked
package org.pentad.machine;

import org.jspecify.annotations.NullMarked;
