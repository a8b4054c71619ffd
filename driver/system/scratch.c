/* The temporary folder and its jobs. Interrupts are blocked while the folder exists and are taken
 * when mlcc waits for a job, so nothing is cleaned up inside a signal handler. */
#define _XOPEN_SOURCE 700
#include "driver/system/scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/system/process.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/name.h"
#include "support/path.h"
#include "support/target.h"

extern char **environ;

typedef struct {
    pid_t process; /* leads a group of its own, which holds the C compiler's helpers too */
    Job job;
} RunningJob;

/* Global, because it is cleaned up at exit. */
static struct {
    const char *folder; /* NULL when closed */
    bool verbose, shows_progress;
    sigset_t awaited, mask_before;
    VECTOR(RunningJob) running;
} scratch;

/* A signal that is ignored may be discarded even while it is blocked, so SIGCHLD gets a handler. */
static void do_nothing(int number) {
    (void)number;
}

static void block_signals(void) {
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART}, NULL);
    sigemptyset(&scratch.awaited);
    sigaddset(&scratch.awaited, SIGCHLD);
    for (int i = 0; i < COUNT_OF(interrupts); i++) {
        struct sigaction action;
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&scratch.awaited, interrupts[i]);
    }
    sigprocmask(SIG_BLOCK, &scratch.awaited, &scratch.mask_before);
}

const char *scratch_parent(void) {
    const char *parent = getenv("TMPDIR");
    return parent == NULL || parent[0] == '\0' ? "/tmp" : parent;
}

void scratch_open(const char *key, bool verbose) {
    const char *parent = scratch_parent();
    scratch.verbose = verbose;
    atexit(scratch_close);
    block_signals();
    for (unsigned attempt = 0; scratch.folder == NULL; attempt++) {
        const char *folder = text_format("%s/mlcc-%08x-%u", parent, name_of(key)->hash, attempt);
        if (mkdir(folder, 0700) == 0)
            scratch.folder = folder;
        else if (errno != EEXIST)
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot make a temporary folder in %s: %s", parent,
                             strerror(errno));
    }
}

const char *scratch_path(const char *name) {
    return text_format("%s/%s", scratch.folder, name);
}

static void show_progress(int done, int count) {
    if (count > 2 && !scratch.verbose && isatty(STDERR_FILENO)) {
        fprintf(stderr, "mlcc: compiled %d of %d C files\r", done, count);
        scratch.shows_progress = true;
    }
}

static void hide_progress(void) {
    if (scratch.shows_progress)
        fprintf(stderr, "%40s\r", "");
    scratch.shows_progress = false;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void scratch_close(void) {
    enum { OPEN_FOLDERS = 8, ATTEMPTS = 3 };
    if (scratch.folder == NULL)
        return;
    hide_progress();
    EACH (RunningJob, running, scratch.running)
        kill(-running.process, SIGKILL);
    while (scratch.running.count > 0)
        waitpid(POP(scratch.running).process, NULL, 0);
    /* A helper of a job can still create a file as it dies. */
    for (int attempt = 0; attempt < ATTEMPTS; attempt++)
        if (nftw(scratch.folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0)
            break;
    scratch.folder = NULL;
    sigprocmask(SIG_SETMASK, &scratch.mask_before, NULL);
}

/* A job keeps its own temporary files in the scratch folder, so they go when it is killed. Messages
 * that are to be explained must be in English. */
static char **job_environment(Job job) {
    StringList settings = {0};
    PUSH(settings, text_format("TMPDIR=%s", scratch.folder));
    if (job.explain != NULL)
        PUSH(settings, "LC_ALL=C");
    for (char **setting = environ; *setting != NULL; setting++)
        if (!text_starts_with(*setting, "TMPDIR=") &&
            (job.explain == NULL || !text_starts_with(*setting, "LC_ALL=")))
            PUSH(settings, *setting);
    return process_argv(settings);
}

static const char *messages_path(void) {
    return scratch_path("messages");
}

static void pass_messages_on(Job job, bool has_failed) {
    Text messages = path_read(messages_path());
    fputs(text_string(&messages), stderr);
    if (has_failed)
        job.explain(text_string(&messages), job.context);
}

static void start(Job job) {
    if (scratch.verbose)
        EACH (const char *, word, job.command)
            fprintf(stderr, "%s%c", word, word_index + 1 < job.command.count ? ' ' : '\n');
    /* A group that is not in the foreground may still write its messages to the terminal. */
    sigset_t mask = scratch.mask_before;
    sigaddset(&mask, SIGTTOU);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &mask);
    /* Standard output is the program's, under --run. */
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (job.explain != NULL || job.is_silent)
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, messages_path(),
                                         O_WRONLY | O_CREAT | O_TRUNC, 0600);
    if (!job.keeps_output)
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t process = 0;
    char **argv = process_argv(job.command);
    int error = HOST_IS_WASM ? ENOSYS
                             : posix_spawnp(&process, argv[0], &actions, &attributes, argv,
                                            job_environment(job));
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (error != 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot run %s: %s", argv[0], strerror(error));
    PUSH(scratch.running, (RunningJob){process, job});
}

/* Whether a job had ended. */
static bool reap(Job *job, int *status) {
    EACH (RunningJob, running, scratch.running) {
        if (waitpid(running.process, status, WNOHANG) != running.process)
            continue;
        RunningJob last = POP(scratch.running);
        scratch.running.items[running_index] = last;
        *job = running.job;
        return true;
    }
    return false;
}

/* Gives the status of the next job to end. */
static int await_one(Job *job) {
    int status;
    while (!reap(job, &status)) {
        int number;
        if (sigwait(&scratch.awaited, &number) == 0 && number != SIGCHLD) {
            scratch_close();
            raise(number);
            _exit(128 + number);
        }
    }
    return status;
}

static void await_success(void) {
    Job job;
    int status = await_one(&job);
    if (job.explain != NULL)
        pass_messages_on(job, status != 0);
    if (status == 0 && job.conclude != NULL)
        job.conclude(job.context);
    if (status == 0)
        return;
    hide_progress();
    diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s failed: %s ended with %s", job.purpose,
                     job.command.items[0], process_describe_status(status));
}

int scratch_try(Job job) {
    start(job);
    return await_one(&job);
}

static int heaviest_first(const void *left, const void *right) {
    size_t one = ((const Job *)left)->weight, other = ((const Job *)right)->weight;
    return (one < other) - (one > other);
}

void scratch_run(JobList jobs, int limit) {
    if (jobs.count > 0)
        qsort(jobs.items, (size_t)jobs.count, sizeof(Job), heaviest_first);
    for (int started = 0, done = 0; done < jobs.count; done++) {
        while (started < jobs.count && scratch.running.count < limit)
            start(jobs.items[started++]);
        await_success();
        show_progress(done + 1, jobs.count);
    }
    hide_progress();
}
