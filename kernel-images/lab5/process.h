// User processes. Each is a kernel thread that spends most of its time in user mode.
// These functions need interrupts off, as they are in a system call.
#pragma once

#include "common/abi.h"
#include "lab1/trap.h"
#include "lab4/scheduler.h"

enum {
    MAX_PROCESSES = 32,
    MAX_OPEN_FILES = 16
};

struct process {
    int pid; // 0 in a free slot
    char name[MAX_PROCESS_NAME];
    struct thread *thread;
    struct vm vm;
    struct trap_frame first_frame;

    struct process *parent; // NULL if the kernel started it, or it is an orphan
    struct queue child_ended;
    bool orphan, killed;

    // lab 8
    bool is_shell; // cannot be killed, not even by Ctrl-C
    struct open_file {
        uint32_t inode, position;
    } files[MAX_OPEN_FILES];
};

extern struct process processes[MAX_PROCESSES];

void processes_init(void);

// For kernel threads: runs a program that is linked into the kernel, and returns its exit code.
int process_run(const char *name);

// Those that return int give an `enum error` on failure.
int process_fork(const struct trap_frame *frame);
// Waits for the child `pid`, or any child if that is 0, and returns its pid.
int process_wait(int pid, int *exit_code);
_Noreturn void process_exit(int code);
// The process ends when it would next return to user mode.
int process_kill(struct process *process);

// Frees what is left of ended processes that no parent will wait for.
void process_reap_orphans(void);

static inline bool process_alive(const struct process *process) {
    return process->pid != 0 && process->thread->state != THREAD_DONE;
}

#define FOR_EACH_PROCESS(name)                                                                     \
    for (struct process *name = processes; name < processes + MAX_PROCESSES; name++)
