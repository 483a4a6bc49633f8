// Checks that a process which breaks a rule is killed, and that the kernel lives on.
#include "common/exceptions.h"
#include "user.h"

#define KERNEL_WORD ((int *)0x80000000)

static int *volatile null_pointer;
static volatile int zero;

static void load_from_null(void) {
    zero = *null_pointer;
}

static void store_to_null(void) {
    *null_pointer = 1;
}

static void store_to_code(void) {
    __asm__ volatile("sw $0, 0(%0)" : : "r"(store_to_code));
}

static void load_from_kernel(void) {
    zero = *KERNEL_WORD;
}

static void store_to_kernel(void) {
    *KERNEL_WORD = 0;
}

static void disable_interrupts(void) {
    __asm__ volatile("di");
}

static void use_reserved_instruction(void) {
    __asm__ volatile(".word 0x60000000"); // daddi, of MIPS64
}

static void divide_by_zero(void) {
    zero = getpid() / zero; // the processor does not mind, so gcc adds a teq
}

static const struct {
    void (*misdeed)(void);
    enum exception expected;
} cases[] = {
    {load_from_null, EXC_TLB_LOAD},           {store_to_null, EXC_TLB_STORE},
    {store_to_code, EXC_TLB_MODIFIED},        {load_from_kernel, EXC_ADDRESS_LOAD},
    {store_to_kernel, EXC_ADDRESS_STORE},     {disable_interrupts, EXC_COPROCESSOR},
    {use_reserved_instruction, EXC_RESERVED}, {divide_by_zero, EXC_TRAP},
};

int main(void) {
    printf("faulttest: %u children will now be killed on purpose\n", COUNT_OF(cases));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int code, pid = fork();
        if (pid == 0) {
            cases[i].misdeed();
            exit(0);
        }
        CHECK(pid > 0 && wait(pid, &code) == pid);
        CHECK(code == EXIT_FAULT + (int)cases[i].expected);
    }
    CHECK(write(STDOUT, KERNEL_WORD, 4) == E_BAD_ADDRESS);
    CHECK(write(STDOUT, NULL, 4) == E_BAD_ADDRESS);
    CHECK(syscall(0, 0, 0, SYSCALL_COUNT) == E_NO_CALL);
    printf("faulttest: pass\n");
    return 0;
}
