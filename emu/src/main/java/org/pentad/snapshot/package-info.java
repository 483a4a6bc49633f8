/** Snapshot files: a whole machine, with its configuration and program, to go on from later. */
@NullMarked
package org.pentad.snapshot;

import org.jspecify.annotations.NullMarked;
