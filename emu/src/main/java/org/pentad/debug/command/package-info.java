/** The commands of the built-in debugger. */
@NullMarked
package org.pentad.debug.command;

import org.jspecify.annotations.NullMarked;
