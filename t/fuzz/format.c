/* Fuzzes the parser of formats, and then prints each valid format with arguments of the types that
 * its signature asks for. */
#include "runtime/primitives/text/format.h"

#include "runtime/primitives/common.h"
#include "semantics/host.h"
#include "support/diagnostic.h"
#include "t/fuzz/fuzz.h"

/* A longer number is a width that takes long to pad. */
enum { MAX_DIGITS = 4 };

static bool has_long_number(const char *text, size_t length) {
    for (size_t i = 0, digits = 0; i < length; i++) {
        digits = text[i] >= '0' && text[i] <= '9' ? digits + 1 : 0;
        if (digits > MAX_DIGITS)
            return true;
    }
    return false;
}

/* The length of a nested signature, which starts after its bracket. */
static size_t nested_length(const char *signature) {
    size_t length = 0;
    for (int depth = 1; depth > 0; length++)
        depth +=
            (strchr("({", signature[length]) != NULL) - (strchr(")}", signature[length]) != NULL);
    return length - 2;
}

/* The arguments, last first. A signature is itself a format of its own type. */
static value arguments_for(const char *signature, double real) {
    value arguments = ML_UNIT;
    for (; (signature = strchr(signature, '%')) != NULL; signature += 2) {
        char letter = signature[1];
        if (letter == '(' || letter == '{') {
            size_t length = nested_length(signature + 2);
            value parsed = ml_format_of_string(ml_copy_bytes(signature + 2, length));
            REQUIRE(parsed != ML_RAISED && ml_length(ML_FIELD(parsed, 1)) == length);
            arguments = ml_pair(ML_FIELD(parsed, 0), arguments);
            signature += letter == '{' ? length : 0;
        } else if (letter == 'a') {
            arguments = ml_pair(ML_UNIT, ml_pair(ML_UNIT, arguments));
        } else if (letter == 's') {
            arguments = ml_pair(ml_copy_string("a\"\n\xff"), arguments);
        } else if (letter == 'f') {
            arguments = ml_pair(ml_box_float(real), arguments);
        } else if (strchr("lLn", letter) != NULL) {
            arguments = ml_pair(ml_box_integer(&ml_int64_operations, INT64_MIN), arguments);
        } else if (strchr("icBt", letter) != NULL) {
            arguments = ml_pair(ML_INT(letter == 'i' ? -17 : 1), arguments);
        }
    }
    return arguments;
}

void fuzz_text(const char *text, size_t length) {
    static char *no_arguments[] = {NULL};
    if (ml_argv == NULL)
        host_start(no_arguments);
    value parsed = ml_format_of_string(ml_copy_bytes(text, length));
    if (parsed == ML_RAISED || has_long_number(text, length))
        return;
    /* The last bytes of the text double as the bits of a float. */
    double real = 0;
    if (length >= sizeof real)
        memcpy(&real, text + length - sizeof real, sizeof real);
    value format = ML_FIELD(parsed, 0);
    value arguments = arguments_for(ML_TEXT(ML_FIELD(parsed, 1)), real), arity = ML_INT(0);
    for (value cell = arguments; cell != ML_UNIT; cell = ML_FIELD(cell, 1))
        arity += 2;
    REQUIRE(arity == ML_FIELD(format, ML_FORMAT_ARITY));
    ml_format_apply(format, arguments, ML_FALSE);
    ml_format_apply(format, arguments, ML_TRUE);
    REQUIRE(ml_scratch.length == 0);
}
