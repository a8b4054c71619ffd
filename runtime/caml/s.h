/* OCaml's C interface: the facts about the system that stubs test. These are what POSIX.1-2008
 * promises, and the runtime needs that anyway. */
#ifndef ML_CAML_S_H
#define ML_CAML_S_H

#define OCAML_OS_TYPE "Unix"
#define POSIX_SIGNALS 1
#define HAS_C99_FLOAT_OPS 1
#define HAS_DIRENT 1
#define HAS_FCHMOD 1
#define HAS_FFS 1
#define HAS_GETCWD 1
#define HAS_GETGROUPS 1
#define HAS_GETHOSTNAME 1
#define HAS_GETRUSAGE 1
#define HAS_GETTIMEOFDAY 1
#define HAS_IPV6 1
#define HAS_LOCALE 1
#define HAS_LOCALE_H 1
#define HAS_LOCKF 1
#define HAS_MKFIFO 1
#define HAS_MKSTEMP 1
#define HAS_MKTIME 1
#define HAS_MMAP 1
#define HAS_NANOSLEEP 1
#define HAS_NICE 1
#define HAS_POSIX_SPAWN 1
#define HAS_PUTENV 1
#define HAS_PWRITE 1
#define HAS_REALPATH 1
#define HAS_REWINDDIR 1
#define HAS_SELECT 1
#define HAS_SETENV_UNSETENV 1
#define HAS_SETITIMER 1
#define HAS_SETSID 1
#define HAS_SIGWAIT 1
#define HAS_SOCKETS 1
#define HAS_SOCKLEN_T 1
#define HAS_STDINT_H 1
#define HAS_SYMLINK 1
#define HAS_SYSTEM 1
#define HAS_SYS_SELECT_H 1
#define HAS_TERMIOS 1
#define HAS_TIMES 1
#define HAS_TRUNCATE 1
#define HAS_UNAME 1
#define HAS_UNISTD 1
#define HAS_UTIME 1
#define HAS_UTIMES 1
#define HAS_WAITPID 1

#endif
