/* Raising and describing exceptions in C stubs. */
#include "runtime/caml/fail.h"

#include "runtime/caml/alloc.h"
#include "runtime/caml/backtrace.h"
#include "runtime/caml/memory.h"
#include "runtime/caml/printexc.h"
#include "runtime/primitives.h"

value ml_caml_checked(value result) {
    if (result == ML_RAISED)
        caml_raise(ml_foreign_take_exception());
    return result;
}

value ml_caml_marked(value result) {
    return result == ML_RAISED ? Make_exception_result(ml_foreign_take_exception()) : result;
}

void (*caml_fatal_error_hook)(char *format, va_list arguments);

void caml_fatal_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (caml_fatal_error_hook != NULL) {
        caml_fatal_error_hook((char *)format, arguments);
    } else {
        (void)fputs("Fatal error: ", stderr);
        (void)vfprintf(stderr, format, arguments);
        (void)fputc('\n', stderr);
    }
    va_end(arguments);
    abort();
}

void caml_failed_assert(const char *condition, const char *file, int line) {
    caml_fatal_error("%s:%d: assertion failed: %s", file, line, condition);
}

void caml_record_backtraces(int is_wanted) {
    ml_backtrace_record(Val_bool(is_wanted));
}

char *caml_format_exception(value exception) {
    return caml_stat_strdup(String_val(ml_exception_describe(exception)));
}

void caml_raise(value exception) {
    ml_foreign_raise(exception);
}

void caml_raise_constant(value constructor) {
    caml_raise(constructor);
}

void caml_raise_with_args(value constructor, int count, value *arguments) {
    value exception = caml_alloc_tuple((mlsize_t)count + 1);
    Field(exception, 0) = constructor;
    for (int i = 0; i < count; i++)
        Field(exception, i + 1) = arguments[i];
    caml_raise(exception);
}

void caml_raise_with_arg(value constructor, value argument) {
    caml_raise_with_args(constructor, 1, &argument);
}

void caml_raise_with_string(value constructor, const char *message) {
    caml_raise_with_arg(constructor, caml_copy_string(message));
}

void caml_failwith(const char *message) {
    caml_raise_with_string(ML_EXCEPTION(Failure), message);
}

void caml_failwith_value(value message) {
    caml_raise_with_arg(ML_EXCEPTION(Failure), message);
}

void caml_invalid_argument(const char *message) {
    caml_raise_with_string(ML_EXCEPTION(Invalid_argument), message);
}

void caml_invalid_argument_value(value message) {
    caml_raise_with_arg(ML_EXCEPTION(Invalid_argument), message);
}

void caml_raise_sys_error(value message) {
    caml_raise_with_arg(ML_EXCEPTION(Sys_error), message);
}

void caml_array_bound_error(void) {
    caml_invalid_argument("index out of bounds");
}

void caml_raise_end_of_file(void) {
    caml_raise(ML_EXCEPTION(End_of_file));
}

void caml_raise_not_found(void) {
    caml_raise(ML_EXCEPTION(Not_found));
}

void caml_raise_out_of_memory(void) {
    caml_raise(ML_EXCEPTION(Out_of_memory));
}

void caml_raise_stack_overflow(void) {
    caml_raise(ML_EXCEPTION(Stack_overflow));
}

void caml_raise_sys_blocked_io(void) {
    caml_raise(ML_EXCEPTION(Sys_blocked_io));
}

void caml_raise_zero_divide(void) {
    caml_raise(ML_EXCEPTION(Division_by_zero));
}
