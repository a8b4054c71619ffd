/* Switching to a large stack. */
#define _DEFAULT_SOURCE
#include "driver/system/stack.h"

#include <gc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "config.h"
#include "driver/system/faults.h"
#include "runtime/heap/boehm.h"
#include "support/memory.h"

#ifdef HAVE_MAKECONTEXT
#include <ucontext.h>
#endif
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    STACK_BYTES = 1 << 30, /* only reserved: a page costs nothing until it is used */
    GUARD_BYTES = 1 << 20  /* larger than any frame */
};

/* makecontext passes no pointers. */
static struct {
    int (*body)(int argc, char **argv);
    int argc;
    char **argv;
} task;

static _Noreturn void run_task(void) {
    memory_start();
    faults_report();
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
    faults_watch_stack(stack, GUARD_BYTES, size);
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

void stack_wipe(void) {
    void (*volatile wipe)(void) = ml_boehm_wipe_stack;
    wipe();
}

void stack_run(int (*body)(int argc, char **argv), int argc, char **argv) {
    task.body = body;
    task.argc = argc;
    task.argv = argv;
#ifdef HAVE_MAKECONTEXT
    run_task_on_new_stack();
#endif
    run_task();
}
