/* MD5 of a text that comes in parts. */
#ifndef ML_DIGEST_H
#define ML_DIGEST_H

#include "runtime/value.h"

enum { ML_MD5_BLOCK = 64 };

/* It has the size and the alignment of OCaml's, for which stubs reserve room. */
typedef struct MD5Context {
    uint32_t state[4];
    uint32_t bits[2]; /* how many there were so far, as one number */
    unsigned char pending[ML_MD5_BLOCK];
} ml_md5;

void ml_md5_start(ml_md5 *md5);
void ml_md5_add(ml_md5 *md5, const unsigned char *bytes, size_t length);

/* Leaves the digest in `state`. */
void ml_md5_finish(ml_md5 *md5);

#endif
