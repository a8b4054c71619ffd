/* Running a child between two pipes. */
#define _GNU_SOURCE
#include "driver/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/diagnostic.h"
#include "support/memory.h"

enum { READ_END, WRITE_END };
enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127, EXIT_SIGNALLED = 128 };

int process_count_cores(void) {
#if defined(CPU_COUNT) && !defined(__wasm__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : (int)count;
}

char **process_argv(StringList words) {
    char **argv = NEW_ARRAY(char *, words.count + 1);
    EACH (const char *, word, words)
        argv[word_index] = memory_copy_string(word, strlen(word));
    return argv;
}

const char *process_describe_status(int status) {
    if (WIFSIGNALED(status))
        return text_format("signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    return text_format("exit status %d", WEXITSTATUS(status));
}

/* False at the end of the file. */
static bool read_more(int descriptor, Text *text) {
    char block[1 << 16];
    ssize_t count = read(descriptor, block, sizeof block);
    if (count > 0)
        text_add_bytes(text, block, (size_t)count);
    return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

/* Feeds the child and collects what it writes, until it closes its output. Closes both pipes. */
static Text exchange(int to_child, int from_child, SharedInput *input) {
    Text output = {0};
    size_t sent = 0;
    bool is_listening = true;
    fcntl(to_child, F_SETFL, O_NONBLOCK);
    for (;;) {
        bool has_unsent = sent < input->seen.length;
        if (to_child >= 0 && (!is_listening || (input->has_ended && !has_unsent))) {
            close(to_child);
            to_child = -1;
        }
        struct pollfd ready[] = {{from_child, POLLIN, 0},
                                 {has_unsent ? to_child : -1, POLLOUT, 0},
                                 {has_unsent || to_child < 0 ? -1 : STDIN_FILENO, POLLIN, 0}};
        poll(ready, COUNT_OF(ready), -1);
        if (ready[0].revents != 0 && !read_more(from_child, &output))
            break;
        if (ready[1].revents != 0) {
            ssize_t count = write(to_child, input->seen.bytes + sent, input->seen.length - sent);
            sent += count > 0 ? (size_t)count : 0;
            is_listening = count >= 0 || errno != EPIPE;
        }
        if (ready[2].revents != 0)
            input->has_ended = !read_more(STDIN_FILENO, &input->seen);
    }
    if (to_child >= 0)
        close(to_child);
    close(from_child);
    return output;
}

/* The status of a child is lost if SIGCHLD is ignored, as mlcc's parent may have left it. */
static void keep_children(void) {
    struct sigaction action;
    if (sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        signal(SIGCHLD, SIG_DFL);
}

static void adopt(const int pipe_ends[2], int end, int descriptor) {
    dup2(pipe_ends[end], descriptor);
    for (int i = READ_END; i <= WRITE_END; i++)
        if (pipe_ends[i] != descriptor)
            close(pipe_ends[i]);
}

Outcome process_capture(int (*body)(const void *context), const void *context, SharedInput *input) {
    int in[2], out[2];
    pid_t child;
    input->has_ended |= fcntl(STDIN_FILENO, F_GETFD) < 0;
    fflush(NULL);
    keep_children();
    if (pipe(in) != 0 || pipe(out) != 0 || (child = fork()) < 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot start a process: %s", strerror(errno));
    if (child == 0) {
        adopt(in, READ_END, STDIN_FILENO);
        adopt(out, WRITE_END, STDOUT_FILENO);
        exit(body(context));
    }
    close(in[READ_END]);
    close(out[WRITE_END]);
    void (*on_broken_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    Outcome outcome = {.output = exchange(in[WRITE_END], out[READ_END], input)};
    signal(SIGPIPE, on_broken_pipe);
    waitpid(child, &outcome.status, 0);
    return outcome;
}

void process_become(StringList command) {
    fflush(NULL);
    execvp(command.items[0], process_argv(command));
    int error = errno;
    fprintf(stderr, "mlcc: error: cannot run %s: %s\n", command.items[0], strerror(error));
    _exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

static int become(const void *command) {
    process_become(*(const StringList *)command);
}

static int become_quietly(const void *command) {
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    return become(command);
}

Outcome process_ask(StringList command, bool is_quiet) {
    return process_capture(is_quiet ? become_quietly : become, &command,
                           &(SharedInput){.has_ended = true});
}

int process_run(StringList command) {
    fflush(NULL);
    keep_children();
    pid_t child = fork();
    if (child == 0)
        process_become(command);
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot start a process: %s", strerror(errno));
    return status;
}

int process_exit_code(int status) {
    return WIFSIGNALED(status) ? EXIT_SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}
