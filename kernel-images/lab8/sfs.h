// SFS, the simple file system, for reading. A file is known by the number of its inode.
// Those that return int give an `enum error` on failure.
#pragma once

#include "common/abi.h"
#include "common/string.h"

struct sfs_inode {
    uint32_t size;
    uint16_t type, links;
    uint32_t block_count, direct[12], indirect;
};

// Returns the disk's size in blocks. Without a disk, there is only an empty root directory.
int sfs_mount(void);

// Returns the inode number for a path, which starts at the root.
int sfs_find(const char *path);
int sfs_read_inode(uint32_t number, struct sfs_inode *inode);

// Returns how many bytes were read: fewer than `size` only at the end of the file.
int sfs_read(uint32_t number, uint32_t offset, void *buffer, size_t size);

// Gives the first entry from `*position` on, and moves that past it. Returns the entry's inode
// number, or 0 at the end.
int sfs_next_entry(uint32_t number, uint32_t *position, struct directory_entry *entry);
