// Block 0 is the superblock. An inode fills the block that has its number, and a directory has one
// entry in each of its blocks. The disk comes from outside, so no number on it is trusted.
#include "lab8/sfs.h"
#include "lab8/flash.h"

enum {
    MAGIC = 0x2f8dbe2a,
    BLOCK_SIZE = 4096,
    ROOT = 1
};

struct superblock {
    uint32_t magic, blocks;
};

struct disk_entry {
    uint32_t inode; // 0 if the entry was removed
    char name[MAX_PATH];
};

static uint32_t disk_blocks;

int sfs_mount(void) {
    struct superblock super;
    disk_read(0, &super, sizeof super);
    if (super.magic != MAGIC || super.blocks <= ROOT) {
        return E_BAD_DISK;
    }
    return disk_blocks = min(super.blocks, DISK_SIZE / BLOCK_SIZE);
}

static int read_block(uint32_t block, uint32_t offset, void *buffer, size_t size) {
    if (block == 0 || block >= disk_blocks) {
        return E_BAD_DISK;
    }
    disk_read(block * BLOCK_SIZE + offset, buffer, size);
    return 0;
}

int sfs_read_inode(uint32_t number, struct sfs_inode *inode) {
    if (disk_blocks == 0) {
        *inode = (struct sfs_inode){.type = TYPE_DIRECTORY};
        return 0;
    }
    return read_block(number, 0, inode, sizeof *inode);
}

// Returns the disk block that holds a file's block `index`, or 0 if there is none.
static uint32_t block_of(const struct sfs_inode *inode, uint32_t index) {
    if (index < COUNT_OF(inode->direct)) {
        return inode->direct[index];
    }
    uint32_t block = 0;
    index -= COUNT_OF(inode->direct);
    if (index < BLOCK_SIZE / sizeof block) {
        read_block(inode->indirect, index * sizeof block, &block, sizeof block);
    }
    return block;
}

int sfs_read(uint32_t number, uint32_t offset, void *buffer, size_t size) {
    struct sfs_inode inode;
    if (sfs_read_inode(number, &inode) != 0) {
        return E_BAD_DISK;
    }
    if (inode.type == TYPE_DIRECTORY) {
        return E_IS_DIRECTORY;
    }
    size = offset < inode.size ? min(size, inode.size - offset) : 0;
    for (size_t done = 0, part; done < size; done += part, offset += part) {
        part = min(size - done, BLOCK_SIZE - offset % BLOCK_SIZE);
        uint32_t block = block_of(&inode, offset / BLOCK_SIZE);
        if (read_block(block, offset % BLOCK_SIZE, (char *)buffer + done, part) != 0) {
            return E_BAD_DISK;
        }
    }
    return size;
}

int sfs_next_entry(uint32_t number, uint32_t *position, struct directory_entry *entry) {
    struct sfs_inode directory, file;
    if (sfs_read_inode(number, &directory) != 0) {
        return E_BAD_DISK;
    }
    if (directory.type != TYPE_DIRECTORY) {
        return E_NOT_DIRECTORY;
    }
    while (*position < directory.block_count) {
        struct disk_entry stored;
        if (read_block(block_of(&directory, (*position)++), 0, &stored, sizeof stored) != 0) {
            return E_BAD_DISK;
        }
        if (stored.inode == 0) {
            continue;
        }
        if (sfs_read_inode(stored.inode, &file) != 0) {
            return E_BAD_DISK;
        }
        stored.name[sizeof stored.name - 1] = '\0';
        string_copy(entry->name, stored.name, sizeof entry->name);
        entry->size = file.size;
        entry->type = file.type;
        return stored.inode;
    }
    return 0;
}

static int find_in_directory(uint32_t directory, const char *name, size_t length) {
    struct directory_entry entry;
    uint32_t position = 0;
    int number;
    while ((number = sfs_next_entry(directory, &position, &entry)) > 0) {
        if (strlen(entry.name) == length && memcmp(entry.name, name, length) == 0) {
            return number;
        }
    }
    return number == 0 ? E_NOT_FOUND : number;
}

int sfs_find(const char *path) {
    int number = ROOT;
    while (*path != '\0' && number > 0) {
        size_t length = 0;
        while (path[length] != '\0' && path[length] != '/') {
            length++;
        }
        if (length > 0) {
            number = find_in_directory(number, path, length);
        }
        path += length > 0 ? length : 1;
    }
    return number;
}
