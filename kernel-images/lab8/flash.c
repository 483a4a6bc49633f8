#include "lab8/flash.h"
#include "lab1/kernel.h"

#define DISK ((const volatile uint32_t *)0xbe400000)

// Reads only whole words, which is all that a simple flash controller offers.
void disk_read(uint32_t offset, void *buffer, size_t size) {
    CHECK(offset <= DISK_SIZE && size <= DISK_SIZE - offset);
    uint8_t *to = buffer;
    while (size > 0) {
        uint32_t word = DISK[offset / 4];
        if ((offset | (uintptr_t)to) % 4 == 0 && size >= 4) {
            *(uint32_t *)to = word;
            offset += 4, to += 4, size -= 4;
        } else {
            *to = word >> offset % 4 * 8;
            offset++, to++, size--;
        }
    }
}
