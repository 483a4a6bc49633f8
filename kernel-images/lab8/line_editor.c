#include "lab8/line_editor.h"
#include "lab1/kernel.h"

enum {
    ESCAPE = 0x1b,
    DELETE = 0x7f
};

static bool continues_utf8(char byte) {
    return (byte & 0xc0) == 0x80;
}

static void erase_character(struct line *line) {
    if (line->length == 0) {
        return;
    }
    do {
        line->length--;
    } while (line->length > 0 && continues_utf8(line->text[line->length]));
    printk("\b \b");
}

static void erase_word(struct line *line) {
    while (line->length > 0 && line->text[line->length - 1] == ' ') {
        erase_character(line);
    }
    while (line->length > 0 && line->text[line->length - 1] != ' ') {
        erase_character(line);
    }
}

static void insert(struct line *line, char c) {
    bool fits = line->length < sizeof line->text - 1; // the last place is for '\n'
    if (fits) {
        line->text[line->length++] = c;
    }
    printk("%c", fits ? c : '\a');
}

// Arrow and function keys send ESC, then [ or O, any parameters, and a final letter.
static bool swallow_escape(struct line *line, uint8_t key) {
    if (line->escape == AFTER_ESCAPE && (key == '[' || key == 'O')) {
        line->escape = IN_SEQUENCE;
        return true;
    }
    if (line->escape == IN_SEQUENCE && key >= ' ') {
        line->escape = key >= '@' ? PLAIN : IN_SEQUENCE;
        return true;
    }
    line->escape = key == ESCAPE ? AFTER_ESCAPE : PLAIN;
    return key == ESCAPE;
}

bool line_edit(struct line *line, uint8_t key) {
    if (swallow_escape(line, key)) {
        return false;
    }
    switch (key) {
    case '\n':
        line->text[line->length++] = '\n';
        printk("\n");
        return true;
    case CONTROL('D'):
        return line->length == 0;
    case '\b':
    case DELETE:
        erase_character(line);
        break;
    case CONTROL('W'):
        erase_word(line);
        break;
    case CONTROL('U'):
        while (line->length > 0) {
            erase_character(line);
        }
        break;
    case '\t':
        insert(line, ' ');
        break;
    default:
        if (key >= ' ') {
            insert(line, key);
        }
    }
    return false;
}
