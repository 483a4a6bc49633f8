/** The list of all types of part. */
@NullMarked
package org.pentad.devices.catalog;

import org.jspecify.annotations.NullMarked;
