/* The machine that a program is compiled for. Whatever depends on it, from the range of a literal
 * to the layout of static data, is worked out from here and never from mlcc's own word.
 *
 * Until the driver has chosen a target, it is the machine that mlcc runs on, which is also the one
 * that the interpreter needs. runtime/value.h states the same layout for the C compiler. */
#ifndef MLCC_SUPPORT_TARGET_H
#define MLCC_SUPPORT_TARGET_H

#include <stdbool.h>
#include <stdint.h>

#include "support/name.h"

/* Every target is little-endian. Nothing is assumed of the alignment of a double, or of the value
 * of a pointer to a function. */
typedef struct {
    int word_bits; /* 32 or 64 */
    bool is_wasm;  /* it has one thread, on which domains take turns */
} TargetMachine;

/* In the playground mlcc itself is WebAssembly, and has no processes, threads or signals. */
#ifdef __wasm__
enum { HOST_IS_WASM = true };
#else
enum { HOST_IS_WASM = false };
#endif

TargetMachine target_of_host(void);

/* Called at most once, before any source is read. */
void target_choose(TargetMachine target);

int target_word_bits(void);
bool target_is_wasm(void);

/* The bits of an int, which are one fewer. */
int target_int_bits(void);

/* Whether a word has 32 bits, so that a float or an int64 takes two. */
bool target_is_narrow(void);

/* How many words a float or an int64 takes. */
int target_float_words(void);

/* The low bits of a number, as a word holds them; and as an int does, with its sign extended. */
uint64_t target_word(uint64_t bits);
int64_t target_int(uint64_t bits);

uint64_t target_header(int size, int tag);

/* The most words in a block, and the most bytes in a string. */
int64_t target_max_block_size(void);
int64_t target_max_string_length(void);

/* How many words a string takes, and one of them. The last has the padding. */
int target_string_size(const Name *text);
uint64_t target_string_word(const Name *text, int index);

#endif
