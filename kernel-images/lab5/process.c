#include "lab5/process.h"
#include "lab1/kernel.h"
#include "lab5/exec.h"

struct process processes[MAX_PROCESSES];
static int last_pid;

static int reap(struct process *process) {
    int code = thread_join(process->thread);
    *process = (struct process){0};
    return code;
}

void process_reap_orphans(void) {
    FOR_EACH_PROCESS(process) {
        if (process->orphan && !process_alive(process)) {
            reap(process);
        }
    }
}

static struct process *free_slot(void) {
    process_reap_orphans();
    FOR_EACH_PROCESS(process) {
        if (process->pid == 0) {
            return process;
        }
    }
    return NULL;
}

static int enter_user_mode(void *process) {
    trap_return(&((struct process *)process)->first_frame);
}

// Gives a thread and a pid to a process that has its memory and its first frame.
static int start(struct process *process, const char *name) {
    process->thread = thread_start(process->name, enter_user_mode, process);
    if (process->thread == NULL) {
        vm_destroy(&process->vm);
        return E_NO_MEMORY;
    }
    process->thread->vm = &process->vm;
    process->thread->process = process;
    string_copy(process->name, name, sizeof process->name);
    return process->pid = ++last_pid;
}

int process_run(const char *name) {
    bool enabled = interrupts_disable();
    struct process *process = free_slot();
    struct program program;
    struct arguments arguments = {.count = 1, .size = strlen(name) + 1};
    string_copy(arguments.text, name, sizeof arguments.text);
    CHECK(process != NULL);
    CHECK_EQUAL(find_linked_program(name, &program), 0);
    CHECK_EQUAL(program_load(&program, &arguments, &process->vm, &process->first_frame), 0);
    CHECK(start(process, name) > 0);
    int code = reap(process);
    process_reap_orphans();
    interrupts_restore(enabled);
    return code;
}

int process_fork(const struct trap_frame *frame) {
    struct process *parent = current->process, *child = free_slot();
    if (child == NULL) {
        return E_TOO_MANY;
    }
    if (!vm_clone(&child->vm, &parent->vm)) {
        return E_NO_MEMORY;
    }
    child->first_frame = *frame;
    child->first_frame.regs[REG_V0] = 0; // what fork returns in the child
    int pid = start(child, parent->name);
    if (pid > 0) {
        child->parent = parent;
        memcpy(child->files, parent->files, sizeof child->files);
    }
    return pid;
}

int process_wait(int pid, int *exit_code) {
    struct process *self = current->process;
    while (!self->killed) {
        bool worth_waiting = false;
        FOR_EACH_PROCESS(child) {
            if (child->parent != self || (pid != 0 && child->pid != pid)) {
                continue;
            }
            if (!process_alive(child)) {
                int ended = child->pid;
                *exit_code = reap(child);
                return ended;
            }
            worth_waiting = true;
        }
        if (!worth_waiting) {
            return E_NO_CHILD;
        }
        block_on(&self->child_ended);
    }
    return E_INTERRUPTED;
}

void process_exit(int code) {
    struct process *self = current->process;
    current->vm = NULL;
    vm_destroy(&self->vm);
    FOR_EACH_PROCESS(child) {
        if (child->parent == self) {
            child->parent = NULL;
            child->orphan = true;
        }
    }
    if (self->parent != NULL) {
        wake_all(&self->parent->child_ended);
    }
    thread_exit(code);
}

int process_kill(struct process *process) {
    if (process->is_shell) {
        return E_NOT_ALLOWED;
    }
    process->killed = true;
    wake(process->thread);
    return 0;
}

static void exit_if_killed(struct trap_frame *frame) {
    if (trap_from_user(frame) && current->process->killed) {
        process_exit(EXIT_KILLED);
    }
}

static void end_faulting_process(struct trap_frame *frame) {
    if (!trap_from_user(frame)) {
        trap_panic(frame);
    }
    enum exception code = trap_code(frame);
    printk("%s (pid %d) killed: %s at pc 0x%08x", current->name, current->process->pid,
           trap_name(frame), frame->epc);
    if (code <= EXC_ADDRESS_STORE) {
        printk(", address 0x%08x", frame->bad_address);
    }
    printk(pages_free() == 0 ? ", out of memory\n" : "\n");
    process_exit(EXIT_FAULT + code);
}

void processes_init(void) {
    trap_unhandled = end_faulting_process;
    trap_on_return(exit_if_killed);
}
