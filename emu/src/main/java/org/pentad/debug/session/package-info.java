/** Who is in charge of a run from moment to moment: the guest alone, the built-in debugger or gdb. */
@NullMarked
package org.pentad.debug.session;

import org.jspecify.annotations.NullMarked;
