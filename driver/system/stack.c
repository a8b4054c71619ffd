/* Switching to a large stack: with makecontext, or where there is none, in a thread. */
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
#include "support/target.h"

#ifdef HAVE_MAKECONTEXT
#include <ucontext.h>
#else
#include <pthread.h>
#include <signal.h>
#endif
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif
#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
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
    if (!HOST_IS_WASM)
        faults_report();
    exit(task.body(task.argc, task.argv));
}

#ifdef HAVE_MAKECONTEXT
/* Returns only if it fails. */
static void run_task_on(char *stack, size_t size) {
    static ucontext_t context;
    if (getcontext(&context) != 0)
        return;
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
#else
static void *run_task_in_thread(void *signal_mask) {
    pthread_sigmask(SIG_SETMASK, signal_mask, NULL);
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = __builtin_frame_address(0)});
    run_task();
}

/* Returns only if it fails. The first thread does nothing more, and leaves all signals to the new
 * one, which Boehm GC takes for the main thread. */
static void run_task_on(char *stack, size_t size) {
    pthread_attr_t attributes;
    pthread_t thread;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    if (pthread_attr_init(&attributes) == 0 &&
        pthread_attr_setstack(&attributes, stack, size) == 0 &&
        pthread_create(&thread, &attributes, run_task_in_thread, &before) == 0)
        pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
#endif

/* Under a cap on the address space, most of it is left for the heap. */
static size_t affordable_size(void) {
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur / 4 < STACK_BYTES)
        return cap.rlim_cur / 4 / GUARD_BYTES * GUARD_BYTES;
    return STACK_BYTES;
}

/* Returns only if there is no other stack to be had. */
static void run_task_on_new_stack(void) {
    size_t size = affordable_size();
    char *stack = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED || mprotect(stack, GUARD_BYTES, PROT_NONE) != 0)
        return;
    faults_watch_stack(stack, GUARD_BYTES, size);
    run_task_on(stack, size);
}

void stack_wipe(void) {
    void (*volatile wipe)(void) = ml_boehm_wipe_stack;
    wipe();
}

void stack_run(int (*body)(int argc, char **argv), int argc, char **argv) {
    task.body = body;
    task.argc = argc;
    task.argv = argv;
    if (!HOST_IS_WASM)
        run_task_on_new_stack();
    run_task();
}
