/** pentad's Java API. This package, and no other, keeps working from release to release. Start at {@link org.pentad.api.Emulator}. */
@NullMarked
package org.pentad.api;

import org.jspecify.annotations.NullMarked;
