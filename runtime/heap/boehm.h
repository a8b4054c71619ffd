/* Starting Boehm GC, and making it collect. The compiler does both in the same way, since it
 * interprets programs too. */
#ifndef ML_BOEHM_H
#define ML_BOEHM_H

#include <gc/gc.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* In WebAssembly, Boehm GC knows nothing of static data, so it is told where the linker has put
 * that. It scans the stack in memory, but a local whose address is never taken lives in the engine,
 * out of its sight. That does no harm to a compiled program, which collects only in the trampoline.
 * Its own way of reading such locals needs a program that is rewritten for it, and is turned off.
 */
#ifdef __wasm__
#include <gc/gc_mark.h>

extern char __global_base[], __data_end[]; /* NOLINT(bugprone-reserved-identifier) */
#endif

/* Boehm GC notes in a variable of its own where its last mapping ends, which is often where another
 * starts. Scanning that would keep the first object there alive, so its library's data is left out.
 */
static inline int GC_CALLBACK ml_boehm_scans(const char *library, void *start, size_t bytes) {
    (void)start, (void)bytes;
    return library == NULL || strstr(library, "/libgc.") == NULL;
}

/* Once its roots are cleared, Boehm GC marks its records of threads without that scan. Clearing
 * them loses nothing if it looks for the program's own data at each collection, which this finds
 * out. */
static bool ml_boehm_finds_data;

static inline int GC_CALLBACK ml_boehm_probes(const char *library, void *start, size_t bytes) {
    (void)library;
    ml_boehm_finds_data |= (uintptr_t)&ml_boehm_finds_data - (uintptr_t)start < bytes;
    return 1;
}

/* Boehm GC takes two signals with which to stop other threads, though not on every system. */
#if defined(__linux__) && defined(SIGPWR)
#define ML_BOEHM_SIGNALS SIGPWR, SIGXCPU
#elif defined(__FreeBSD__) && defined(SIGUSR1)
#define ML_BOEHM_SIGNALS SIGUSR1, SIGUSR2
#endif

/* On 32-bit x86, Boehm GC asks for its heap at the lowest addresses, where every size or count in a
 * root would pass for a pointer. If that place is taken, the system gives it a high one. */
#if defined(__i386__) && defined(__linux__)
#include <sys/mman.h>

static inline void ml_boehm_take_low_addresses(void) {
    (void)mmap((void *)0x1000, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}
#else
#define ml_boehm_take_low_addresses() ((void)0)
#endif

/* A pointer keeps an object alive only if it points to its start, or just past a block's header.
 *
 * Boehm GC is told of no other thread, so the program gets its signals back as it had them. */
static inline void ml_boehm_start(void) {
#ifdef ML_BOEHM_SIGNALS
    const int taken[2] = {ML_BOEHM_SIGNALS};
    struct sigaction actions[2];
    sigset_t blocked;
    for (int i = 0; i < 2; i++)
        sigaction(taken[i], NULL, &actions[i]);
    sigprocmask(SIG_BLOCK, NULL, &blocked);
#endif
    GC_set_all_interior_pointers(0);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_register_has_static_roots_callback(ml_boehm_probes);
#ifdef __wasm__
    GC_set_push_other_roots(NULL);
    GC_add_roots(__global_base, __data_end);
#endif
    ml_boehm_take_low_addresses();
    GC_INIT();
    if (ml_boehm_finds_data) {
        GC_clear_roots();
        GC_register_has_static_roots_callback(ml_boehm_scans);
    }
    GC_register_displacement(sizeof(intptr_t));
#ifdef ML_BOEHM_SIGNALS
    for (int i = 0; i < 2; i++)
        sigaction(taken[i], &actions[i], NULL);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
#endif
}

enum { ML_BOEHM_WIPED_WORDS = 2 << 10 };

/* A sanitizer would move the array off the stack. */
#ifdef __GNUC__
__attribute__((no_sanitize_address))
#endif
static inline void
ml_boehm_wipe_stack(void) {
    volatile intptr_t words[ML_BOEHM_WIPED_WORDS];
    for (int i = 0; i < ML_BOEHM_WIPED_WORDS; i++)
        words[i] = 0;
    (void)words[0];
}

/* Boehm GC scans its own frames, whose unused words still hold what earlier calls left there. The
 * call through a pointer is not inlined, so the words that it clears lie below this frame. */
static inline void ml_boehm_collect(void) {
    void (*volatile wipe)(void) = ml_boehm_wipe_stack;
    wipe();
    GC_gcollect();
}

#endif
