// The user library. A program is a file with `int main(int argc, char **argv)`.
// A negative result is an `enum error`, which error_text puts in words.
#pragma once

#include "common/abi.h"
#include "common/format.h"
#include "common/string.h"

_Noreturn void exit(int code);
// Returns the child's pid in the parent, and 0 in the child.
int fork(void);
// Returns only on failure. `argv` ends with NULL.
int exec(const char *path, char *const argv[]);
// Waits for the child `pid`, or any child if that is 0, and returns its pid. `code` may be NULL.
int wait(int pid, int *code);
int kill(int pid);
int getpid(void);
void yield(void);
void sleep_ticks(uint32_t count);
uint32_t ticks(void);

// Files and directories can only be read, and only STDOUT and STDERR written.
int open(const char *path);
int close(int file);
// Returns how many bytes it read, which may be fewer than there are, and 0 at the end.
int read(int file, void *buffer, size_t size);
int write(int file, const void *buffer, size_t size);
// Returns 1 for an entry and 0 at the end.
int read_directory(int file, struct directory_entry *entry);

// Describes the process that has the lowest pid above `pid`.
int next_process(int pid, struct process_info *info);
int set_name(const char *name);
// From now on Ctrl-C does not end this process; it makes its read of STDIN fail instead.
void become_shell(void);

int syscall(uint32_t first, uint32_t second, uint32_t third, enum syscall_number number);

PRINTF_LIKE void printf(const char *pattern, ...);
const char *error_text(int error);
// Accepts up to nine decimal digits and nothing else.
bool parse_number(const char *text, uint32_t *number);

#define CHECK(condition)                                                                           \
    ((condition) ? (void)0                                                                         \
                 : (printf("%s:%d: check failed: %s\n", __FILE__, __LINE__, #condition), exit(1)))
