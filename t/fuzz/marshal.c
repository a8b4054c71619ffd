/* Fuzzes the reader of marshalled data. It must raise Failure, or give a value that can be hashed,
 * and written and read again without change. */
#include <stdlib.h>

#include "runtime/primitives/common.h"
#include "runtime/primitives/marshal/marshal.h"
#include "semantics/host.h"
#include "t/fuzz/fuzz.h"

static void read_and_write(value data) {
    value subject = ml_marshal_from_bytes(data, ML_INT(0));
    if (subject == ML_RAISED) {
        if (ML_FIELD(host_take_exception(), 0) != ML_EXCEPTION(Failure))
            abort();
        return;
    }
    ml_hash_any(ML_INT(0), subject);
    value words = ml_reachable_words(subject);
    value written = ml_marshal_to_string(subject, ML_INT(0));
    value copy = written == ML_RAISED ? ML_RAISED : ml_marshal_from_bytes(written, ML_INT(0));
    if (copy == ML_RAISED || ml_reachable_words(copy) != words)
        abort();
}

void fuzz_text(const char *text, size_t length) {
    static bool has_started;
    if (!has_started)
        host_start(NULL);
    has_started = true;
    value data = ml_copy_bytes(text, length);
    read_and_write(data);
    /* Few mutations keep the length in the header right, so it is also tried corrected. */
    if (length > MARSHAL_SMALL_HEADER) {
        for (int i = 0; i < 4; i++)
            ML_BYTES(data)[7 - i] = (unsigned char)((length - MARSHAL_SMALL_HEADER) >> 8 * i);
        read_and_write(data);
    }
}
