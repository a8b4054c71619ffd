/* The machine that a program is compiled for. */
#include "support/target.h"

#include <limits.h>

enum { HOST_WORD_BITS = sizeof(void *) * CHAR_BIT };

/* A header has these bits besides the size of its block. */
enum { HEADER_LOW_BITS = 10 };

static TargetMachine chosen = {HOST_WORD_BITS, HOST_IS_WASM};

TargetMachine target_of_host(void) {
    return (TargetMachine){HOST_WORD_BITS, HOST_IS_WASM};
}

void target_choose(TargetMachine target) {
    chosen = target;
}

int target_word_bits(void) {
    return chosen.word_bits;
}

bool target_is_wasm(void) {
    return chosen.is_wasm;
}

int target_int_bits(void) {
    return chosen.word_bits - 1;
}

bool target_is_narrow(void) {
    return chosen.word_bits < 64;
}

int target_float_words(void) {
    return 64 / chosen.word_bits;
}

uint64_t target_word(uint64_t bits) {
    return bits & UINT64_MAX >> (64 - chosen.word_bits);
}

int64_t target_int(uint64_t bits) {
    uint64_t sign = UINT64_C(1) << (target_int_bits() - 1);
    return (int64_t)(bits & (sign - 1)) - (int64_t)(bits & sign);
}

static int word_bytes(void) {
    return chosen.word_bits / CHAR_BIT;
}

uint64_t target_header(int size, int tag) {
    return (uint64_t)size << HEADER_LOW_BITS | (uint64_t)tag;
}

int64_t target_max_block_size(void) {
    return (INT64_C(1) << (chosen.word_bits - HEADER_LOW_BITS)) - 1;
}

int64_t target_max_string_length(void) {
    return target_max_block_size() * word_bytes() - 1;
}

int target_string_size(const Name *text) {
    return text->length / word_bytes() + 1;
}

uint64_t target_string_word(const Name *text, int index) {
    int width = word_bytes(), start = width * index;
    uint64_t word = 0;
    for (int byte = 0; byte < width && start + byte < text->length; byte++)
        word |= (uint64_t)(unsigned char)text->text[start + byte] << CHAR_BIT * byte;
    if (index == target_string_size(text) - 1)
        word |= (uint64_t)(width - 1 - text->length % width) << (chosen.word_bits - CHAR_BIT);
    return word;
}
