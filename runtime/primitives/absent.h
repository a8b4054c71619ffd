/* The calls that WebAssembly lacks. Emscripten leaves some of them out, and only imitates others:
 * its dup opens the file again, and its fsync does nothing. So none of them is made, and each fails
 * with ENOSYS. docs/webassembly.md lists what that means for a program. */
#ifndef ML_ABSENT_H
#define ML_ABSENT_H

#include "runtime/primitives/posix.h"

#ifdef __wasm__

/* Their declarations must come before the macros. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <netdb.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define ML_ABSENT_GIVING(result, call) ((void)sizeof(call), errno = ENOSYS, result)
#define ML_ABSENT(call) ML_ABSENT_GIVING(-1, call)

/* Processes. */
#define execve(...) ML_ABSENT(execve(__VA_ARGS__))
#define fork() ML_ABSENT(fork())
#define nice(...) ML_ABSENT(nice(__VA_ARGS__))
#define pipe(...) ML_ABSENT(pipe(__VA_ARGS__))
#define posix_spawnp(...) ML_ABSENT_GIVING(ENOSYS, posix_spawnp(__VA_ARGS__))
#define setsid() ML_ABSENT(setsid())
#define system(...) ML_ABSENT(system(__VA_ARGS__))
#define waitpid(...) ML_ABSENT(waitpid(__VA_ARGS__))

/* Signals. */
#define alarm(...) ML_ABSENT(alarm(__VA_ARGS__))
#define getitimer(...) ML_ABSENT(getitimer(__VA_ARGS__))
#define kill(...) ML_ABSENT(kill(__VA_ARGS__))
#define pause() ML_ABSENT(pause())
#define setitimer(...) ML_ABSENT(setitimer(__VA_ARGS__))
#define sigsuspend(...) ML_ABSENT(sigsuspend(__VA_ARGS__))
#define sigwait(...) ML_ABSENT_GIVING(ENOSYS, sigwait(__VA_ARGS__))

/* Sockets. The other calls need one. */
#define getaddrinfo(...) ML_ABSENT_GIVING(EAI_SYSTEM, getaddrinfo(__VA_ARGS__))
#define gethostbyaddr(...) ML_ABSENT_GIVING(NULL, gethostbyaddr(__VA_ARGS__))
#define gethostbyname(...) ML_ABSENT_GIVING(NULL, gethostbyname(__VA_ARGS__))
#define socket(...) ML_ABSENT(socket(__VA_ARGS__))
#define socketpair(...) ML_ABSENT(socketpair(__VA_ARGS__))

/* Descriptors and files. */
#define dup2(...) ML_ABSENT(dup2(__VA_ARGS__))
#define fcntl(...) ML_ABSENT(fcntl(__VA_ARGS__))
#define fsync(...) ML_ABSENT(fsync(__VA_ARGS__))
#define linkat(...) ML_ABSENT(linkat(__VA_ARGS__))
#define mkfifo(...) ML_ABSENT(mkfifo(__VA_ARGS__))
#define poll(...) ML_ABSENT(poll(__VA_ARGS__))
#define tcgetattr(...) ML_ABSENT(tcgetattr(__VA_ARGS__))
#define utimensat(...) ML_ABSENT(utimensat(__VA_ARGS__))

/* Privileges. */
#define chroot(...) ML_ABSENT(chroot(__VA_ARGS__))
#define initgroups(...) ML_ABSENT(initgroups(__VA_ARGS__))
#define setgid(...) ML_ABSENT(setgid(__VA_ARGS__))
#define setgroups(...) ML_ABSENT(setgroups(__VA_ARGS__))
#define setuid(...) ML_ABSENT(setuid(__VA_ARGS__))

#endif

#endif
