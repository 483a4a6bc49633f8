#include "common/format.h"
#include "common/string.h"

struct field {
    void (*put)(char);
    int width;
    bool left, zeros;
};

static void repeat(const struct field *field, char c, int times) {
    while (times-- > 0) {
        field->put(c);
    }
}

static void put_field(const struct field *field, const char *prefix, const char *text, int length) {
    int padding = field->width - length - (int)strlen(prefix);
    repeat(field, ' ', field->left || field->zeros ? 0 : padding);
    while (*prefix != '\0') {
        field->put(*prefix++);
    }
    repeat(field, '0', field->zeros && !field->left ? padding : 0);
    for (int i = 0; i < length; i++) {
        field->put(text[i]);
    }
    repeat(field, ' ', field->left ? padding : 0);
}

static void put_number(const struct field *field, const char *prefix, uint32_t value, int base) {
    char digits[10];
    int first = sizeof digits;
    do {
        digits[--first] = "0123456789abcdef"[value % base];
        value /= base;
    } while (value != 0);
    put_field(field, prefix, &digits[first], sizeof digits - first);
}

// Reads what lies between the % and the conversion letter, and returns where that letter is.
static const char *parse_field(const char *pattern, struct field *field) {
    for (; *pattern == '-' || *pattern == '0'; pattern++) {
        field->left |= *pattern == '-';
        field->zeros |= *pattern == '0';
    }
    for (; *pattern >= '0' && *pattern <= '9'; pattern++) {
        field->width = field->width * 10 + *pattern - '0';
    }
    // long and size_t are as wide as int.
    return *pattern == 'l' || *pattern == 'z' ? pattern + 1 : pattern;
}

void format(void (*put)(char), const char *pattern, va_list arguments) {
    for (; *pattern != '\0'; pattern++) {
        if (*pattern != '%') {
            put(*pattern);
            continue;
        }
        struct field field = {.put = put};
        pattern = parse_field(pattern + 1, &field);
        switch (*pattern) {
        case 'd': {
            int value = va_arg(arguments, int);
            put_number(&field, value < 0 ? "-" : "", value < 0 ? 0u - value : 0u + value, 10);
            break;
        }
        case 'u':
            put_number(&field, "", va_arg(arguments, uint32_t), 10);
            break;
        case 'x':
            put_number(&field, "", va_arg(arguments, uint32_t), 16);
            break;
        case 'p':
            put_number(&field, "0x", (uintptr_t)va_arg(arguments, void *), 16);
            break;
        case 'c': {
            char c = va_arg(arguments, int);
            put_field(&field, "", &c, 1);
            break;
        }
        case 's': {
            const char *text = va_arg(arguments, const char *);
            put_field(&field, "", text, strlen(text));
            break;
        }
        case '\0':
            return;
        default:
            put(*pattern);
        }
    }
}
