package org.pentad.run.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.emu.machine.Snapshot;
import org.pentad.run.session.Session;
import org.pentad.run.setup.Plan;

class StuckGuestsTest {
    private static final long PATIENCE = 30_000_000;
    private static final String MAIN = ".text 0x80010000; main: li $sp, 0x80100000;";
    private static final String REFILL = "; .ktext 0x80000000; refill: ";
    private static final String GENERAL = "; .ktext 0x80000180; general: ";
    private static final String MAP_PAGES = "li $k0, 0x8006; mtc0 $k0, $2; mtc0 $k0, $3;";

    record Case(String board, String source, List<String> words) {
        Case(String board, String source, String... words) {
            this(board, source, List.of(words));
        }

        Plan plan(CoreKind core) {
            return TestGuests.assembled(board, core, source);
        }

        @Override
        public String toString() {
            return board + ": " + words.get(0);
        }
    }

    static final List<Case> CASES = List.of(
            new Case(
                    "thinpad",
                    MAIN + "jal work; nop; work: lw $t0, 1($sp)",
                    "an exception has no handler: the vector at 0x80000180 holds only zeros",
                    "first fault: misaligned address (AdEL) on a load from 0x80100001",
                    "<work>:  lw $t0, 1($sp)",
                    "test.s:"),
            new Case(
                    "malta",
                    MAIN + "lui $t0, 0x9c00; mtc0 $t0, $15, 1; syscall",
                    "the system call has no handler: the vector at 0x9c000180 lies where there is no memory"),
            new Case(
                    "mipssim",
                    MAIN + "lui $t0, 0x40; mtc0 $t0, $12; syscall",
                    "the system call has no handler: the vector at 0xbfc00380 holds only zeros",
                    "Status.BEV"),
            new Case(
                    "thinpad",
                    ".text 0x80000000; main: mtc0 $zero, $12; oops: sw $zero, 8($zero)",
                    "is the program's own start, so it boots again and again",
                    "<oops>",
                    "null pointer"),
            new Case(
                    "thinpad",
                    MAIN + "break" + GENERAL + "save: sw $t0, 0x40($zero); eret",
                    "the exception handler faults for ever, at 0x80000180",
                    "first fault: breakpoint instruction (Bp)",
                    "then the handler's own fault: TLB refill (TLBS) on a store to 0x00000040",
                    "no entry matches"),
            new Case(
                    "thinpad",
                    MAIN + "syscall" + GENERAL + "addiu $s0, $s0, 1; count: lw $t0, 2($sp); eret",
                    "the exception handler faults for ever, at 0x80000184 <count>",
                    "the handler was entered for system call (Sys)"),
            new Case(
                    "thinpad",
                    MAIN + "syscall" + GENERAL + "addiu $sp, $sp, -160; mtc0 $zero, $12; addiu $s0, $s0, 1; teq $0, $0",
                    "the exception handler faults for ever, at 0x8000018c",
                    "first fault: trap (Tr)"),
            new Case(
                    "thinpad",
                    MAIN + "touch: lw $t0, 0x4000($zero)" + REFILL + "eret",
                    "the TLB refill never maps 0x00004000",
                    "without writing the TLB"),
            new Case(
                    "thinpad",
                    MAIN + "lw $t0, 0x5000($zero)" + REFILL + "li $k0, 0x8006; mtc0 $k0, $2; tlbwr; eret" + GENERAL
                            + "tlbp; tlbwi; eret",
                    "the page of 0x00005000 never becomes valid",
                    "its odd page (EntryLo1) is not valid",
                    "the handler writes TLB entry 15"),
            new Case(
                    "thinpad",
                    MAIN + "li $t0, 0x8c084000; lui $t1, 0x8020; sw $t0, 0($t1); li $t0, 0x10000; jr $t0; nop" + REFILL
                            + MAP_PAGES + "tlbwi; eret",
                    "the TLB refill never maps",
                    "push each other out"),
            new Case(
                    "thinpad",
                    MAIN + "li $v0, 1; syscall" + GENERAL + "eret",
                    "the handler returns to the same system call for ever",
                    "must add 4"),
            new Case(
                    "thinpad",
                    MAIN + "li $t0, 500; mtc0 $t0, $11; li $t0, 0x8001; mtc0 $t0, $12; spin: b spin; nop" + GENERAL
                            + "eret",
                    "the timer interrupt (IP7) is never acknowledged",
                    "must write Compare"),
            new Case(
                    "mipssim",
                    MAIN + "jal caller; nop; caller: lui $t0, 0x8020; jalr $t0; nop",
                    "caller calls 0x80200000, where there are zeros and no code",
                    "<caller+0x4>:  jalr"),
            new Case(
                    "thinpad",
                    MAIN + "lui $ra, 0x8400; leave: jr $ra; nop",
                    "leave returns to 0x84000000, which is unmapped"),
            new Case(
                    "thinpad",
                    MAIN + "la $t0, table; go: jr $t0; nop; .data 0x80020000; table: .word 0, 0xffffffff" + GENERAL
                            + "b general; nop",
                    "go jumps to 0x80020000 <table>, which is data, not code; then the handler has stopped for good"),
            new Case(
                    "thinpad",
                    MAIN + "la $t0, victim; li $t1, -1; stray: sw $t1, 0($t0); nop; victim: addiu $t0, $t0, 1" + GENERAL
                            + "eret",
                    "a store has overwritten the code at",
                    "<victim> was overwritten with 0xffffffff",
                    "<stray>:  sw $t1, 0($t0)"),
            new Case("buaa-p6", "main: li $t0, 1; jr $ra; nop", "main returns to 0x00000000", "nothing has called"),
            new Case("buaa-p6", "li $t0, 0x9000; jr $t0; nop", "jumps to 0x00009000, which is unmapped"),
            new Case("buaa-p6", "loop: beq $t0, $t1, loop; j loop", "delay slot", "add --no-delay-slot"),
            new Case("buaa-p7", "lui $t0, 0x7fff; add $t0, $t0, $t0", "has no handler", "(Ov)", ".ktext 0x4180"),
            new Case(
                    "buaa-p7",
                    "li $t0, 0x401; mtc0 $t0, $12; li $t0, 9; sw $t0, 0x7f04; sw $t0, 0x7f00; spin: b spin; nop;"
                            + ".ktext 0x4180; eret",
                    "the timer interrupt (IP2) is never acknowledged"),
            new Case("thinpad", MAIN + ".word 0x1f4", "first fault: division by zero (Tr)"),
            new Case(
                    "thinpad",
                    MAIN + "li $t0, 4; mtc0 $t0, $12; la $t0, main; mtc0 $t0, $14; eret" + REFILL + "b refill; nop",
                    "Status.ERL is set, so eret has used ErrorEPC"),
            new Case(
                    "thinpad",
                    MAIN + "lui $t0, 0x40; mtc0 $t0, $14; eret" + REFILL + "eret",
                    "eret went to the user address 0x00400000 with Status.UM clear"),
            new Case(
                    "thinpad",
                    MAIN + "lw $t0, 0x4000($0)" + REFILL + "mtc0 $0, $0; tlbwi; eret" + GENERAL + MAP_PAGES
                            + "li $k0, 5; mtc0 $k0, $0; tlbwi; eret",
                    "TLB entries 0 and 5 both match",
                    "tlbp"),
            new Case(
                    "mipssim",
                    MAIN + "li $t0, 2; sb $t0, 0xbfd003f9; li $t0, 0x1001; mtc0 $t0, $12; w: b w; nop" + GENERAL
                            + "eret",
                    "the transmitter is empty"),
            new Case(
                    "thinpad",
                    MAIN + "lw $t0, 0x44($a0)" + REFILL + "lw $k0, -4($0)" + GENERAL + "lw $k0, -4($0)",
                    "first fault: TLB refill (TLBL) on a load from 0x00000044",
                    "$a0 is 0 there: a null pointer"),
            new Case("rv32", "_start: li a0, 1; addi a0, a0, 1", "_start runs past the end of the code", "mtvec"),
            new Case("rv32", "_start: li t0, 0x100; jalr t0", "_start calls 0x00000100, which is unmapped"));

    @ParameterizedTest
    @FieldSource({"CASES", "org.pentad.run.diagnosis.IrqDiagnosisTest#STORMS"})
    void everyCoreSaysWhy(Case guest) {
        for (CoreKind core : CoreKind.values()) {
            Outcome outcome =
                    new Session(Diagnosis.watch(guest.plan(core).build()), TestGuests.within(PATIENCE)).finish();
            assertThat(outcome.message()).as(core.name()).startsWith("stuck: ").contains(guest.words);
            assertThat(outcome.status()).isEqualTo(Outcome.EndReason.STUCK);
        }
    }

    @ParameterizedTest
    @FieldSource({"CASES", "org.pentad.run.diagnosis.IrqDiagnosisTest#STORMS"})
    void theVerdictIsTheSameInSlicesAndAfterGoingBack(Case guest) {
        Plan plan = guest.plan(CoreKind.PIPELINE);
        Machine whole = Diagnosis.watch(plan.build());
        Outcome expected = new Session(whole, TestGuests.within(PATIENCE)).finish();

        Machine sliced = Diagnosis.watch(plan.build());
        sliced.core.loop.setShortcuts(false);
        Session session = new Session(sliced, TestGuests.within(PATIENCE));
        Random random = new Random(1);
        Snapshot halfway = sliced.snapshot();
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            if (halfway.cycle() == 0 && sliced.clock.now >= whole.clock.now / 2) {
                halfway = sliced.snapshot();
            }
            outcome = session.advance(1 + random.nextLong(1 + whole.clock.now / 20));
        }
        assertThat(outcome).contains(expected);
        assertThat(sliced.clock.now).isEqualTo(whole.clock.now);

        sliced.restore(halfway);
        assertThat(session.finish()).isEqualTo(expected);
        assertThat(sliced.clock.now).isEqualTo(whole.clock.now);
    }
}
