#include "lab5/exec.h"
#include "lab5/syscall.h"
#include "lab8/sfs.h"
#include "lab8/syscalls.h"
#include "lab8/terminal.h"

static struct open_file *open_file(uint32_t descriptor) {
    struct open_file *files = current->process->files;
    return descriptor < MAX_OPEN_FILES && files[descriptor].inode != 0 ? &files[descriptor] : NULL;
}

static int sys_open(struct trap_frame *frame) {
    char path[MAX_PATH];
    int error = copy_string_from_user(current->vm, path, argument(frame, 0), sizeof path);
    int inode = error != 0 ? error : sfs_find(path);
    if (inode < 0) {
        return inode;
    }
    for (int descriptor = STDERR + 1; descriptor < MAX_OPEN_FILES; descriptor++) {
        if (open_file(descriptor) == NULL) {
            current->process->files[descriptor] = (struct open_file){.inode = inode};
            return descriptor;
        }
    }
    return E_TOO_MANY;
}

static int sys_close(struct trap_frame *frame) {
    struct open_file *file = open_file(argument(frame, 0));
    if (file == NULL) {
        return E_BAD_FILE;
    }
    file->inode = 0;
    return 0;
}

static int read_file(struct open_file *file, char *buffer, size_t size) {
    int count = file != NULL ? sfs_read(file->inode, file->position, buffer, size) : E_BAD_FILE;
    if (count > 0) {
        file->position += count;
    }
    return count;
}

static int sys_read(struct trap_frame *frame) {
    char buffer[MAX_TRANSFER];
    uint32_t descriptor = argument(frame, 0);
    size_t size = min(argument(frame, 2), sizeof buffer);
    int count = descriptor == STDIN ? terminal_read(buffer, size)
                                    : read_file(open_file(descriptor), buffer, size);
    if (count > 0 && copy_to_user(current->vm, argument(frame, 1), buffer, count) != 0) {
        return E_BAD_ADDRESS;
    }
    return count;
}

static int sys_read_directory(struct trap_frame *frame) {
    struct open_file *file = open_file(argument(frame, 0));
    struct directory_entry entry = {0};
    int inode = file != NULL ? sfs_next_entry(file->inode, &file->position, &entry) : E_BAD_FILE;
    if (inode <= 0) {
        return inode;
    }
    int error = copy_to_user(current->vm, argument(frame, 1), &entry, sizeof entry);
    return error != 0 ? error : 1;
}

static int find_program_on_disk(const char *path, struct program *program) {
    struct sfs_inode inode;
    int number = sfs_find(path);
    int error = number < 0 ? number : sfs_read_inode(number, &inode);
    if (error != 0) {
        return error;
    }
    *program = (struct program){inode.size, number, sfs_read};
    return inode.type == TYPE_DIRECTORY ? E_IS_DIRECTORY : 0;
}

void file_syscalls_init(void) {
    find_program = find_program_on_disk;
    syscall_register(SYS_OPEN, sys_open);
    syscall_register(SYS_CLOSE, sys_close);
    syscall_register(SYS_READ, sys_read);
    syscall_register(SYS_READ_DIRECTORY, sys_read_directory);
}
