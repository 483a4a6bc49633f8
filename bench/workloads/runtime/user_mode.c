#include "paging.h"
#include "user.h"

enum {
    V0 = 2,
    A0 = 4,
    A1 = 5,
    EXCEPTION_SYSCALL = 8,
    STATUS_USER = 0x10
};

struct frame {
    uint32_t regs[32], hi, lo, status, epc;
};

bool enter_user(uint32_t seed, uint32_t data, uint32_t pc, uint32_t sp);
_Noreturn void leave_user(uint32_t result);

extern char text_start[], text_end[];
static _Alignas(2 * PAGE_SIZE) char user_stack[2 * PAGE_SIZE];

static void share(void *start, size_t size) {
    uint32_t first = (uint32_t)start - KSEG0;
    for (uint32_t page = first & -PAGE_SIZE; page < first + size; page += PAGE_SIZE) {
        paging_map(page, page);
    }
}

void user_prepare(void *data, size_t size) {
    paging_init();
    share(text_start, text_end - text_start);
    share(user_stack, sizeof user_stack);
    share(data, size);
}

bool user_call(user_function *function, uint32_t seed, void *data) {
    uint32_t sp = (uint32_t)user_stack + sizeof user_stack - 16;
    return enter_user(seed, (uint32_t)data - KSEG0, (uint32_t)function - KSEG0, sp - KSEG0);
}

__attribute__((weak)) uint32_t workload_syscall(uint32_t number, uint32_t first, uint32_t second) {
    (void)number, (void)first, (void)second;
    workload_fail();
}

void handle_exception(struct frame *frame, uint32_t cause) {
    if ((cause >> 2 & 31) != EXCEPTION_SYSCALL || !(frame->status & STATUS_USER)) {
        workload_fail();
    }
    if (frame->regs[V0] == SYS_RETURN) {
        leave_user(frame->regs[A0]);
    }
    frame->regs[V0] = workload_syscall(frame->regs[V0], frame->regs[A0], frame->regs[A1]);
    frame->epc += 4;
}
