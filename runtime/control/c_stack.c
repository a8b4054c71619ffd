/* Finds where the C stack ends, and fits the budget of a trampoline into it. */
#include "runtime/primitives/posix.h"

#include "runtime/control/c_stack.h"

#include <pthread.h>
#include <sys/resource.h>
#if defined(__linux__) && !defined(__GLIBC__)
#include <sys/syscall.h>
#include <unistd.h>
#elif defined(__FreeBSD__)
#include <pthread_np.h>
#endif

#include "runtime/program.h"
#include "runtime/setting.h"

#ifdef __wasm__
/* These are of the stack in memory, where a call may take as little as 16 bytes. It takes many
 * times that of the engine's stack, which holds about a megabyte. */
enum {
    C_STACK_USUAL_BUDGET = 8 << 10,
    C_STACK_CALLBACK_BUDGET = 2 << 10,
    C_STACK_RESERVE = 0,
    C_STACK_ASSUMED_BYTES = 64 << 10
};
#else
enum {
    C_STACK_USUAL_BUDGET = 256 << 10,
    /* What a callback may use, however deep it starts. */
    C_STACK_CALLBACK_BUDGET = 32 << 10,
    /* Below the budget lie the calls that do not test the stack, primitives, stubs and libc. */
    C_STACK_RESERVE = 256 << 10,
    /* The size that is assumed of a stack whose size is unknown or unlimited. */
    C_STACK_ASSUMED_BYTES = 8 << 20
};
#endif

#define C_STACK_UNSET SIZE_MAX

ML_LOCAL ml_word ml_stack_limit, ml_stack_floor = UINTPTR_MAX;

static size_t c_stack_setting;

static ML_LOCAL struct {
    ml_word low, high; /* the bounds of the stack that was last looked at */
    ml_word reserve;   /* no budget reaches below this address */
} c_stack;

#ifdef __GNUC__
/* Under a sanitizer, locals may live elsewhere than the stack. */
ml_word ml_stack_pointer(void) {
    return (ml_word)__builtin_frame_address(0);
}
#else
/* Not the address of a local itself, which a C compiler may refuse to return. */
ml_word ml_stack_pointer(void) {
    volatile char local = 0;
    volatile ml_word address = (ml_word)&local;
    return address;
}
#endif

void ml_c_stack_start(void) {
    c_stack_setting = ml_size_setting("MLCC_C_STACK", C_STACK_UNSET);
}

/* Fills in the attributes of the running thread, where the system tells them. Before glibc 2.34 the
 * question would need -pthread. For the main thread, musl tells only what has been used so far. */
#if defined(__GLIBC__) && defined(__linux__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
#define C_STACK_ASK(attributes) (pthread_getattr_np(pthread_self(), attributes) == 0)
#elif defined(__linux__) && !defined(__GLIBC__)
#define C_STACK_ASK(attributes) \
    (syscall(SYS_gettid) != getpid() && pthread_getattr_np(pthread_self(), attributes) == 0)
#elif defined(__FreeBSD__)
#define C_STACK_ASK(attributes) \
    (pthread_attr_init(attributes) == 0 && pthread_attr_get_np(pthread_self(), attributes) == 0)
#endif

static void c_stack_ask_thread(void) {
#if defined(C_STACK_ASK)
    pthread_attr_t attributes;
    void *start;
    size_t bytes;
    if (!C_STACK_ASK(&attributes))
        return;
    if (pthread_attr_getstack(&attributes, &start, &bytes) == 0) {
        c_stack.low = (ml_word)start;
        c_stack.high = c_stack.low + bytes;
    }
    pthread_attr_destroy(&attributes);
#elif defined(__APPLE__)
    c_stack.high = (ml_word)pthread_get_stackaddr_np(pthread_self());
    c_stack.low = c_stack.high - pthread_get_stacksize_np(pthread_self());
#endif
}

/* The arguments and the environment lie above, and may take a quarter of the limit. */
static void c_stack_guess(ml_word here) {
    struct rlimit limit;
    bool is_limited =
        !ML_IS_WASM && getrlimit(RLIMIT_STACK, &limit) == 0 && (uintmax_t)limit.rlim_cur < here;
    c_stack.high = here;
    c_stack.low = here - (ml_word)(is_limited ? limit.rlim_cur : C_STACK_ASSUMED_BYTES) / 4 * 3;
}

static bool c_stack_holds(ml_word address) {
    return c_stack.low < address && address <= c_stack.high;
}

static size_t c_stack_least(size_t first, size_t second) {
    return first < second ? first : second;
}

static void c_stack_find(ml_word here) {
    c_stack_ask_thread();
    if (!c_stack_holds(here))
        c_stack_guess(here);
    c_stack.reserve = c_stack.low + c_stack_least(C_STACK_RESERVE, (here - c_stack.low) / 2);
}

bool ml_c_stack_allot(bool is_nested) {
    ml_word here = ml_stack_pointer();
    bool has_moved = !c_stack_holds(here);
    if (has_moved)
        c_stack_find(here);
    if (is_nested && here < c_stack.reserve)
        return false;
    size_t budget = c_stack_setting != C_STACK_UNSET
                        ? c_stack_setting
                        : c_stack_least(C_STACK_USUAL_BUDGET, (here - c_stack.low) / 4);
    if (is_nested)
        budget = c_stack_least(budget, C_STACK_CALLBACK_BUDGET);
    ml_word floor =
        here - c_stack_least(budget, here > c_stack.reserve ? here - c_stack.reserve : 0);
    if (budget == 0)
        floor = UINTPTR_MAX;
    if (!is_nested || has_moved || floor < ml_stack_floor)
        ml_stack_floor = floor;
    ml_stack_limit = ml_stack_floor;
    return true;
}
