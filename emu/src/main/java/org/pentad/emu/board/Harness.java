package org.pentad.emu.board;

import java.util.HashSet;
import java.util.Set;

/**
 * What a course's test bench or simulator adds to the hardware.
 *
 * @param instructionSet the name of the set that the course asks for, such as {@code p6}, or empty
 * @param courseYear the year whose rules and instruction sets hold
 */
public record Harness(Set<Feature> features, String instructionSet, int courseYear) {
    public static final int FIRST_COURSE_YEAR = 2021;

    /** From this year on, BUAA's P7 has {@code syscall}, and a store acknowledges the outside interrupt. */
    public static final int CURRENT_COURSE_YEAR = 2022;

    /** Where a test with a {@link Feature#VERDICT_LED} ends. */
    public static final int VERDICT_ADDRESS = 0xbfc00100;

    /** The names are in stored snapshots. */
    public enum Feature {
        /** A kernel can end the run with the exit call of the MIPS Unified Hosting Interface. */
        UHI_EXIT,
        MARS_CALLS,
        /** A program ends when it runs past its last instruction. */
        END_OF_TEXT,
        VERDICT_LED,
        /** A test stores its verdict to the symbol {@code tohost}. */
        TO_HOST,
        /** The course fixes the size of memory, and where hexadecimal words go. */
        FIXED_MEMORY,
        /** Assembly source gets RAM wherever it has a section, as in MARS. */
        MEMORY_FOR_SOURCE,
        /** A kernel starts with its arguments and the size of RAM, as Malta's boot loader gives them. */
        BOOT_ARGUMENTS,
        /** Source starts at a global {@code main}, and a return from where it has started ends the run. */
        MAIN_FUNCTION,
        /** An exception ends the run unless the program has code at the handler's address. */
        OPTIONAL_HANDLER,
        /** The call that reads a character gives the end of a line too. */
        READS_LINE_ENDS,
        /** A kernel finds the size of RAM and its command line just below 16 MiB, as on QEMU's machine {@code mips}. */
        PARAMETER_BLOCK,
        /** A kernel starts with its arguments as Loongson's boot loader, PMON, gives them. */
        PMON_ARGUMENTS,
        /** A kernel can make the calls of the MIPS Unified Hosting Interface that need no file, as with QEMU's {@code -semihosting}. */
        SEMIHOSTING
    }

    public Harness {
        features = Set.copyOf(features);
    }

    static Harness of(String instructionSet, Feature... features) {
        return new Harness(Set.of(features), instructionSet, CURRENT_COURSE_YEAR);
    }

    public Harness with(Feature feature, boolean present) {
        Set<Feature> changed = new HashSet<>(features);
        if (present) {
            changed.add(feature);
        } else {
            changed.remove(feature);
        }
        return new Harness(changed, instructionSet, courseYear);
    }
}
