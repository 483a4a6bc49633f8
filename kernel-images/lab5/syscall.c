#include "lab5/syscall.h"
#include "board/board.h"
#include "lab5/exec.h"

static syscall_handler *handlers[SYSCALL_COUNT];

static int sys_exit(struct trap_frame *frame) {
    process_exit(argument(frame, 0));
}

static int sys_fork(struct trap_frame *frame) {
    return process_fork(frame);
}

static int copy_arguments(struct arguments *arguments, uint32_t argv) {
    arguments->count = arguments->size = 0;
    for (;; argv += 4) {
        uint32_t string;
        int error = copy_from_user(current->vm, &string, argv, sizeof string);
        if (error != 0 || string == 0) {
            return error;
        }
        if (arguments->count == MAX_ARGUMENTS) {
            return E_TOO_LONG;
        }
        char *copy = &arguments->text[arguments->size];
        size_t room = sizeof arguments->text - arguments->size;
        if ((error = copy_string_from_user(current->vm, copy, string, room)) != 0) {
            return error;
        }
        arguments->size += strlen(copy) + 1;
        arguments->count++;
    }
}

// The old memory goes only once the new is complete, so that a failed exec can return.
static int sys_exec(struct trap_frame *frame) {
    char path[MAX_PATH];
    struct arguments arguments;
    struct program program;
    struct vm new_vm;
    struct trap_frame new_frame;
    int error;
    if ((error = copy_string_from_user(current->vm, path, argument(frame, 0), sizeof path)) ||
        (error = copy_arguments(&arguments, argument(frame, 1))) ||
        (error = find_program(path, &program)) ||
        (error = program_load(&program, &arguments, &new_vm, &new_frame))) {
        return error;
    }
    struct process *self = current->process;
    vm_destroy(&self->vm);
    self->vm = new_vm;
    vm_activate(&self->vm);
    string_copy(self->name, path, sizeof self->name);
    self->is_shell = false;
    *frame = new_frame;
    return 0;
}

static int sys_wait(struct trap_frame *frame) {
    int code;
    int pid = process_wait(argument(frame, 0), &code);
    uint32_t address = argument(frame, 1);
    if (pid > 0 && address != 0 && copy_to_user(current->vm, address, &code, sizeof code) != 0) {
        return E_BAD_ADDRESS;
    }
    return pid;
}

static int sys_kill(struct trap_frame *frame) {
    FOR_EACH_PROCESS(process) {
        if (process_alive(process) && process->pid == (int)argument(frame, 0)) {
            return process_kill(process);
        }
    }
    return E_NOT_FOUND;
}

static int sys_yield(struct trap_frame *frame) {
    (void)frame;
    yield();
    return 0;
}

static int sys_getpid(struct trap_frame *frame) {
    (void)frame;
    return current->process->pid;
}

static int sys_write(struct trap_frame *frame) {
    if (argument(frame, 0) != STDOUT && argument(frame, 0) != STDERR) {
        return E_BAD_FILE;
    }
    char text[MAX_TRANSFER];
    size_t size = min(argument(frame, 2), sizeof text);
    if (copy_from_user(current->vm, text, argument(frame, 1), size) != 0) {
        return E_BAD_ADDRESS;
    }
    for (size_t i = 0; i < size; i++) {
        serial_put(text[i]);
    }
    return size;
}

static void dispatch_syscall(struct trap_frame *frame) {
    // To go on from a delay slot, the kernel would have to work out where the branch leads.
    if (!trap_from_user(frame) || frame->cause & CAUSE_DELAY_SLOT) {
        trap_unhandled(frame);
    }
    uint32_t number = frame->regs[REG_V0];
    frame->epc += 4;
    bool known = number < SYSCALL_COUNT && handlers[number] != NULL;
    frame->regs[REG_V0] = known ? handlers[number](frame) : E_NO_CALL;
}

void syscall_register(enum syscall_number number, syscall_handler *handler) {
    handlers[number] = handler;
}

void syscalls_init(void) {
    trap_on_exception(EXC_SYSCALL, dispatch_syscall);
    syscall_register(SYS_EXIT, sys_exit);
    syscall_register(SYS_FORK, sys_fork);
    syscall_register(SYS_EXEC, sys_exec);
    syscall_register(SYS_WAIT, sys_wait);
    syscall_register(SYS_KILL, sys_kill);
    syscall_register(SYS_YIELD, sys_yield);
    syscall_register(SYS_GETPID, sys_getpid);
    syscall_register(SYS_WRITE, sys_write);
}
