/** The boards, each a short description of what sits where. */
@NullMarked
package org.pentad.board;

import org.jspecify.annotations.NullMarked;
