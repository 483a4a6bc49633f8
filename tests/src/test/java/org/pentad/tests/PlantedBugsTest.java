package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pentad.api.Result.Status.FAILED;
import static org.pentad.api.Result.Status.HALTED;
import static org.pentad.api.Result.Status.OUT_OF_CYCLES;
import static org.pentad.api.Result.Status.STUCK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.pentad.api.Emulator;
import org.pentad.api.Result;

/** Builds the bundled labs with one student's mistake at a time, and reads what pentad says of each. */
class PlantedBugsTest {
    private record Edit(String file, String right, String wrong) {}

    private record Bug(String name, int lab, Edit edit, Result.Status status, String finding, String culprit) {
        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Bug> BUGS = List.of(
            new Bug(
                    "the timer is not armed again",
                    1,
                    new Edit("lab1/clock.c", "    timer_arm(period);\n    ticks++;", "    ticks++;"),
                    STUCK,
                    "the timer interrupt (IP7) is never acknowledged",
                    "clock_interrupt"),
            new Bug(
                    "a software interrupt is not cleared",
                    1,
                    new Edit("lab1/main.c", "cp0_write(CP0_CAUSE, 0);", ""),
                    STUCK,
                    "the software interrupt (IP0) is never acknowledged",
                    "count_software_interrupt"),
            new Bug(
                    "the handler runs with interrupts on",
                    1,
                    new Edit("lab1/trap_entry.S", "andi    $t2, ALL_LINES", "andi    $t2, ALL_LINES | 1"),
                    STUCK,
                    "enables interrupts before it has acknowledged",
                    "trap_entry"),
            new Bug(
                    "EPC is not moved past a skipped instruction",
                    1,
                    new Edit("lab1/selftest.c", "frame->epc += 4;", ""),
                    STUCK,
                    "faults again for ever",
                    "skip_instruction"),
            new Bug(
                    "BEV is left set",
                    1,
                    new Edit("lab1/start.S", "mtc0    $zero, CP0_STATUS", "lui $t0, 0x40; mtc0 $t0, CP0_STATUS"),
                    STUCK,
                    "Status.BEV is still 1",
                    "probe_overflow"),
            new Bug(
                    "the trap frame goes on a user's stack pointer in the kernel",
                    1,
                    new Edit("lab1/trap_entry.S", "beqz    $k0, 1f", "bnez    $k0, 1f"),
                    STUCK,
                    "the exception handler faults for ever",
                    "trap_entry"),
            new Bug(
                    "EPC is restored from the wrong slot",
                    1,
                    new Edit("lab1/trap_entry.S", "lw      $t2, FRAME_EPC", "lw      $t2, FRAME_REGISTER(REGISTER_SP)"),
                    FAILED,
                    "trap_return returns from an exception to",
                    "trap_return"),
            new Bug(
                    "one hook too many is called",
                    1,
                    new Edit("lab1/clock.c", "i < tick_hook_count", "i <= tick_hook_count"),
                    FAILED,
                    "clock_interrupt calls 0x00000000, which is unmapped",
                    "clock_interrupt"),
            new Bug(
                    "interrupts are never enabled",
                    1,
                    new Edit("lab1/clock.c", "clock_interrupt);\n    interrupts_enable();", "clock_interrupt);"),
                    HALTED,
                    "interrupts are masked (Status.IE is 0)",
                    "wait_ticks"),
            new Bug(
                    "a recursion has no end",
                    1,
                    new Edit("lab1/main.c", "    wait_ticks(TICKS);", "    if (ticks < TICKS) check_clock();"),
                    STUCK,
                    "the stack has overflowed into the program's code",
                    "check_clock"),
            new Bug(
                    "the refill does not write the TLB",
                    2,
                    new Edit("lab2/refill.S", "tlbwr ", "nop "),
                    STUCK,
                    "the TLB refill never maps 0x00400000",
                    "tlb_refill"),
            new Bug(
                    "the refill clobbers EntryHi",
                    2,
                    new Edit("lab2/refill.S", "mtc0    $k1, CP0_ENTRY_LO1", "mtc0    $k1, CP0_ENTRY_HI"),
                    STUCK,
                    "EntryHi must keep the page and ASID",
                    "tlb_refill"),
            new Bug(
                    "the kernel's own pages are freed",
                    2,
                    new Edit("lab2/page.c", "page >= kernel_end", "page >= (char *)KSEG0"),
                    STUCK,
                    "was overwritten",
                    "add_to_free_list"),
            new Bug(
                    "a page table is used by its physical address",
                    2,
                    new Edit(
                            "lab2/page_table.c",
                            "? table->directory :",
                            "? (void *)physical_address(table->directory) :"),
                    FAILED,
                    "a fault that no handler has returned from",
                    "tlb_refill"),
            new Bug(
                    "a stale TLB entry is kept after a page fault",
                    3,
                    new Edit("lab3/vm.c", "        tlb_forget(vm->table.asid, address);\n", ""),
                    STUCK,
                    "the handler returns without writing the TLB",
                    "vm_resolve"),
            new Bug(
                    "a page never becomes dirty",
                    3,
                    new Edit("lab3/vm.c", "*entry |= needed;", "*entry |= PTE_VALID;"),
                    STUCK,
                    "never becomes writable",
                    "vm_resolve"),
            new Bug(
                    "a new thread's context has its stack for a return address",
                    4,
                    new Edit("lab4/thread.c", ".ra = (uint32_t)context_start", ".ra = (uint32_t)stack + 64"),
                    FAILED,
                    "context_switch returns to",
                    "context_switch"),
            new Bug(
                    "a queue becomes a ring, as in the guide",
                    4,
                    new Edit(
                            "lab4/scheduler.c", "    *link = thread;\n    thread->next = NULL;", "    *link = thread;"),
                    OUT_OF_CYCLES,
                    "the guest was looping here",
                    "in enqueue at lab4/scheduler.c:13"),
            new Bug(
                    "a queue is walked without moving on",
                    4,
                    new Edit("lab4/scheduler.c", "!= NULL) {\n        link = &(*link)->next;", "!= NULL) {"),
                    OUT_OF_CYCLES,
                    "interrupts are masked",
                    "enqueue"));

    @TempDir
    static Path folder;

    @BeforeAll
    static void copyTheLabs() {
        Needs.program("make");
        Needs.program("mipsel-linux-gnu-gcc");
        Child.run("cp", "-R", Pentad.ROOT.resolve("kernel-images") + "/.", folder)
                .expectExit(0);
    }

    @ParameterizedTest
    @FieldSource("BUGS")
    void theReportNamesTheFunctionAtFault(Bug bug) throws IOException {
        Emulator lab = Emulator.builder().program(build(bug)).board("thinpad").build();
        Result result = lab.runUntil("lab" + bug.lab + ": pass", 50_000_000);
        assertThat(result.message()).contains(bug.finding, bug.culprit);
        assertThat(result.status()).as(result.message()).isEqualTo(bug.status);
    }

    private static Path build(Bug bug) throws IOException {
        Path file = folder.resolve(bug.edit.file);
        String source = Files.readString(file);
        assertThat(source).containsOnlyOnce(bug.edit.right);
        Files.writeString(file, source.replace(bug.edit.right, bug.edit.wrong));
        try {
            Child.run("make", "-s", "-j2", "-C", folder, "BUILD=planted", "CROSS=mipsel-linux-gnu-", "lab" + bug.lab)
                    .expectExit(0);
        } finally {
            Files.writeString(file, source);
        }
        return folder.resolve("planted/thinpad/lab" + bug.lab + ".elf");
    }
}
