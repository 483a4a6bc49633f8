#include "lab1/trap.h"
#include "lab1/kernel.h"

_Static_assert(sizeof(struct trap_frame) == FRAME_SIZE, "trap.h has two layouts that must agree");

enum {
    LINES = 8
};

void *kernel_stack_top;
trap_handler *trap_unhandled = trap_panic;

static trap_handler *exception_handlers[EXCEPTION_COUNT];
static trap_handler *interrupt_handlers[LINES];
static trap_handler *return_hooks[4];
static size_t return_hook_count;

trap_handler *trap_on_exception(enum exception code, trap_handler *handler) {
    trap_handler *previous = exception_handlers[code];
    exception_handlers[code] = handler;
    return previous;
}

trap_handler *trap_on_interrupt(int line, trap_handler *handler) {
    bool enabled = interrupts_disable();
    trap_handler *previous = interrupt_handlers[line];
    interrupt_handlers[line] = handler;
    uint32_t others = cp0_read(CP0_STATUS) & ~LINE_BIT(line);
    cp0_write(CP0_STATUS, handler != NULL ? others | LINE_BIT(line) : others);
    interrupts_restore(enabled);
    return previous;
}

void trap_on_return(trap_handler *hook) {
    CHECK(return_hook_count < COUNT_OF(return_hooks));
    bool enabled = interrupts_disable();
    return_hooks[return_hook_count++] = hook;
    interrupts_restore(enabled);
}

const char *trap_name(const struct trap_frame *frame) {
    static const char *const names[EXCEPTION_COUNT] = {
        [EXC_INTERRUPT] = "interrupt",
        [EXC_TLB_MODIFIED] = "store to a read-only page",
        [EXC_TLB_LOAD] = "page fault on load or fetch",
        [EXC_TLB_STORE] = "page fault on store",
        [EXC_ADDRESS_LOAD] = "address error on load or fetch",
        [EXC_ADDRESS_STORE] = "address error on store",
        [EXC_SYSCALL] = "system call",
        [EXC_BREAKPOINT] = "breakpoint",
        [EXC_RESERVED] = "reserved instruction",
        [EXC_COPROCESSOR] = "coprocessor unusable",
        [EXC_OVERFLOW] = "overflow",
        [EXC_TRAP] = "trap instruction",
    };
    const char *name = names[trap_code(frame)];
    return name != NULL ? name : "unknown exception";
}

void trap_panic(struct trap_frame *frame) {
    panic("%s in the kernel: EPC 0x%08x, Cause 0x%08x, BadVAddr 0x%08x", trap_name(frame),
          frame->epc, frame->cause, frame->bad_address);
}

static void handle_interrupts(struct trap_frame *frame) {
    uint32_t pending = frame->cause & frame->status;
    for (int line = 0; line < LINES; line++) {
        if (pending & LINE_BIT(line)) {
            interrupt_handlers[line](frame);
        }
    }
}

// Called by trap_entry.
void trap(struct trap_frame *frame) {
    enum exception code = trap_code(frame);
    if (code == EXC_INTERRUPT) {
        handle_interrupts(frame);
    } else if (exception_handlers[code] != NULL) {
        exception_handlers[code](frame);
    } else {
        trap_unhandled(frame);
    }
    for (size_t i = 0; i < return_hook_count; i++) {
        return_hooks[i](frame);
    }
}
