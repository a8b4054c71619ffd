/* OCaml's C interface: MD5. A digest takes 16 bytes. */
#ifndef ML_CAML_MD5_H
#define ML_CAML_MD5_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

#include "runtime/primitives/data/digest.h"

void caml_MD5Init(struct MD5Context *context);
void caml_MD5Update(struct MD5Context *context, const unsigned char *bytes, uintnat length);
void caml_MD5Final(unsigned char *digest, struct MD5Context *context);

/* All three at once. */
void caml_md5_block(unsigned char *digest, const void *bytes, uintnat length);

ML_END_C

#endif
