/* Starting Boehm GC. The compiler starts it in the same way, since it interprets programs too. */
#ifndef ML_BOEHM_H
#define ML_BOEHM_H

#include <gc/gc.h>
#include <signal.h>
#include <stdint.h>

/* A pointer keeps an object alive only if it points to its start, or just past a block's header.
 *
 * On Linux, Boehm GC takes two signals with which to stop other threads. It is told of none, so the
 * program gets the signals back as it had them. */
static inline void ml_boehm_start(void) {
#if defined(__linux__) && defined(SIGPWR)
    struct sigaction on_power_failure, on_cpu_limit;
    sigset_t blocked;
    sigaction(SIGPWR, NULL, &on_power_failure);
    sigaction(SIGXCPU, NULL, &on_cpu_limit);
    sigprocmask(SIG_BLOCK, NULL, &blocked);
#endif
    GC_set_all_interior_pointers(0);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_INIT();
    GC_register_displacement(sizeof(intptr_t));
#if defined(__linux__) && defined(SIGPWR)
    sigaction(SIGPWR, &on_power_failure, NULL);
    sigaction(SIGXCPU, &on_cpu_limit, NULL);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
#endif
}

#endif
