#include "lab5/user_memory.h"
#include "common/abi.h"

static int transfer(struct vm *vm, uint32_t address, char *buffer, size_t size, bool to_user) {
    while (size > 0) {
        char *user = vm_resolve(vm, address, to_user);
        if (user == NULL) {
            return E_BAD_ADDRESS;
        }
        size_t part = min(size, rest_of_page(address));
        memcpy(to_user ? user : buffer, to_user ? buffer : user, part);
        address += part, buffer += part, size -= part;
    }
    return 0;
}

int copy_from_user(struct vm *vm, void *to, uint32_t from, size_t size) {
    return transfer(vm, from, to, size, false);
}

int copy_to_user(struct vm *vm, uint32_t to, const void *from, size_t size) {
    return transfer(vm, to, (char *)from, size, true);
}

int copy_string_from_user(struct vm *vm, char *to, uint32_t from, size_t capacity) {
    for (size_t i = 0; i < capacity; i++) {
        const char *c = vm_resolve(vm, from + i, false);
        if (c == NULL) {
            return E_BAD_ADDRESS;
        }
        if ((to[i] = *c) == '\0') {
            return 0;
        }
    }
    return E_TOO_LONG;
}
