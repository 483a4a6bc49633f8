#include "user.h"

void exit(int code) {
    syscall(code, 0, 0, SYS_EXIT);
    __builtin_trap();
}

int fork(void) {
    return syscall(0, 0, 0, SYS_FORK);
}

int exec(const char *path, char *const argv[]) {
    return syscall((uint32_t)path, (uint32_t)argv, 0, SYS_EXEC);
}

int wait(int pid, int *code) {
    return syscall(pid, (uint32_t)code, 0, SYS_WAIT);
}

int kill(int pid) {
    return syscall(pid, 0, 0, SYS_KILL);
}

int getpid(void) {
    return syscall(0, 0, 0, SYS_GETPID);
}

void yield(void) {
    syscall(0, 0, 0, SYS_YIELD);
}

void sleep_ticks(uint32_t count) {
    syscall(count, 0, 0, SYS_SLEEP);
}

uint32_t ticks(void) {
    return syscall(0, 0, 0, SYS_TICKS);
}

int open(const char *path) {
    return syscall((uint32_t)path, 0, 0, SYS_OPEN);
}

int close(int file) {
    return syscall(file, 0, 0, SYS_CLOSE);
}

int read(int file, void *buffer, size_t size) {
    return syscall(file, (uint32_t)buffer, size, SYS_READ);
}

// The kernel takes only so much at a time.
int write(int file, const void *buffer, size_t size) {
    for (size_t done = 0; done < size;) {
        int count = syscall(file, (uint32_t)buffer + done, size - done, SYS_WRITE);
        if (count < 0) {
            return count;
        }
        done += count;
    }
    return size;
}

int read_directory(int file, struct directory_entry *entry) {
    return syscall(file, (uint32_t)entry, 0, SYS_READ_DIRECTORY);
}

int next_process(int pid, struct process_info *info) {
    return syscall(pid, (uint32_t)info, 0, SYS_PROCESS_INFO);
}

int set_name(const char *name) {
    return syscall((uint32_t)name, 0, 0, SYS_SET_NAME);
}

void become_shell(void) {
    syscall(0, 0, 0, SYS_BECOME_SHELL);
}
