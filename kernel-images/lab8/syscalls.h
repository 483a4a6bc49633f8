// The system calls that lab 8 adds.
#pragma once

// Also has exec look on the disk.
void file_syscalls_init(void);
void shell_syscalls_init(void);
