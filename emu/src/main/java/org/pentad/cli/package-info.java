/** The commands and their options. They parse and print, and leave the logic to the layers below. */
@NullMarked
package org.pentad.cli;

import org.jspecify.annotations.NullMarked;
