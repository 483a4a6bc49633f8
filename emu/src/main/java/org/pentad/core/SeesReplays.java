package org.pentad.core;

/**
 * Marks a {@link Listener}, {@link Observer} or {@link Trigger} that the run depends on, or that searches its past. One
 * whose state goes into snapshots needs no mark. All others only report, and are left out of {@link Core#replay}, so
 * that they see each cycle once.
 */
public interface SeesReplays {}
