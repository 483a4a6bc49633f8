// Builds a line from keys, and shows it on the terminal as it grows.
#pragma once

#include "common/abi.h"
#include "common/string.h"

#define CONTROL(letter) ((letter) - '@')

struct line {
    char text[MAX_LINE - 1];
    size_t length;
    enum {
        PLAIN,
        AFTER_ESCAPE,
        IN_SEQUENCE
    } escape;
};

// Returns whether the key completes the line. Enter does, and Ctrl-D on an empty one.
bool line_edit(struct line *line, uint8_t key);
