package org.pentad.core;

import org.jspecify.annotations.Nullable;
import org.pentad.isa.Instruction;

/** An instruction in the form that {@link BlockRunner} interprets: {@code r[d] = r[s] ACTION (r[t] + constant)}. */
sealed class Step permits Visit {
    // Plain numbers, since a switch over an enum takes two more loads.
    static final int ADD_CONSTANT = 0;
    static final int ADD = 1;
    static final int SUB = 2;
    static final int AND = 3;
    static final int OR = 4;
    static final int XOR = 5;
    static final int NOR = 6;
    static final int SLT = 7;
    static final int SLTU = 8;
    static final int SLL = 9;
    static final int SRL = 10;
    static final int SRA = 11;
    static final int EXT = 12;
    static final int MOVN = 13;
    static final int MOVZ = 14;
    static final int MUL = 15;
    static final int LW = 16;
    static final int LBU = 17;
    static final int LB = 18;
    static final int LHU = 19;
    static final int LH = 20;
    static final int SW = 21;
    static final int SB = 22;
    static final int SH = 23;
    static final int BEQ = 24;
    static final int BNE = 25;
    static final int BLT = 26;
    static final int BGE = 27;
    static final int BLTU = 28;
    static final int BGEU = 29;
    static final int JUMP = 30;
    static final int JUMP_REGISTER = 31;
    static final int ADD_CHECKED = 32;
    static final int MULT = 33;
    static final int MULTU = 34;
    static final int MADD = 35;
    static final int READ_HI_LO = 36;
    static final int SIGN_EXTEND = 37;
    static final int ROTR = 38;

    /** Any other instruction: the {@link Datapath} runs it. */
    static final int OTHER = 39;

    int action = OTHER;
    int d;
    int s;
    int t;
    int constant;

    /** The last step of a block, which leaves it, points back to the block's {@link Visit}. */
    Step next = this;

    /** For the {@link Datapath}, if the runner cannot do the step. A branch has none. */
    @Nullable
    Instruction instruction;

    /** Of its instruction, in the block. */
    int position;

    /** For the last step: the way on that is known, if its branch is taken or it has none. */
    Visit.@Nullable Edge taken;

    Visit.@Nullable Edge notTaken;

    /** From the start of the block to here, once the step has had to be left to the stage loop. */
    Visit.@Nullable Edge refused;

    /** The visit that it belongs to. */
    final Visit visit() {
        Step step = this;
        while (!(step instanceof Visit)) {
            step = step.next;
        }
        return (Visit) step;
    }
}
