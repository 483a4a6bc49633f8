/** JMH benchmarks, the speed guard and the run beside peers. */
@NullMarked
package org.pentad.bench;

import org.jspecify.annotations.NullMarked;
