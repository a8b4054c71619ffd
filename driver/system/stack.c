/* Switching to a large stack, and telling its overflow from other faults. */
#define _DEFAULT_SOURCE
#include "driver/system/stack.h"

#include <gc.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "config.h"
#include "support/diagnostic.h"
#include "support/memory.h"

#ifdef HAVE_MAKECONTEXT
#include <ucontext.h>
#endif
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    STACK_BYTES = 1 << 30, /* only reserved: a page costs nothing until it is used */
    GUARD_BYTES = 1 << 20, /* larger than any frame */
    HANDLER_STACK_BYTES = 1 << 16
};

/* makecontext passes no pointers, and a signal handler takes no context. */
static struct {
    int (*body)(int argc, char **argv);
    int argc;
    char **argv;
    char *guard;
    char overflow_message[160]; /* a handler cannot format it */
} task;

static _Noreturn void die(const char *message, ExitCode code) {
    ssize_t written = write(STDERR_FILENO, message, strlen(message));
    (void)written;
    _exit((int)code);
}

static void report_fault(int number, siginfo_t *fault, void *context) {
    (void)number, (void)context;
    if (task.guard != NULL && (uintptr_t)fault->si_addr - (uintptr_t)task.guard < GUARD_BYTES)
        die(task.overflow_message, EXIT_PROGRAM_ERROR);
    die("mlcc: internal error: invalid memory access\n", EXIT_BUG);
}

static void report_faults(void) {
    stack_t handler_stack = {.ss_sp = malloc(HANDLER_STACK_BYTES), .ss_size = HANDLER_STACK_BYTES};
    struct sigaction action = {.sa_sigaction = report_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    if (handler_stack.ss_sp != NULL && sigaltstack(&handler_stack, NULL) == 0) {
        sigaction(SIGSEGV, &action, NULL);
        sigaction(SIGBUS, &action, NULL);
    }
}

void stack_stop_reporting_faults(void) {
    signal(SIGSEGV, SIG_DFL);
    signal(SIGBUS, SIG_DFL);
}

static _Noreturn void run_task(void) {
    memory_start();
    report_faults();
    exit(task.body(task.argc, task.argv));
}

#ifdef HAVE_MAKECONTEXT
/* Under a cap on the address space, most of it is left for the heap. */
static size_t affordable_size(void) {
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur / 4 < STACK_BYTES)
        return cap.rlim_cur / 4 / GUARD_BYTES * GUARD_BYTES;
    return STACK_BYTES;
}

/* Returns only if there is no other stack to be had. */
static void run_task_on_new_stack(void) {
    static ucontext_t context;
    if (getcontext(&context) != 0)
        return;
    size_t size = affordable_size();
    char *stack = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED || mprotect(stack, GUARD_BYTES, PROT_NONE) != 0)
        return;
    task.guard = stack;
    snprintf(task.overflow_message, sizeof task.overflow_message,
             "mlcc: error: the program is nested too deeply for the limit of %zu MiB on the "
             "compiler's stack\n",
             size >> 20);
    context.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    makecontext(&context, run_task, 0);
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = stack + size});
#ifdef __SANITIZE_ADDRESS__
    /* ASan cleans up after a longjmp only on a stack that it knows. */
    __sanitizer_start_switch_fiber(NULL, stack, size);
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
#endif
    setcontext(&context);
}
#endif

void stack_run(int (*body)(int argc, char **argv), int argc, char **argv) {
    task.body = body;
    task.argc = argc;
    task.argv = argv;
#ifdef HAVE_MAKECONTEXT
    run_task_on_new_stack();
#endif
    run_task();
}
