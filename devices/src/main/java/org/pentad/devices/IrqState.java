package org.pentad.devices;

/**
 * One input of an 8259, as it is now.
 *
 * @param canRise whether its device may yet have a reason to interrupt if the guest leaves it alone
 * @param awaitsEoi whether it is in service, and so holds back itself and all less urgent inputs
 * @param output the line that its 8259 drives: one of the processor, or an input of the first 8259
 */
public record IrqState(
        boolean high,
        boolean canRise,
        boolean levelTriggered,
        boolean requested,
        boolean masked,
        boolean awaitsEoi,
        int output) {}
