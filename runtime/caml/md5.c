/* MD5 for stubs. */
#include "runtime/caml/md5.h"

void caml_MD5Init(struct MD5Context *context) {
    ml_md5_start(context);
}

void caml_MD5Update(struct MD5Context *context, const unsigned char *bytes, uintnat length) {
    ml_md5_add(context, bytes, length);
}

void caml_MD5Final(unsigned char *digest, struct MD5Context *context) {
    ml_md5_finish(context);
    memcpy(digest, context->state, sizeof context->state);
}

void caml_md5_block(unsigned char *digest, const void *bytes, uintnat length) {
    struct MD5Context context;
    caml_MD5Init(&context);
    caml_MD5Update(&context, bytes, length);
    caml_MD5Final(digest, &context);
}
