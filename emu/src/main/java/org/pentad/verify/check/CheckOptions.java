package org.pentad.verify.check;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.board.Board;
import org.pentad.verify.check.sim.Simulator;

/**
 * What a user asks of a check.
 *
 * @param command runs a program on a CPU for which pentad has no test bench
 * @param board of that CPU; null to find it out
 * @param instructions the mnemonics and sets that the CPU must have; empty for those of its course
 * @param programs how many random programs without exceptions to run
 * @param onlyProgram to run in place of all tests
 * @param interrupts for that program
 * @param keep the folder for a failing case; null for a new temporary one
 */
public record CheckOptions(
        Path folder,
        @Nullable String command,
        @Nullable Board board,
        List<Simulator> simulators,
        Duration timeLimit,
        List<String> instructions,
        List<Path> isaFiles,
        @Nullable Charset encoding,
        long seed,
        int programs,
        @Nullable Path onlyProgram,
        List<Integer> interrupts,
        @Nullable Path keep) {}
