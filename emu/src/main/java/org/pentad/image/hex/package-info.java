/** Machine code as text, in the forms that simulators and FPGA tools write. */
@NullMarked
package org.pentad.image.hex;

import org.jspecify.annotations.NullMarked;
