/** What hangs on the bus, and the clock that it runs by. Knows no processor. */
@NullMarked
package org.pentad.devices;

import org.jspecify.annotations.NullMarked;
