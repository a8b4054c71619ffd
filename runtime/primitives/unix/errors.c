/* Between errno and the constructors of Unix.error. */
#include "runtime/primitives/unix/unix.h"

/* clang-format off */
#define UNIX_ERRORS(X) \
    X(E2BIG) X(EACCES) X(EAGAIN) X(EBADF) X(EBUSY) X(ECHILD) X(EDEADLK) X(EDOM) X(EEXIST) \
    X(EFAULT) X(EFBIG) X(EINTR) X(EINVAL) X(EIO) X(EISDIR) X(EMFILE) X(EMLINK) X(ENAMETOOLONG) \
    X(ENFILE) X(ENODEV) X(ENOENT) X(ENOEXEC) X(ENOLCK) X(ENOMEM) X(ENOSPC) X(ENOSYS) X(ENOTDIR) \
    X(ENOTEMPTY) X(ENOTTY) X(ENXIO) X(EPERM) X(EPIPE) X(ERANGE) X(EROFS) X(ESPIPE) X(ESRCH) \
    X(EXDEV) X(EWOULDBLOCK) X(EINPROGRESS) X(EALREADY) X(ENOTSOCK) X(EDESTADDRREQ) X(EMSGSIZE) \
    X(EPROTOTYPE) X(ENOPROTOOPT) X(EPROTONOSUPPORT) X(ESOCKTNOSUPPORT) X(EOPNOTSUPP) \
    X(EPFNOSUPPORT) X(EAFNOSUPPORT) X(EADDRINUSE) X(EADDRNOTAVAIL) X(ENETDOWN) X(ENETUNREACH) \
    X(ENETRESET) X(ECONNABORTED) X(ECONNRESET) X(ENOBUFS) X(EISCONN) X(ENOTCONN) X(ESHUTDOWN) \
    X(ETOOMANYREFS) X(ETIMEDOUT) X(ECONNREFUSED) X(EHOSTDOWN) X(EHOSTUNREACH) X(ELOOP) \
    X(EOVERFLOW)
/* clang-format on */
#define UNIX_ERROR_NUMBER(name) name,
#define UNIX_ERROR_NAME(name) #name,
static const int unix_errors[] = {UNIX_ERRORS(UNIX_ERROR_NUMBER)};
static const char *const unix_error_names[] = {UNIX_ERRORS(UNIX_ERROR_NAME)};

value ml_unix_error(value number) {
    for (size_t i = 0; i < sizeof unix_errors / sizeof *unix_errors; i++)
        if (unix_errors[i] == ML_C_INT(number))
            return ML_INT(i);
    return ml_copy_words(&number, sizeof number, 0);
}

value ml_unix_error_name(value constant) {
    return ml_copy_string(unix_error_names[ML_UNTAG(constant)]);
}

int ml_unix_errno(value error) {
    return ML_IS_INT(error) ? unix_errors[ML_UNTAG(error)] : ML_C_INT(ML_FIELD(error, 0));
}

value ml_unix_error_message(value error) {
    return ml_copy_string(strerror(ml_unix_errno(error)));
}
