/* The predefined exceptions, the boxed integers' operations, and helpers for other primitives. */
#include "runtime/primitives/common.h"

#include <errno.h>

/* Predefined exceptions. */

/* A name may fill `text`, and leave its NUL to `padding`. */
#if __GNUC__ >= 15 || __clang_major__ >= 21
#define COMMON_UNTERMINATED __attribute__((nonstring))
#else
#define COMMON_UNTERMINATED
#endif

#define COMMON_STRING(name, literal)                                                             \
    static const struct {                                                                        \
        value header;                                                                            \
        COMMON_UNTERMINATED char text[ML_STRING_WORDS(sizeof(literal) - 1) * sizeof(value) - 1]; \
        char padding;                                                                            \
    } common_name_##name = {ML_HEADER(ML_STRING_WORDS(sizeof(literal) - 1), ML_STRING_TAG),      \
                            literal, sizeof(value) - 1 - (sizeof(literal) - 1) % sizeof(value)};

#define COMMON_NAME(name) COMMON_STRING(name, #name)
#define COMMON_EFFECT_NAME(name) COMMON_STRING(name, "Stdlib.Effect." #name)

/* clang-format off */
COMMON_NAME(Out_of_memory)
COMMON_NAME(Sys_error)
COMMON_NAME(Failure)
COMMON_NAME(Invalid_argument)
COMMON_NAME(End_of_file)
COMMON_NAME(Division_by_zero)
COMMON_NAME(Not_found)
COMMON_NAME(Match_failure)
COMMON_NAME(Stack_overflow)
COMMON_NAME(Sys_blocked_io)
COMMON_NAME(Assert_failure)
COMMON_NAME(Undefined_recursive_module)
COMMON_EFFECT_NAME(Unhandled)
COMMON_EFFECT_NAME(Continuation_already_resumed)

/* The identities count down from -1 as OCaml's do, which shows in hashes and comparisons. */
#define COMMON_EXCEPTION(name) \
    {ML_HEADER(2, ML_OBJECT_TAG), (value)common_name_##name.text, ML_INT(-1 - ML_EXCEPTION_##name)},

value ml_exceptions[ML_EXCEPTION_COUNT][3] = {ML_PREDEFINED_EXCEPTIONS(COMMON_EXCEPTION)};
/* clang-format on */

/* Boxed integers. */

static int common_compare_integers(value left, value right) {
    return (ML_INT64(left) > ML_INT64(right)) - (ML_INT64(left) < ML_INT64(right));
}

static intptr_t common_hash_int32(value boxed) {
    return (intptr_t)ML_INT64(boxed);
}

static intptr_t common_hash_int64(value boxed) {
    uint64_t bits = (uint64_t)ML_INT64(boxed);
    return (intptr_t)(uint32_t)(bits ^ bits >> 32);
}

/* A number that fits in 32 bits hashes as it would on a 32-bit machine. */
static intptr_t common_hash_nativeint(value boxed) {
    int64_t number = ML_INT64(boxed);
    return (intptr_t)(number >> 32 ^ number >> 63 ^ number);
}

const ml_custom_operations ml_int32_operations = {
    .identifier = "_i", .compare = common_compare_integers, .hash = common_hash_int32};
const ml_custom_operations ml_int64_operations = {
    .identifier = "_j", .compare = common_compare_integers, .hash = common_hash_int64};
const ml_custom_operations ml_nativeint_operations = {
    .identifier = "_n", .compare = common_compare_integers, .hash = common_hash_nativeint};

/* Allocation. */

value ml_try_new_string(size_t length) {
    value block = ml_try_alloc(ML_STRING_WORDS(length), ML_STRING_TAG);
    return block == ML_RAISED ? ML_RAISED : ml_pad_string(block, length);
}

value ml_copy_bytes(const void *bytes, size_t length) {
    value string = ml_new_string(length);
    if (length > 0)
        memcpy(ML_BYTES(string), bytes, length);
    return string;
}

value ml_copy_string(const char *text) {
    return ml_copy_bytes(text, strlen(text));
}

value ml_copy_strings(char *const *texts) {
    size_t count = 0;
    while (texts[count] != NULL)
        count++;
    value array = ml_alloc(count, 0);
    for (size_t i = 0; i < count; i++)
        ML_FIELD(array, i) = ml_copy_string(texts[i]);
    return array;
}

ML_LOCAL ml_buffer ml_scratch;

value ml_scratch_string(void) {
    value string = ml_copy_bytes(ml_scratch.bytes, ml_scratch.length);
    ml_buffer_clear(&ml_scratch);
    return string;
}

bool ml_is_c_string(value string) {
    return strlen(ML_TEXT(string)) == ml_length(string);
}

value ml_box_float(double number) {
    value boxed = ml_alloc(ML_FLOAT_WORDS, ML_FLOAT_TAG);
    ML_SET_FLOAT_FIELD(boxed, 0, number);
    return boxed;
}

value ml_box_integer(const ml_custom_operations *operations, int64_t number) {
    bool is_wide = ML_WORD_BITS == 32 && operations == &ml_int64_operations;
    value boxed = ml_alloc(2 + (size_t)is_wide, ML_CUSTOM_TAG);
    ML_FIELD(boxed, 0) = (value)operations;
    ML_FIELD(boxed, 1) = (value)number;
    if (is_wide)
        ML_PUT_INT64(ML_FIELD(boxed, 1), number);
    return boxed;
}

value ml_some(value content) {
    value option = ml_alloc(1, 0);
    ML_FIELD(option, 0) = content;
    return option;
}

value ml_pair(value first, value second) {
    value pair = ml_alloc(2, 0);
    ML_FIELD(pair, 0) = first;
    ML_FIELD(pair, 1) = second;
    return pair;
}

value ml_copy_words(const void *words, size_t bytes, int tag) {
    value block = ml_alloc(bytes / sizeof(value), tag);
    if (bytes > 0)
        memcpy(&ML_FIELD(block, 0), words, bytes);
    return block;
}

int ml_flags_of_list(value list, const int *flags) {
    int all = 0;
    for (; !ML_IS_INT(list); list = ML_FIELD(list, 1))
        all |= flags[ML_UNTAG(ML_FIELD(list, 0))];
    return all;
}

/* Raising. */

value ml_raise_with(value constructor, value argument) {
    return ml_raise(ml_pair(constructor, argument));
}

value ml_failwith(const char *message) {
    return ml_raise_with(ML_EXCEPTION(Failure), ml_copy_string(message));
}

value ml_invalid_argument(const char *message) {
    return ml_raise_with(ML_EXCEPTION(Invalid_argument), ml_copy_string(message));
}

value ml_sys_error(void) {
    return ml_raise_with(ML_EXCEPTION(Sys_error), ml_copy_string(strerror(errno)));
}

value ml_sys_error_about(value subject) {
    const char *reason = strerror(errno);
    ml_buffer_add(&ml_scratch, ML_BYTES(subject), ml_length(subject));
    ml_buffer_add_text(&ml_scratch, ": ");
    ml_buffer_add_text(&ml_scratch, reason);
    return ml_raise_with(ML_EXCEPTION(Sys_error), ml_scratch_string());
}
