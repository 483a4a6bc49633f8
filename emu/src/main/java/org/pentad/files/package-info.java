/** Reading users' files as they really save them, and writing files whole. */
@NullMarked
package org.pentad.files;

import org.jspecify.annotations.NullMarked;
