/** Stopping a machine, and moving it forward and back in time. */
@NullMarked
package org.pentad.debug;

import org.jspecify.annotations.NullMarked;
