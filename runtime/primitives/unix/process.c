/* The primitives of Unix for processes and their environment. */
#include "runtime/primitives/unix/unix.h"

#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): POSIX has it in no header. */

/* The strings of an array, ending in NULL, in memory that the caller frees. */
static char **unix_strings(value array) {
    ml_buffer buffer = {0};
    size_t count = ML_SIZE(array);
    char **strings = (void *)ml_buffer_room(&buffer, (count + 1) * sizeof *strings);
    for (size_t i = 0; i < count; i++)
        strings[i] = ML_TEXT(ML_FIELD(array, i));
    strings[count] = NULL;
    return strings;
}

value ml_unix_environment(value unit) {
    (void)unit;
    return ml_copy_strings(environ);
}

value ml_unix_putenv(value name, value content) {
    return ml_unix_result(setenv(ML_TEXT(name), ML_TEXT(content), 1));
}

value ml_unix_execve(value path, value arguments, value environment) {
    char **words = unix_strings(arguments), **variables = unix_strings(environment);
    value failure = ml_unix_result(execve(ML_TEXT(path), words, variables));
    free(words);
    free(variables);
    return failure;
}

/* Searches the PATH. The three descriptors, which are above 2, become the standard ones. */
value ml_unix_spawn(value program, value arguments, value environment, value descriptors) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return ML_INT(-error);
    for (int i = 0; i < 3 && error == 0; i++)
        if (ML_FIELD(descriptors, i) != ML_INT(i))
            error =
                posix_spawn_file_actions_adddup2(&actions, ML_C_INT(ML_FIELD(descriptors, i)), i);
    char **words = unix_strings(arguments), **variables = unix_strings(environment);
    pid_t child = 0;
    if (error == 0)
        error = posix_spawnp(&child, ML_TEXT(program), &actions, NULL, words, variables);
    free(words);
    free(variables);
    posix_spawn_file_actions_destroy(&actions);
    return ML_INT(error != 0 ? -error : child);
}

value ml_unix_fork(value unit) {
    (void)unit;
    return ml_unix_result(ML_PARALLEL && ml_fork_together != NULL ? ml_fork_together() : fork());
}

value ml_unix_exit(value code) {
    _exit(ML_C_INT(code));
}

/* Gives the process and its Unix.process_status. */
value ml_unix_waitpid(value flags, value process) {
    static const int wait_flags[] = {WNOHANG, WUNTRACED};
    int status = 0, mode = ml_flags_of_list(flags, wait_flags);
    ml_block();
    intptr_t child = ml_unblocked(waitpid(ML_C_INT(process), &status, mode));
    if (child < 0)
        return ml_unix_result(child);
    value outcome = ml_alloc(1, WIFEXITED(status) ? 0 : WIFSTOPPED(status) ? 2 : 1);
    int signal_number = WIFSTOPPED(status) ? WSTOPSIG(status) : WTERMSIG(status);
    ML_FIELD(outcome, 0) =
        WIFEXITED(status) ? ML_INT(WEXITSTATUS(status)) : ml_signal_of_host(ML_INT(signal_number));
    return ml_pair(ML_INT(child), outcome);
}

value ml_unix_kill(value process, value number) {
    return ml_unix_result(kill(ML_C_INT(process), ML_C_INT(ml_signal_to_host(number))));
}

value ml_unix_pause(value unit) {
    (void)unit;
    ml_block();
    ml_unblocked(pause());
    return ML_INT(errno == EINTR ? 0 : -errno);
}

/* The new priority may be negative, so it comes in an option. */
value ml_unix_nice(value increment) {
    errno = 0;
    int priority = nice(ML_C_INT(increment));
    return priority == -1 && errno != 0 ? ml_unix_result(-1) : ml_some(ML_INT(priority));
}

value ml_unix_setsid(value unit) {
    (void)unit;
    return ml_unix_result(setsid());
}

/* The process, its parent, the real and effective user, and the real and effective group. */
value ml_unix_identities(value unit) {
    const value fields[] = {ML_INT(getpid()),  ML_INT(getppid()), ML_INT(getuid()),
                            ML_INT(geteuid()), ML_INT(getgid()),  ML_INT(getegid())};
    (void)unit;
    return ml_copy_words(fields, sizeof fields, 0);
}

value ml_unix_gethostname(value unit) {
    char name[256] = {0};
    (void)unit;
    return gethostname(name, sizeof name - 1) < 0 ? ml_unix_result(-1) : ml_copy_string(name);
}
