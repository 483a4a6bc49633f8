package org.pentad.machine;

import java.util.List;

/**
 * A machine at the end of a cycle.
 *
 * @param state all but memory
 * @param memories the pages of RAM and ROM, and those of flash if there is any; shared with other snapshots
 */
public record Snapshot(long cycle, byte[] state, List<int[][]> memories) {}
