/* A preprocessor's process, and its two temporary files. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for mkdtemp on macOS */
#include "frontend/parsetree/filter.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

extern char **environ;

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

/* Global, because a signal handler cleans it up. It changes only while interrupts are blocked. */
static struct {
    const char *folder, *input, *output;
    pid_t process;
} running;

static void remove_files(void) {
    enum { ATTEMPTS = 3 }; /* A child of the command can still create the output as it dies. */
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        unlink(running.input);
        unlink(running.output);
        if (rmdir(running.folder) == 0)
            break;
    }
}

/* The signal's usual action is back by now, and ends the process when this returns. */
static void interrupt(int number) {
    kill(running.process, number);
    remove_files();
    raise(number);
}

static const char *shell_quoted(const char *word) {
    Text text = {0};
    text_add_char(&text, '\'');
    for (; *word != '\0'; word++)
        text_add(&text, *word == '\'' ? "'\\''" : (char[]){*word, '\0'});
    text_add_char(&text, '\'');
    return text_string(&text);
}

/* These two give why they failed, or NULL. */

static const char *write_input(Text input) {
    FILE *file = fopen(running.input, "wb");
    bool is_written = file != NULL && fwrite(input.bytes, 1, input.length, file) == input.length;
    if (file != NULL && fclose(file) == 0 && is_written)
        return NULL;
    return text_format("cannot write %s: %s", running.input, strerror(errno));
}

/* Interrupts are let in, by the mask `open`, only while the command runs. */
static const char *run_shell(const char *line, const sigset_t *open) {
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, open);
    char *argv[] = {"sh", "-c", (char *)line, NULL};
    int error = posix_spawn(&running.process, "/bin/sh", NULL, &attributes, argv, environ);
    posix_spawnattr_destroy(&attributes);
    if (error != 0)
        return text_format("cannot run /bin/sh: %s", strerror(error));

    struct sigaction before[COUNT_OF(interrupts)];
    struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESETHAND};
    for (int i = 0; i < COUNT_OF(interrupts); i++)
        if (sigaction(interrupts[i], NULL, &before[i]) == 0 && before[i].sa_handler == SIG_DFL)
            sigaction(interrupts[i], &action, NULL);
    sigset_t closed;
    sigprocmask(SIG_SETMASK, open, &closed);
    int status = 0;
    while (waitpid(running.process, &status, 0) < 0 && errno == EINTR)
        continue;
    sigprocmask(SIG_SETMASK, &closed, NULL);
    for (int i = 0; i < COUNT_OF(interrupts); i++)
        sigaction(interrupts[i], &before[i], NULL);

    if (WIFSIGNALED(status))
        return text_format("it was killed by signal %d", WTERMSIG(status));
    return status == 0 ? NULL : text_format("it ended with exit status %d", WEXITSTATUS(status));
}

/* `input` is NULL for a command that reads the file itself, and prints its result. */
static const char *run_in_folder(const char *command, const char *path, const Text *input,
                                 const sigset_t *open, Text *result) {
    const char *parent = getenv("TMPDIR");
    parent = parent == NULL || parent[0] == '\0' ? "/tmp" : parent;
    running.folder = mkdtemp((char *)text_format("%s/mlcc-XXXXXX", parent));
    if (running.folder == NULL)
        return text_format("cannot make a temporary folder in %s: %s", parent, strerror(errno));
    running.input = text_format("%s/input", running.folder);
    running.output = text_format("%s/output", running.folder);
    const char *failure = input == NULL ? NULL : write_input(*input);
    if (failure == NULL)
        failure = run_shell(text_format("%s %s %s%s", command,
                                        shell_quoted(input == NULL ? path : running.input),
                                        input == NULL ? "> " : "", shell_quoted(running.output)),
                            open);
    if (failure == NULL && access(running.output, R_OK) != 0)
        failure = "it wrote no output file";
    if (failure == NULL)
        *result = path_read(running.output);
    remove_files();
    return failure;
}

static Text run(const char *command, const char *path, const Text *input) {
    sigset_t blocked, open;
    sigemptyset(&blocked);
    for (int i = 0; i < COUNT_OF(interrupts); i++)
        sigaddset(&blocked, interrupts[i]);
    sigprocmask(SIG_BLOCK, &blocked, &open);
    Text result = {0};
    const char *failure = run_in_folder(command, path, input, &open, &result);
    sigprocmask(SIG_SETMASK, &open, NULL);
    if (failure != NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the preprocessor `%s` failed on %s: %s", command,
                         path, failure);
    return result;
}

Text filter_file(const char *command, const char *path) {
    return run(command, path, NULL);
}

Text filter_bytes(const char *command, const char *path, Text input) {
    return run(command, path, &input);
}
