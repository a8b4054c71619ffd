/* Checked access to marshalled data, which the runtime's own reader decodes. */
#include "frontend/parsetree/marshalled.h"

#include "runtime/primitives.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/marshal/marshal.h"

/* OCaml 5 compresses the large values of its own files. After the magic number comes the length of
 * the header in 6 bits, and then that of the data, 7 bits to a byte from the highest. Gives the
 * sum, or 0 for anything else. */
static size_t compressed_size(const unsigned char *start, size_t rest) {
    enum { MAGIC_BYTES = 4, MOST_LENGTH_BYTES = 8, CONTINUES = 0x80 };
    if (rest <= MAGIC_BYTES || memcmp(start, "\x84\x95\xA6\xBD", MAGIC_BYTES) != 0)
        return 0;
    uint64_t length = 0;
    for (size_t i = MAGIC_BYTES + 1; i < rest && i <= MAGIC_BYTES + MOST_LENGTH_BYTES; i++) {
        length = length << 7 | (start[i] & (CONTINUES - 1));
        uint64_t size = length + (start[MAGIC_BYTES] & 0x3F);
        if ((start[i] & CONTINUES) == 0)
            return size <= rest ? (size_t)size : 0;
    }
    return 0;
}

bool marshalled_skip(Text bytes, size_t *offset) {
    if (*offset >= bytes.length)
        return false;
    size_t rest = bytes.length - *offset;
    size_t compressed = compressed_size((const unsigned char *)bytes.bytes + *offset, rest);
    *offset += compressed;
    if (compressed > 0)
        return true;
    value header = ml_copy_bytes(bytes.bytes + *offset,
                                 rest < MARSHAL_LARGE_HEADER ? rest : MARSHAL_LARGE_HEADER);
    value size = ml_marshal_total_size(header, ML_INT(0));
    if (size == ML_RAISED || (size_t)ML_UNTAG(size) > rest)
        return false;
    *offset += (size_t)ML_UNTAG(size);
    return true;
}

value marshalled_read(Text bytes, size_t *offset) {
    size_t start = *offset;
    if (!marshalled_skip(bytes, offset))
        return 0;
    return ml_marshal_from_bytes(ml_copy_bytes(bytes.bytes + start, *offset - start), ML_INT(0));
}

int marshalled_tag(value any) {
    return any == 0 || ML_IS_INT(any) ? -1 : ML_TAG(any);
}

size_t marshalled_size(value any) {
    int tag = marshalled_tag(any);
    return tag >= 0 && tag < ML_ABSTRACT_TAG ? ML_SIZE(any) : 0;
}

value marshalled_field(value block, size_t index) {
    return index < marshalled_size(block) ? ML_FIELD(block, index) : 0;
}

const Name *marshalled_string(value any) {
    if (marshalled_tag(any) != ML_STRING_TAG)
        return NULL;
    return name_of_bytes((const char *)ML_BYTES(any), ml_length(any));
}

bool marshalled_int(value any, int64_t *number) {
    if (ML_IS_INT(any))
        *number = ML_UNTAG(any);
    return ML_IS_INT(any);
}

static bool is_tuple(value any, size_t size) {
    return marshalled_tag(any) == 0 && ML_SIZE(any) == size;
}

bool marshalled_option(value any, value *content) {
    if (any != ML_UNIT && !is_tuple(any, 1))
        return false;
    *content = marshalled_field(any, 0);
    return true;
}

bool marshalled_list(value any, ValueList *items) {
    ValueList found = {0};
    /* A cycle comes back to the mark, which moves on whenever the count doubles. */
    value mark = 0;
    for (; is_tuple(any, 2) && any != mark; any = ML_FIELD(any, 1)) {
        if ((found.count & (found.count - 1)) == 0)
            mark = any;
        PUSH(found, ML_FIELD(any, 0));
    }
    if (any == ML_UNIT)
        *items = found;
    return any == ML_UNIT;
}
