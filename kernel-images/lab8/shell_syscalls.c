#include "lab5/syscall.h"
#include "lab8/syscalls.h"

static int describe(const struct process *process, uint32_t address) {
    static const char *const states[] = {
        [THREAD_READY] = "ready",
        [THREAD_RUNNING] = "running",
        [THREAD_BLOCKED] = "waiting",
        [THREAD_DONE] = "ended",
    };
    struct process_info info = {
        .pid = process->pid,
        .parent = process->parent != NULL ? process->parent->pid : 0,
        .ticks = process->thread->ticks,
    };
    string_copy(info.state, states[process->thread->state], sizeof info.state);
    string_copy(info.name, process->name, sizeof info.name);
    return copy_to_user(current->vm, address, &info, sizeof info);
}

static int sys_process_info(struct trap_frame *frame) {
    const struct process *next = NULL;
    process_reap_orphans();
    FOR_EACH_PROCESS(process) {
        if (process->pid != 0 && process->pid > (int)argument(frame, 0) &&
            (next == NULL || process->pid < next->pid)) {
            next = process;
        }
    }
    return next != NULL ? describe(next, argument(frame, 1)) : E_NOT_FOUND;
}

static int sys_set_name(struct trap_frame *frame) {
    char name[MAX_PROCESS_NAME];
    int error = copy_string_from_user(current->vm, name, argument(frame, 0), sizeof name);
    if (error == 0) {
        string_copy(current->process->name, name, sizeof name);
    }
    return error;
}

static int sys_become_shell(struct trap_frame *frame) {
    (void)frame;
    current->process->is_shell = true;
    return 0;
}

void shell_syscalls_init(void) {
    syscall_register(SYS_PROCESS_INFO, sys_process_info);
    syscall_register(SYS_SET_NAME, sys_set_name);
    syscall_register(SYS_BECOME_SHELL, sys_become_shell);
}
