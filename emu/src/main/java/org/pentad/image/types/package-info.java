/** A program's C types, variables and scopes, whichever format has described them. */
@NullMarked
package org.pentad.image.types;

import org.jspecify.annotations.NullMarked;
