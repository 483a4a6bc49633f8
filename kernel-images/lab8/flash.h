// The disk: the upper half of the flash chip, which the 32-bit bus shows like memory.
#pragma once

#include "common/string.h"

enum {
    DISK_SIZE = 4 << 20
};

void disk_read(uint32_t offset, void *buffer, size_t size);
