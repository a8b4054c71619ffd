/* Catching an invalid access to memory, and telling an overflow of the stack from a bug. */
#define _DEFAULT_SOURCE
#include "driver/system/faults.h"

#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/diagnostic.h"

enum { HANDLER_STACK_BYTES = 1 << 16 };

/* A signal handler takes no context. */
static struct {
    uintptr_t start, bytes;
    char message[160]; /* a handler cannot format it */
} watched;

static _Noreturn void die(const char *message, ExitCode code) {
    ssize_t written = write(STDERR_FILENO, message, strlen(message));
    (void)written;
    _exit((int)code);
}

static void report_fault(int number, siginfo_t *fault, void *context) {
    (void)number, (void)context;
    if ((uintptr_t)fault->si_addr - watched.start < watched.bytes)
        die(watched.message, EXIT_PROGRAM_ERROR);
    die("mlcc: internal error: invalid memory access\n", EXIT_BUG);
}

void faults_report(void) {
    stack_t handler_stack = {.ss_sp = malloc(HANDLER_STACK_BYTES), .ss_size = HANDLER_STACK_BYTES};
    struct sigaction action = {.sa_sigaction = report_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    if (handler_stack.ss_sp != NULL && sigaltstack(&handler_stack, NULL) == 0) {
        sigaction(SIGSEGV, &action, NULL);
        sigaction(SIGBUS, &action, NULL);
    }
}

void faults_stop_reporting(void) {
    signal(SIGSEGV, SIG_DFL);
    signal(SIGBUS, SIG_DFL);
}

void faults_watch_stack(const char *guard, size_t guard_bytes, size_t stack_bytes) {
    watched.start = (uintptr_t)guard;
    watched.bytes = guard_bytes;
    snprintf(watched.message, sizeof watched.message,
             "mlcc: error: the program is nested too deeply for the limit of %zu MiB on the "
             "compiler's stack\n",
             stack_bytes >> 20);
}
