/* OCaml's C interface: what every header of this folder needs, also to be read as C++. That is the
 * basic types, attributes, assertions and fatal errors. */
#ifndef ML_CAML_BASICS_H
#define ML_CAML_BASICS_H

/* Stubs count on OCaml's headers to include these. */
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/caml/m.h"
#include "runtime/caml/s.h"

#ifdef __cplusplus
#define ML_BEGIN_C extern "C" {
#define ML_END_C }
/* The runtime's own headers are C11. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define _Static_assert static_assert
#define _Noreturn
/* NOLINTEND(bugprone-reserved-identifier) */
#else
#define ML_BEGIN_C
#define ML_END_C
#endif

ML_BEGIN_C

#include "runtime/control/foreign.h"

#ifdef __cplusplus
#undef _Static_assert
#undef _Noreturn
#endif

typedef intptr_t intnat;
typedef uintptr_t uintnat;

#define Caml_inline static inline

typedef size_t asize_t;

/* The layout of Caml_state is in runtime/control/foreign.h. */
#define Caml_state_field(field) (Caml_state->field)
#define caml_local_roots Caml_state_field(local_roots)

#define CAMLprim
#define CAMLexport
#define CAMLextern extern
#define CAMLDLLIMPORT

#ifdef __GNUC__
#define Noreturn __attribute__((noreturn))
#define CAMLnoreturn_start Noreturn
#define CAMLunused __attribute__((unused))
#define CAMLweakdef __attribute__((weak))
#define CAMLalign(bytes) __attribute__((aligned(bytes)))
#else
#define Noreturn
#define CAMLnoreturn_start _Noreturn
#define CAMLunused
#define CAMLweakdef
#define CAMLalign(bytes) _Alignas(bytes)
#endif

#define CAMLnoreturn_end
#define CAMLunused_start CAMLunused
#define CAMLunused_end

#ifdef __cplusplus
#define CAML_STATIC_ASSERT(condition) static_assert(condition, #condition)
#else
#define CAML_STATIC_ASSERT(condition) _Static_assert(condition, #condition)
#endif

/* Calls the hook, or if that is NULL prints the message. Then it aborts. */
CAMLnoreturn_start void caml_fatal_error(const char *format, ...);
extern void (*caml_fatal_error_hook)(char *format, va_list arguments);

CAMLnoreturn_start void caml_failed_assert(const char *condition, const char *file, int line);

#ifdef DEBUG
#define CAMLassert(condition) \
    ((condition) ? (void)0 : caml_failed_assert(#condition, __FILE__, __LINE__))
#else
#define CAMLassert(condition) ((void)0)
#endif

/* Each stores the result as far as a word holds it, and gives whether that is not the true one. */

ML_INLINE int caml_uadd_overflow(uintnat left, uintnat right, uintnat *sum) {
    *sum = left + right;
    return right > UINTPTR_MAX - left;
}

ML_INLINE int caml_usub_overflow(uintnat left, uintnat right, uintnat *difference) {
    *difference = left - right;
    return right > left;
}

ML_INLINE int caml_umul_overflow(uintnat left, uintnat right, uintnat *product) {
    *product = left * right;
    return left != 0 && right > UINTPTR_MAX / left;
}

/* The names that stand for wide characters on Windows. */

typedef char char_os;

#define access_os access
#define chdir_os chdir
#define chmod_os chmod
#define clock_os clock
#define execv_os execv
#define execve_os execve
#define execvp_os execvp
#define execvpe_os execvpe
#define fopen_os fopen
#define getcwd_os getcwd
#define mkdir_os mkdir
#define mktemp_os mktemp
#define open_os open
#define putenv_os putenv
#define rename_os rename
#define rmdir_os rmdir
#define sscanf_os sscanf
#define stat_os stat
#define strcmp_os strcmp
#define strcpy_os strcpy
#define strlen_os strlen
#define system_os system
#define unlink_os unlink
#define caml_stat_strdup_os caml_stat_strdup
#define caml_stat_strconcat_os caml_stat_strconcat
#define caml_stat_strdup_to_os caml_stat_strdup
#define caml_stat_strdup_of_os caml_stat_strdup
#define caml_copy_string_of_os caml_copy_string

ML_END_C

#endif
