#include "lab5/exec.h"
#include "lab5/elf.h"
#include "lab5/user_memory.h"

enum {
    STACK_TOP = 0x7fff0000,
    STACK_SIZE = 256 * 1024
};

// Made by linked_program.S, and gathered by kernel.ld.
extern const struct linked_program {
    const char *name, *start, *end;
} programs_start[], programs_end[];

int (*find_program)(const char *path, struct program *program) = find_linked_program;

static int read_linked(uint32_t address, uint32_t offset, void *buffer, size_t size) {
    memcpy(buffer, (const char *)address + offset, size);
    return size;
}

int find_linked_program(const char *name, struct program *program) {
    for (const struct linked_program *linked = programs_start; linked < programs_end; linked++) {
        if (strcmp(linked->name, name) == 0) {
            *program =
                (struct program){linked->end - linked->start, (uint32_t)linked->start, read_linked};
            return 0;
        }
    }
    return E_NOT_FOUND;
}

static bool read_exactly(const struct program *program, uint32_t offset, void *to, size_t size) {
    return offset <= program->size && size <= program->size - offset &&
           program->read(program->location, offset, to, size) == (int)size;
}

// What lies beyond the segment's part of the file is left to demand paging, which gives zeros.
static int load_segment(const struct program *program, const struct elf_segment *segment,
                        struct vm *vm) {
    bool writable = segment->flags & SEGMENT_WRITABLE;
    if (segment->file_size > segment->memory_size ||
        !vm_add_region(vm, segment->address, segment->memory_size, writable)) {
        return E_NOT_PROGRAM;
    }
    for (uint32_t done = 0, part; done < segment->file_size; done += part) {
        part = min(segment->file_size - done, rest_of_page(segment->address + done));
        void *target = vm_resolve(vm, segment->address + done, writable);
        if (target == NULL) {
            return E_NO_MEMORY;
        }
        if (!read_exactly(program, segment->offset + done, target, part)) {
            return E_NOT_PROGRAM;
        }
    }
    return 0;
}

static int load_segments(const struct program *program, const struct elf_header *header,
                         struct vm *vm) {
    int error = 0;
    for (int i = 0; i < header->segment_count && error == 0; i++) {
        struct elf_segment segment;
        uint32_t offset = header->segments_offset + i * header->segment_size;
        if (!read_exactly(program, offset, &segment, sizeof segment)) {
            error = E_NOT_PROGRAM;
        } else if (segment.type == SEGMENT_LOAD && segment.memory_size > 0) {
            error = load_segment(program, &segment, vm);
        }
    }
    return error;
}

// From the top down: the strings, argv, and the four argument slots that a C function may use.
static int build_stack(const struct arguments *arguments, struct vm *vm, struct trap_frame *frame) {
    uint32_t pointers[MAX_ARGUMENTS + 1] = {0};
    uint32_t strings = STACK_TOP - arguments->size, argv = (strings - sizeof pointers) & ~7;
    for (size_t i = 0, offset = 0; i < arguments->count; i++) {
        pointers[i] = strings + offset;
        offset += strlen(&arguments->text[offset]) + 1;
    }
    if (!vm_add_region(vm, STACK_TOP - STACK_SIZE, STACK_SIZE, true) ||
        copy_to_user(vm, strings, arguments->text, arguments->size) != 0 ||
        copy_to_user(vm, argv, pointers, sizeof pointers) != 0) {
        return E_NO_MEMORY;
    }
    frame->regs[REG_A0] = arguments->count;
    frame->regs[REG_A1] = argv;
    frame->regs[REG_SP] = argv - 16;
    return 0;
}

int program_load(const struct program *program, const struct arguments *arguments, struct vm *vm,
                 struct trap_frame *frame) {
    struct elf_header header;
    if (!read_exactly(program, 0, &header, sizeof header) ||
        memcmp(header.signature, ELF_SIGNATURE, strlen(ELF_SIGNATURE)) != 0 ||
        header.type != ELF_EXECUTABLE || header.machine != ELF_MIPS) {
        return E_NOT_PROGRAM;
    }
    if (!vm_create(vm)) {
        return E_NO_MEMORY;
    }
    *frame = (struct trap_frame){.epc = header.entry};
    frame->status = STATUS_USER | STATUS_EXL | STATUS_IE;
    int error = load_segments(program, &header, vm);
    if (error == 0) {
        error = build_stack(arguments, vm, frame);
    }
    if (error != 0) {
        vm_destroy(vm);
    }
    return error;
}
