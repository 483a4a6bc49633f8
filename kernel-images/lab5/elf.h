// The parts of an ELF file that loading needs.
#pragma once

#include <stdint.h>

// How a file of 32-bit, little-endian code starts.
#define ELF_SIGNATURE "\177ELF\1\1"

enum {
    ELF_EXECUTABLE = 2,
    ELF_MIPS = 8,
    SEGMENT_LOAD = 1,
    SEGMENT_WRITABLE = 2
};

struct elf_header {
    char signature[16];
    uint16_t type, machine;
    uint32_t version, entry, segments_offset, sections_offset, flags;
    uint16_t header_size, segment_size, segment_count;
};

struct elf_segment {
    uint32_t type, offset, address, physical_address, file_size, memory_size, flags, alignment;
};
