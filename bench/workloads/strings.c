// Counts the words of a text in a hash table, and takes its CRC: byte loads and short loops.
#include "runtime/workload.h"

enum {
    TEXT_SIZE = 32768,
    LONGEST_WORD = 8,
    SLOTS = 8192
};

static char text[TEXT_SIZE + LONGEST_WORD + 1];
static struct slot {
    const char *word;
    uint32_t count;
} slots[SLOTS];
static uint32_t crc_table[256];

void workload_prepare(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
        }
        crc_table[byte] = crc;
    }
}

static uint32_t crc_update(uint32_t crc, const void *data, size_t size) {
    for (const uint8_t *byte = data; size > 0; size--) {
        crc = crc >> 8 ^ crc_table[(crc ^ *byte++) & 0xff];
    }
    return crc;
}

static size_t length(const char *word) {
    const char *end = word;
    while (*end) {
        end++;
    }
    return end - word;
}

static bool same(const char *a, const char *b) {
    while (*a && *a == *b) {
        a++, b++;
    }
    return *a == *b;
}

static struct slot *find(const char *word) {
    uint32_t hash = 2166136261; // FNV-1a
    for (const char *c = word; *c; c++) {
        hash = (hash ^ *c) * 16777619;
    }
    while (slots[hash % SLOTS].word && !same(slots[hash % SLOTS].word, word)) {
        hash++;
    }
    return &slots[hash % SLOTS];
}

// Few letters, so that words come again. Returns the end of the text.
static char *write_words(uint32_t seed) {
    char *end = text;
    while (end < text + TEXT_SIZE) {
        uint32_t bits = next_random(&seed);
        for (int letters = 1 + (bits >> 24) % LONGEST_WORD; letters > 0; letters--, bits >>= 2) {
            *end++ = "etao"[bits & 3];
        }
        *end++ = '\0';
    }
    return end;
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    const char *end = write_words(seed);
    for (const char *word = text; word < end; word += length(word) + 1) {
        struct slot *slot = find(word);
        slot->word = word;
        slot->count++;
    }
    size_t counted = 0, most_common = 0;
    for (struct slot *slot = slots; slot < slots + SLOTS; slot++) {
        if (slot->word) {
            counted += slot->count * (length(slot->word) + 1);
            most_common = slot->count > most_common ? slot->count : most_common;
            *checksum = fold(*checksum, slot->count);
            *slot = (struct slot){0};
        }
    }
    uint32_t crc = crc_update(~0u, text, end - text);
    *checksum = fold(*checksum, crc);
    // A text followed by its own CRC leaves no remainder.
    return counted == (size_t)(end - text) && most_common > 1 &&
           crc_update(crc, &crc, sizeof crc) == 0;
}
