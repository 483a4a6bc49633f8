/** The devices that people look at and touch. */
@NullMarked
package org.pentad.devices.panel;

import org.jspecify.annotations.NullMarked;
