/* What most primitives need: making strings and boxes, and raising the predefined exceptions. */
#ifndef ML_COMMON_H
#define ML_COMMON_H

#include "runtime/primitives.h"
#include "runtime/primitives/buffer.h"

#define ML_MAX_STRING_LENGTH (ML_MAX_SIZE * sizeof(value) - 1)

/* The bytes of a string, which end in NUL and may hold NULs too. */
#define ML_TEXT(string) ((char *)(string))

/* Writes the padding of a new string block, and gives the block. */
ML_INLINE value ml_pad_string(value block, size_t length) {
    size_t last = length / sizeof(value);
    ML_FIELD(block, last) =
        (value)((sizeof(value) - 1 - length % sizeof(value)) << (ML_WORD_BITS - 8));
    return block;
}

/* A string of `length` bytes, which the caller fills. */
ML_INLINE value ml_new_string(size_t length) {
    return ml_pad_string(ml_alloc(ML_STRING_WORDS(length), ML_STRING_TAG), length);
}

/* The same for a length that the program chose: it may raise Out_of_memory and give ML_RAISED. */
value ml_try_new_string(size_t length);

value ml_copy_bytes(const void *bytes, size_t length);
value ml_copy_string(const char *text);

/* An array of the strings before the first NULL. */
value ml_copy_strings(char *const *texts);

/* A buffer that any primitive may use, provided that it leaves it empty. */
extern ML_LOCAL ml_buffer ml_scratch;

/* Empties ml_scratch into a new string. */
value ml_scratch_string(void);

/* Whether a string holds no NUL, so that C sees all of it. */
bool ml_is_c_string(value string);

value ml_box_float(double number);

/* `operations` is one of the three tables of boxed integers in value.h. */
value ml_box_integer(const ml_custom_operations *operations, int64_t number);

value ml_some(value content);
value ml_pair(value first, value second);

/* A block that holds these values or floats, such as a tuple or a record. */
value ml_copy_words(const void *words, size_t bytes, int tag);

/* The union of `flags[n]` for each constant constructor n in the list. */
int ml_flags_of_list(value list, const int *flags);

/* Each of these makes an exception pending and gives ML_RAISED. */
value ml_raise_with(value constructor, value argument);
value ml_failwith(const char *message);
value ml_invalid_argument(const char *message);

/* Raise Sys_error with the text of errno. The second puts a string and a colon before it. */
value ml_sys_error(void);
value ml_sys_error_about(value subject);

#endif
