/** Takes QEMU's command line, and makes that of <code>run</code> of it. */
@NullMarked
package org.pentad.cli.qemu;

import org.jspecify.annotations.NullMarked;
