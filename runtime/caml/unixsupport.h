/* OCaml's C interface: helpers for system calls. To raise Unix_error, the program must name Unix.
 */
#ifndef ML_CAML_UNIXSUPPORT_H
#define ML_CAML_UNIXSUPPORT_H

#include <unistd.h>

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

#define UNIX_BUFFER_SIZE 65536

/* Of a Unix.dir_handle. It is NULL once the handle is closed. */
#define DIR_Val(handle) (*(DIR **)&Field(handle, 0))

/* In place of `argument`, which is an OCaml string. */
#define Nothing ((value)0)

CAMLnoreturn_start void caml_unix_error(int number, const char *function, value argument);

/* The same for the number in errno. */
CAMLnoreturn_start void caml_uerror(const char *function, value argument);

/* Raises ENOENT if the path holds a NUL. */
void caml_unix_check_path(value path, const char *function);

/* Between errno and Unix.error. */
value caml_unix_error_of_code(int number);
int caml_unix_code_of_unix_error(value error);

/* The names of OCaml 4. */
CAMLnoreturn_start void unix_error(int number, const char *function, value argument);
CAMLnoreturn_start void uerror(const char *function, value argument);
value unix_error_of_code(int number);
int code_of_unix_error(value error);

/* A copy of an array of strings, ending in NULL. It raises EINVAL if one of them holds a NUL. */
char **cstringvect(value strings, const char *function);
void cstringvect_free(char **texts);

/* What an optional argument ?cloexec asks for, and what it stands for when it is absent. */
int unix_cloexec_p(value option);
extern int unix_cloexec_default;

void unix_set_cloexec(int descriptor, const char *function, value argument);
void unix_clear_cloexec(int descriptor, const char *function, value argument);

/* As Unix.descr_of_in_channel, for a channel of either direction. */
value caml_channel_descriptor(value channel);

ML_END_C

#endif
