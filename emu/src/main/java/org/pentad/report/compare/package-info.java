/** One program on every core and hazard preset, side by side. */
@NullMarked
package org.pentad.report.compare;

import org.jspecify.annotations.NullMarked;
