/* Helpers for the stubs of system calls. */
#include "runtime/primitives/unix/unix.h"

#include "runtime/caml/callback.h"
#include "runtime/caml/fail.h"
#include "runtime/caml/memory.h"
#include "runtime/caml/unixsupport.h"

value caml_unix_error_of_code(int number) {
    return ml_unix_error(Val_int(number));
}

int caml_unix_code_of_unix_error(value error) {
    return ml_unix_errno(error);
}

void caml_unix_error(int number, const char *function, value argument) {
    const value *constructor = caml_named_value("Unix.Unix_error");
    if (constructor == NULL)
        caml_invalid_argument("a stub raised Unix_error, but the program does not name Unix");
    value arguments[] = {caml_unix_error_of_code(number), ml_copy_string(function),
                         argument == Nothing ? ml_copy_string("") : argument};
    caml_raise_with_args(*constructor, 3, arguments);
}

void caml_uerror(const char *function, value argument) {
    caml_unix_error(errno, function, argument);
}

void caml_unix_check_path(value path, const char *function) {
    if (!ml_is_c_string(path))
        caml_unix_error(ENOENT, function, path);
}

void unix_error(int number, const char *function, value argument) {
    caml_unix_error(number, function, argument);
}

void uerror(const char *function, value argument) {
    caml_uerror(function, argument);
}

value unix_error_of_code(int number) {
    return caml_unix_error_of_code(number);
}

int code_of_unix_error(value error) {
    return caml_unix_code_of_unix_error(error);
}

char **cstringvect(value strings, const char *function) {
    size_t count = Wosize_val(strings);
    for (size_t i = 0; i < count; i++)
        if (!ml_is_c_string(Field(strings, i)))
            caml_unix_error(EINVAL, function, Field(strings, i));
    char **texts = caml_stat_alloc((count + 1) * sizeof *texts);
    for (size_t i = 0; i < count; i++)
        texts[i] = caml_stat_strdup(String_val(Field(strings, i)));
    texts[count] = NULL;
    return texts;
}

void cstringvect_free(char **texts) {
    for (char **text = texts; *text != NULL; text++)
        caml_stat_free(*text);
    caml_stat_free(texts);
}

int unix_cloexec_default;

int unix_cloexec_p(value option) {
    return Is_some(option) ? Bool_val(Some_val(option)) : unix_cloexec_default;
}

static void change_cloexec(int descriptor, value is_wanted, const char *function, value argument) {
    int result = Int_val(ml_unix_set_cloexec(Val_int(descriptor), is_wanted));
    if (result < 0)
        caml_unix_error(-result, function, argument);
}

void unix_set_cloexec(int descriptor, const char *function, value argument) {
    change_cloexec(descriptor, Val_true, function, argument);
}

void unix_clear_cloexec(int descriptor, const char *function, value argument) {
    change_cloexec(descriptor, Val_false, function, argument);
}

value caml_channel_descriptor(value channel) {
    return ml_caml_checked(ml_channel_descriptor(channel));
}
