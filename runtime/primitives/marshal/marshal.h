/* OCaml's format for marshalled values.
 *
 * A header is followed by the values in depth-first order, each starting with a code. Numbers are
 * big-endian. A block met before is written as its distance, in blocks, from the newest one. */
#ifndef ML_MARSHAL_H
#define ML_MARSHAL_H

#include "runtime/primitives/buffer.h"

/* The small header holds five numbers of 4 bytes: the magic number, the length of the data, the
 * count of blocks, and their words on 32-bit and on 64-bit machines. The large one holds the magic
 * number, 4 bytes of zero, and in 8 bytes each the length, the count and the 64-bit words. */
#define MARSHAL_SMALL_MAGIC 0x8495A6BEU
#define MARSHAL_LARGE_MAGIC 0x8495A6BFU
enum { MARSHAL_SMALL_HEADER = 20, MARSHAL_LARGE_HEADER = 32 };

/* A number in a name is the width in bits of the operand that follows the code. */
enum {
    MARSHAL_INT_8 = 0x00,
    MARSHAL_INT_16 = 0x01,
    MARSHAL_INT_32 = 0x02,
    MARSHAL_INT_64 = 0x03,
    MARSHAL_SHARED_8 = 0x04,
    MARSHAL_SHARED_16 = 0x05,
    MARSHAL_SHARED_32 = 0x06,
    MARSHAL_FLOATS_32 = 0x07,
    MARSHAL_BLOCK_32 = 0x08, /* the operand is a block's header */
    MARSHAL_STRING_8 = 0x09,
    MARSHAL_STRING_32 = 0x0A,
    MARSHAL_FLOAT_SWAPPED = 0x0B, /* floats are little-endian unless swapped */
    MARSHAL_FLOAT = 0x0C,
    MARSHAL_FLOATS_8_SWAPPED = 0x0D,
    MARSHAL_FLOATS_8 = 0x0E,
    MARSHAL_FLOATS_32_SWAPPED = 0x0F,
    MARSHAL_CUSTOM = 0x12, /* a name ending in NUL, then data in a form of its own */
    MARSHAL_BLOCK_64 = 0x13,
    MARSHAL_SHARED_64 = 0x14,
    MARSHAL_STRING_64 = 0x15,
    MARSHAL_FLOATS_64_SWAPPED = 0x16,
    MARSHAL_FLOATS_64 = 0x17,
    MARSHAL_CUSTOM_SIZED = 0x18, /* after the name come 12 bytes of sizes */
    MARSHAL_CUSTOM_FIXED = 0x19,
    MARSHAL_SMALL_STRING = 0x20, /* plus the length */
    MARSHAL_SMALL_INT = 0x40,    /* plus the number */
    MARSHAL_SMALL_BLOCK = 0x80   /* plus the tag and 16 times the size */
};

/* A dimension of a bigarray takes 2 bytes, or this escape and 8 more. */
enum { MARSHAL_LARGE_DIMENSION = 0xFFFF };

/* Writes a value where `place` says, once the length is known. `place` gives NULL if it has raised.
 * The result is unit or ML_RAISED. */
typedef void *ml_marshal_place(size_t length, void *context);
value ml_marshal_to(value root, value flags, ml_marshal_place *place, void *context);

/* Reads a value from the start of the `available` bytes. */
value ml_marshal_from(const void *bytes, size_t available);

/* How many bytes a value takes, by its header alone. Zero if that is no header. */
size_t ml_marshal_length(const void *bytes);

/* The custom blocks of C stubs, which write and read their own data. */

/* Where a running `serialize` function writes. */
extern ML_LOCAL ml_buffer *ml_custom_output;

typedef struct {
    const char *name;
    bool has_size;
    uint64_t size;
    const unsigned char *next, *end; /* the reader moves `next` past what it takes */
    const char *failure;             /* the stub's own reason for refusing the data, or NULL */
} ml_custom_input;

/* Gives the block, or zero. It is NULL until a stub registers its operations. */
extern value (*ml_custom_reader)(ml_custom_input *input);

#endif
