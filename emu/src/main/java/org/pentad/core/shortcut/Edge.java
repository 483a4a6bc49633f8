package org.pentad.core.shortcut;

import org.jspecify.annotations.Nullable;
import org.pentad.core.PerformanceCounters;

/** What the stage loop did from one {@link TimedBlock} to the next. Where that depends on some units, it only leads to the first question for them. */
final class Edge {
final int cycles;
final TimedBlock to;
final PerformanceCounters.Stretch counts;
final QuestionTree.@Nullable Question question;

/** Tells it from the other ways out of its block that are kept in a table. */
long way;

/** How often it has been followed since that was last added to the counters. */
long repeats;

Edge(int cycles, TimedBlock to, PerformanceCounters.Stretch counts, QuestionTree.@Nullable Question question) {
this.cycles = cycles;
this.to = to;
this.counts = counts;
this.question = question;
}
}
