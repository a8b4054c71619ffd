/* Executing a descriptor. Some systems cannot, and none can do it for a script, since the script's
 * interpreter has to open it. Then the program runs from a copy, which another process removes. */
#define _XOPEN_SOURCE 700
#include "driver/system/nameless.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "config.h"
#include "driver/system/scratch.h"
#include "support/text.h"

extern char **environ;

/* Above the descriptors that a program or a script is likely to use. */
enum { LEAST_DESCRIPTOR = 20 };

static bool copy_file(int from, int to) {
    char block[1 << 16];
    ssize_t count;
    for (off_t done = 0; (count = pread(from, block, sizeof block, done)) > 0; done += count)
        if ((count = write(to, block, (size_t)count)) < 0)
            break;
    return count == 0;
}

/* It has a session of its own, so an interrupt does not end it, and keeps nothing else open. */
static _Noreturn void remove_at_end_of_pipe(const char *path, int pipe_end, int last_descriptor) {
    setsid();
    for (int descriptor = 0; descriptor <= last_descriptor; descriptor++)
        if (descriptor != pipe_end)
            close(descriptor);
    char byte;
    while (read(pipe_end, &byte, 1) < 0 && errno == EINTR)
        continue;
    _exit(unlink(path) != 0);
}

/* The program inherits one end of a pipe, which closes however it ends. The process that waits for
 * that is a grandchild, so the program does not find it among its own children. */
static bool remove_after_exit(const char *path) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    int held = fcntl(ends[1], F_DUPFD, LEAST_DESCRIPTOR);
    close(ends[1]);
    pid_t child = held < 0 ? -1 : fork();
    if (child == 0 && fork() == 0)
        remove_at_end_of_pipe(path, ends[0], held);
    if (child == 0)
        _exit(0);
    close(ends[0]);
    if (child > 0)
        waitpid(child, NULL, 0);
    return child > 0;
}

static void execute_copy(int descriptor, char **argv) {
    char *path = (char *)text_format("%s/mlcc-run-XXXXXX", scratch_parent());
    int copy = mkstemp(path);
    if (copy < 0)
        return;
    if (copy_file(descriptor, copy) && fchmod(copy, 0700) == 0 && close(copy) == 0 &&
        remove_after_exit(path))
        execve(path, argv, environ);
    int error = errno;
    unlink(path);
    errno = error;
}

void nameless_execute(int descriptor, char **argv) {
#ifdef HAVE_FEXECVE
    char start = 0;
    if (pread(descriptor, &start, 1, 0) == 1 && start != '#') {
        fexecve(descriptor, argv, environ);
        /* On Linux it may need /proc. */
        if (errno != ENOENT && errno != ENOSYS)
            return;
    }
#endif
    execute_copy(descriptor, argv);
}
