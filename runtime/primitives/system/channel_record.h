/* What the block of a channel holds. Compiled code takes and puts single bytes by itself, as getc
 * and putc do; all the rest is in channel.c. */
#ifndef ML_CHANNEL_RECORD_H
#define ML_CHANNEL_RECORD_H

#include "runtime/value.h"

/* The field of its block at which a channel starts. As in OCaml, field 1 holds its address. With
 * the header, the words before it are a multiple of 8 bytes. */
enum { ML_CHANNEL_FIELD = ML_WORD_BITS == 64 ? 2 : 3 };

enum { ML_CHANNEL_CAPACITY = 65536 };

/* Stubs read `descriptor` and `offset` as the first two members of caml/io.h's struct. */
typedef struct {
    int descriptor; /* -1 once closed */
    bool is_output, is_unbuffered;
    int64_t offset; /* the position of the descriptor */
    /* Input that has not been taken lies between `next` and `end`. Output that has not been written
     * lies before `next`, and `end` is zero if output must take the slow path. */
    size_t next, end;
    size_t serial; /* counts the channels in the order of their opening */
    /* While it holds output, its own block and its place in channel_unflushed. Otherwise 0. */
    value root;
    size_t place;
    value lock;
    unsigned char buffer[ML_CHANNEL_CAPACITY];
} ml_channel;

#define ML_CHANNEL(block) ((ml_channel *)&ML_FIELD(block, ML_CHANNEL_FIELD))

#endif
