/** Packs a folder as SFS, ucore's file system. */
@NullMarked
package org.pentad.image.sfs;

import org.jspecify.annotations.NullMarked;
