/** The standard streams, and the guest's console on a terminal, a pipe or a socket. */
@NullMarked
package org.pentad.cli.console;

import org.jspecify.annotations.NullMarked;
