#include "user.h"

const char *error_text(int error) {
    static const char *const texts[] = {
        [0] = "no error",
        [-E_NO_CALL] = "no such system call",
        [-E_BAD_ADDRESS] = "bad address",
        [-E_NO_MEMORY] = "out of memory",
        [-E_NOT_FOUND] = "not found",
        [-E_NOT_PROGRAM] = "not a program for this kernel",
        [-E_NO_CHILD] = "no such child",
        [-E_TOO_MANY] = "too many processes or open files",
        [-E_TOO_LONG] = "too long",
        [-E_BAD_FILE] = "bad file descriptor",
        [-E_IS_DIRECTORY] = "is a directory",
        [-E_NOT_DIRECTORY] = "not a directory",
        [-E_BAD_DISK] = "the disk is damaged",
        [-E_INTERRUPTED] = "interrupted",
        [-E_NOT_ALLOWED] = "not allowed",
    };
    size_t index = 0u - error;
    return index < COUNT_OF(texts) ? texts[index] : "unknown error";
}

bool parse_number(const char *text, uint32_t *number) {
    size_t digits = 0;
    for (*number = 0; text[digits] >= '0' && text[digits] <= '9'; digits++) {
        *number = *number * 10 + text[digits] - '0';
    }
    return digits > 0 && digits <= 9 && text[digits] == '\0';
}
