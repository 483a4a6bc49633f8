/** The stub that speaks gdb's remote protocol. */
@NullMarked
package org.pentad.debug.gdb;

import org.jspecify.annotations.NullMarked;
