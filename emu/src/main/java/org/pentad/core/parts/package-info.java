/** Parts of a core that know nothing of its stages. */
@NullMarked
package org.pentad.core.parts;

import org.jspecify.annotations.NullMarked;
