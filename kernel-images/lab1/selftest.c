#include "lab1/selftest.h"
#include "board/board.h"
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab1/trap.h"

uint32_t probe_forwarding(uint32_t x, uint32_t *scratch);
uint32_t probe_overflow(uint32_t x);
uint32_t probe_slot_load(const void *address);
bool probe_slot_loop(volatile bool *stop);
extern const char probe_overflow_add[];

static struct trap_frame seen;
static volatile bool interrupted;

void selftest_forwarding(void) {
    uint32_t scratch = 0;
    CHECK_EQUAL(probe_forwarding(1000, &scratch), 11004);
    CHECK_EQUAL(scratch, 4003);
}

static void skip_instruction(struct trap_frame *frame) {
    seen = *frame;
    frame->epc += 4;
}

static void align_and_retry(struct trap_frame *frame) {
    seen = *frame;
    frame->regs[REG_A0] &= ~3;
}

void selftest_exceptions(void) {
    trap_on_exception(EXC_OVERFLOW, skip_instruction);
    CHECK_EQUAL(probe_overflow(41), 42);
    CHECK_EQUAL(probe_overflow(INT32_MAX), 0);
    CHECK_EQUAL(trap_code(&seen), EXC_OVERFLOW);
    CHECK_EQUAL(seen.epc, probe_overflow_add);
    CHECK(!(seen.cause & CAUSE_DELAY_SLOT));
    trap_on_exception(EXC_OVERFLOW, NULL);

    // After a fault in a delay slot EPC names the branch, so that both run again.
    static const uint32_t word = 0x600dcafe;
    const char *misaligned = (const char *)&word + 1;
    trap_on_exception(EXC_ADDRESS_LOAD, align_and_retry);
    uint32_t loaded = probe_slot_load(misaligned);
    CHECK_EQUAL(seen.epc, probe_slot_load);
    CHECK(seen.cause & CAUSE_DELAY_SLOT);
    CHECK_EQUAL(seen.bad_address, misaligned);
    CHECK_EQUAL(loaded, word);
    trap_on_exception(EXC_ADDRESS_LOAD, NULL);
}

static void stop_the_loop(struct trap_frame *frame) {
    (void)frame;
    interrupted = true;
    trap_on_interrupt(TIMER_LINE, NULL);
}

// Moves a timer interrupt over a loop, one cycle at a time, so that it lands in every delay slot.
void selftest_interrupts(void) {
    enum {
        TIME_TO_REACH_THE_LOOP = 200,
        LONGEST_LAP = 48
    };
    for (int offset = 0; offset < LONGEST_LAP; offset++) {
        interrupted = false;
        trap_on_interrupt(TIMER_LINE, stop_the_loop);
        timer_arm(TIME_TO_REACH_THE_LOOP + offset);
        interrupts_enable();
        bool delay_slots_survive_interrupts = probe_slot_loop(&interrupted);
        interrupts_disable();
        CHECK(delay_slots_survive_interrupts);
    }
}
