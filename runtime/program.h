/* All that generated C sees of the runtime.
 *
 * An OCaml function is a C function, and a call is a C call. But when the nursery or the C stack is
 * full, or an effect is performed, the running function *stops*: it saves its live variables in a
 * record, its frame, and returns. So does each of its callers in turn, down to the trampoline at
 * the bottom of the C stack. The trampoline then resumes the frames one by one. An exception
 * returns through the callers in the same way, but saves nothing. docs/architecture.md has a
 * picture. */
#ifndef ML_PROGRAM_H
#define ML_PROGRAM_H

#include "runtime/bounds.h"
#include "runtime/control/backtrace.h"
#include "runtime/value.h"

#ifdef __GNUC__
#define ML_UNUSED __attribute__((unused))
#else
#define ML_UNUSED
#endif

/* A call that is off a program's straight path. The runtime's own files do not see the attribute,
 * under which gcc would make these functions small rather than fast. */
#if defined(__GNUC__) && !defined(ML_BUILDING_RUNTIME)
#define ML_COLD __attribute__((cold))
#else
#define ML_COLD
#endif

/* Results.
 *
 * `hp`, the allocation pointer, goes into a call as its first argument and comes back in the
 * result. It comes back NULL, with the real one left in ml_hp, when the callee raised (`word` is
 * the exception) or stopped (`word` is zero).
 *
 * The two must come back in registers, or every call is slow and none becomes a jump. A 32-bit
 * machine returns a struct in memory, so there they are the halves of one integer. */

#if ML_WORD_BITS == 64
typedef struct {
    value word;
    value *hp;
} ml_result;

#define ML_RESULT(word, hp) ((ml_result){word, hp})
#define ML_WORD(result) (result).word
#define ML_HP(result) (result).hp
#define ML_HOLD_WORD(result, content) ((result).word = (content))
#else
typedef uint64_t ml_result;

#define ML_RESULT(word, hp) ((ml_result)(ml_word)(hp) << 32 | (ml_word)(word))
#define ML_WORD(result) ((value)(ml_word)(result))
#define ML_HP(result) ((value *)(ml_word)((result) >> 32))
#define ML_HOLD_WORD(result, content) ((result) = (ml_word)(content))
#endif

#define ML_UNWINDING(result) ML_UNLIKELY(!ML_HP(result))

/* On a 32-bit machine, an unboxed float or int64 is two arguments when a frame is saved. As a
 * result it is left here, where the caller takes it before any other code of the program runs. */
#if ML_WORD_BITS == 32
#define ML_HALVES(bits) (value)(uint64_t)(bits), (value)((uint64_t)(bits) >> 32)
extern ML_LOCAL value ml_wide_result[ML_FLOAT_WORDS];
#define ML_GIVE_INT64(number) (ML_PUT_INT64(ml_wide_result[0], number), ML_UNIT)
#define ML_GIVE_FLOAT(number) (ML_PUT_FLOAT(ml_wide_result[0], number), ML_UNIT)
#endif

/* Allocation.
 *
 * The nursery fills downwards. Code that has seen `hp` at or above ml_limit may take ML_SLACK words
 * without looking again. NULL is below any limit, so one test after a call serves both purposes.
 * The runtime raises the limit to make the program stop. */

extern ML_LOCAL value *ml_hp;
extern ML_LOCAL ml_word ml_limit;
extern ml_word ml_young_start, ml_young_size;

/* Fills an array of static data from lines of text, which end with NULL. Each word is a hexadecimal
 * number and a mark: a space for itself, `&` for an index in `words`, `#` for one in `others`. */
void ml_load_image(value *words, const char *const *lines, const value *others);

/* Headers by tag. There is one empty block of each tag, so that `[||] == [||]`. */
extern value ml_empty_blocks[];

/* A thread interrupts another by raising its limit, so with threads each test must read it anew. */
#if defined(ML_THREADS) || ML_PARALLEL
#define ML_HEAP_FULL(hp) ML_UNLIKELY((ml_word)(hp) < ML_PEEK(*(volatile ml_word *)&ml_limit))
#else
#define ML_HEAP_FULL(hp) ML_UNLIKELY((ml_word)(hp) < ml_limit)
#endif

#define ML_NEW(size, tag) (hp -= (size) + 1, *hp = ML_HEADER(size, tag), (value)(hp + 1))
#define ML_IS_YOUNG(address) ((ml_word)(address)-ml_young_start < ml_young_size)

value ml_alloc(size_t size, int tag);
void ml_store(value *field, value content);

/* An integer that looks young takes the slow way, which is harmless. */
#define ML_STORE(field, content)                                                         \
    (ML_UNLIKELY(!ML_IS_YOUNG(field) && ML_IS_YOUNG(content)) ? ml_store(field, content) \
                                                              : ML_SET(*(field), content))

/* The same for a field of static data, which is never young. */
#define ML_STORE_STATIC(field, content) \
    (ML_IS_YOUNG(content) ? ml_store(field, content) : ML_SET(*(field), content))

#include "runtime/operations.h"

/* The C stack. Every cycle of calls passes this test, so a tail call that the C compiler fails to
 * turn into a jump costs time but never space. */

extern ML_LOCAL ml_word ml_stack_limit, ml_stack_floor;

/* About where the caller's frame ends. */
ml_word ml_stack_pointer(void);

#if defined(__GNUC__) && defined(__x86_64__) && !defined(__STRICT_ANSI__)
ML_INLINE ml_word ml_read_stack_register(void) {
    ml_word pointer;
    __asm__("movq %%rsp, %0" : "=r"(pointer));
    return pointer;
}
#define ML_STACK_POINTER() ml_read_stack_register()
#elif defined(__GNUC__) && defined(__i386__) && !defined(__STRICT_ANSI__)
ML_INLINE ml_word ml_read_stack_register(void) {
    ml_word pointer;
    __asm__("movl %%esp, %0" : "=r"(pointer));
    return pointer;
}
#define ML_STACK_POINTER() ml_read_stack_register()
#elif defined(__wasm__)
/* Calls fill the engine's stack, which a program cannot see. But a local whose address is taken
 * lives on a second stack, in memory. So a function that may recur takes room there, in proportion
 * to its variables, and the test is of that stack. */
#define ML_STACK_POINTER() ((ml_word) & (char){0})
#define ML_MARK_STACK(bytes) \
    char ml_mark[bytes];     \
    __asm__ volatile("" : : "r"(ml_mark))
#elif defined(__GNUC__) && !defined(__STRICT_ANSI__)
#define ML_STACK_POINTER() ((ml_word)__builtin_frame_address(0))
#else
#define ML_STACK_POINTER() ml_stack_pointer()
#endif

#ifndef ML_MARK_STACK
#define ML_MARK_STACK(bytes)
#endif

#define ML_STACK_FULL() ML_UNLIKELY(ML_STACK_POINTER() < ml_stack_limit)

/* How many more turns a recursion that was compiled as a loop may take, as a tagged integer. */
extern value ml_recursion_limit;

/* Arguments. A C compiler cannot turn a call into a jump if its arguments overflow the registers.
 * So of more than ML_REGISTER_WORDS words, the first four and the last are C arguments, and those
 * between pass through here. The callee takes them before it does anything else. */

extern ML_LOCAL value ml_extra[ML_MAX_PARAMETERS];

/* Frames.
 *
 * A frame is its tag, which is the address of a site, then its scanned words, then its raw words.
 */

typedef void (*ml_code)(void);

/* Calls `code` through its real type, with as many arguments as it takes. */
typedef ml_result ml_invoker(ml_code code, value *hp, const value *arguments);

/* For the functions that take only values, by their number, up to ML_MOST_INVOKED. */
ml_invoker ml_invoke0, ml_invoke1, ml_invoke2, ml_invoke3, ml_invoke4, ml_invoke5, ml_invoke6,
    ml_invoke7;

enum {
    ML_SITE_HANDLES = 1,    /* the frame catches exceptions */
    ML_SITE_RAW_RESULT = 2, /* what is returned to the frame is not a value */
    ML_SITE_LOOP = 4,       /* not a call, so no exception may be raised into the frame */
    ML_SITE_TESTS_STACK = 8 /* the entry of a function that tests the C stack */
};

typedef struct {
    ml_invoker *invoke;
    ml_code code;
    /* The site's number in its function. Zero is the entry, whose frame holds the arguments. */
    uint32_t index;
    uint32_t scanned, raw;
    uint32_t flags;
    const char *place; /* for backtraces, or NULL */
} ml_site;

/* The words of the frame being resumed, and what is returned or raised to it. */
extern ML_LOCAL const value *ml_frame;
extern ML_LOCAL ml_result ml_resumed;

/* Resuming a function in its middle.
 *
 * C has no way to jump into a function, so the trampoline calls it again, and steers it there:
 *
 *   1. It points ml_frame at the saved variables, and puts in ml_resumed what the frame was waiting
 *      for: a result or an exception, with the real allocation pointer.
 *   2. It calls the function with the index of the site in place of `hp`. The other arguments are
 *      dummies, but for site 0. It also sets ml_stack_limit to the highest address.
 *   3. The test at the function's entry fails, whichever it is: a small number is below ml_limit,
 *      and the stack is below the highest address. So the function goes to its label `stop`.
 *   4. There ML_REENTER puts the stack's limit back, loads the local `r` as if a call had just
 *      returned, and gives the index to a switch. Each case loads its variables from ml_frame and
 *      jumps to the code that follows its site.
 *
 * A real allocation pointer matches no case. Then the entry test has failed in earnest, and the
 * code after the switch starts a stop. So an ordinary call pays nothing for being resumable. */
#define ML_REENTER() (ml_stack_limit = ml_stack_floor, r = ml_resumed, (ml_word)hp)

/* What a function returns when a test at `site` fails. An exception passes on; otherwise the frame
 * is saved. With a `result` that is not unwinding, this is the function that starts the stop. */
ML_COLD ml_result ml_save0(const ml_site *site, ml_result result);
ML_COLD ml_result ml_save1(const ml_site *site, ml_result result, value a);
ML_COLD ml_result ml_save2(const ml_site *site, ml_result result, value a, value b);
ML_COLD ml_result ml_save3(const ml_site *site, ml_result result, value a, value b, value c);
ML_COLD ml_result ml_save(const ml_site *site, ml_result result, ...);
ML_COLD ml_result ml_save_shared(const ml_site *site, ml_result result, const void *words);

/* In WebAssembly each call with `...` keeps room of its own on the stack, which would soon use up
 * the budget. These arrays all share one place. */
#ifdef __wasm__
#define ml_save(site, result, ...)             \
    __extension__({                            \
        const value ml_live[] = {__VA_ARGS__}; \
        ml_save_shared(site, result, ml_live); \
    })
#endif

/* Exceptions. A handler may allocate, so a full nursery makes it stop first. */

#define ML_CAUGHT(result) (!ML_HP(result) && ML_WORD(result) && !ML_HEAP_FULL(ml_hp))

/* A raise, a re-raise, and an exception that is only passing through. */
ML_COLD ml_result ml_throw(value *hp, value exception, const char *place);
ML_COLD ml_result ml_rethrow(value *hp, value exception, const char *place);
ML_COLD ml_result ml_pass_on(value *hp, value exception, const char *place);

/* Throws the exception of a primitive that returned ML_RAISED. */
ML_COLD ml_result ml_throw_pending(const char *place);

/* The call of a primitive that may raise, as an ml_result. */
#define ML_TRY(call, place)             \
    (ml_hp = hp, ML_HOLD_WORD(r, call), \
     ML_WORD(r) ? ML_RESULT(ML_WORD(r), ml_hp) : ml_throw_pending(place))

/* Where the types say that no value leads. Only Obj.magic and its like can get here. */
ML_COLD _Noreturn void ml_unreachable(void);

/* The same as a result, for tcc, from which glibc hides _Noreturn. */
#define ML_UNREACHABLE (ml_unreachable(), ML_RESULT(0, NULL))

/* Closures hold their code, their arity, and then their free variables. The code takes the closure
 * last. ml_applyN applies a closure whose arity is not N. */

typedef ml_result ml_code1(value *, value, value);
typedef ml_result ml_code2(value *, value, value, value);
typedef ml_result ml_code3(value *, value, value, value, value);
typedef ml_result ml_code4(value *, value, value, value, value, value);

ml_code1 ml_apply1;
ml_code2 ml_apply2;
ml_code3 ml_apply3;
ml_code4 ml_apply4;

/* The arities, up to ML_MAX_ARITY, whose arguments after the fourth pass through ml_extra. */
#define ML_WIDE_ARITIES(X) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12)
#define ML_DECLARE_WIDE(count)       \
    typedef ml_code4 ml_code##count; \
    ml_code4 ml_apply##count;
ML_WIDE_ARITIES(ML_DECLARE_WIDE)

#define ML_CODE(count, closure) ((ml_code##count *)ML_FIELD(closure, 0))
#define ML_ENTRY(count, closure) \
    (ML_UNLIKELY(ML_FIELD(closure, 1) != ML_INT(count)) ? ml_apply##count : ML_CODE(count, closure))

/* Control. See operations.def; the rest are explained in cps/representation/cps.h. */

ml_result ml_control_handle(value *hp, value body, value on_value, value on_exception,
                            value on_effect, value shortcut);
ml_result ml_control_perform(value *hp, value effect);
ml_result ml_control_capture(value *hp, value effect);
ml_result ml_control_aside(value *hp, value body);
ml_result ml_control_continue(value *hp, value continuation, value content);
ml_result ml_control_discontinue(value *hp, value continuation, value exception);
ml_result ml_control_rediscontinue(value *hp, value continuation, value exception);
ml_result ml_control_callstack(value *hp, value count);
ml_result ml_control_retrace(value *hp, value continuation, value count);
ml_result ml_control_reperform(value *hp, value continuation, value effect);
ml_result ml_control_clone(value *hp, value continuation);
ml_result ml_control_collect(value *hp, value whole_heap);
ML_COLD ml_result ml_run_service(value *hp);

/* For each domain: whether its next poll must run the service. */
extern volatile int ml_service_requests[ML_MOST_DOMAINS];

#if ML_PARALLEL
extern ML_LOCAL volatile int *ml_own_request;
#else
#define ml_own_request ml_service_requests
#endif

#define ml_service_requested ML_PEEK(*ml_own_request)

#define ml_control_poll(hp) \
    (ML_UNLIKELY(ml_service_requested) ? ml_run_service(hp) : ML_RESULT(ML_UNIT, hp))

/* The name in C of a user's external, and what follows its prototype. Where the compiler can give a
 * function another name than the linker's, the prototype need not agree with one of libc's. */
#if defined(__GNUC__) || defined(__TINYC__)
#define ML_QUOTE(text) #text
#define ML_QUOTE_EXPANDED(text) ML_QUOTE(text)
#define ML_EXTERNAL(name) ml_external_##name
#ifdef __TINYC__
#define ML_LINKS_TO(name) __asm__(#name)
#else
#define ML_LINKS_TO(name) __asm__(ML_QUOTE_EXPANDED(__USER_LABEL_PREFIX__) #name)
#endif
#else
#define ML_EXTERNAL(name) name
#define ML_LINKS_TO(name)
#endif

/* The call of a primitive that uses what all domains share. */
#if ML_PARALLEL
ML_INLINE value ml_end_alone(value result) {
    ml_unlock_shared();
    return result;
}
#define ML_ALONE(call) (ml_lock_shared(), ml_end_alone(call))
#else
#define ML_ALONE(call) (call)
#endif

/* Stops, so that the trampoline can call a user's C stub while every root is known. The first
 * `count` words of `arguments` are passed on to `stub`. */
ml_result ml_call_stub(value *hp, value (*stub)(const value *arguments), int count,
                       const value *arguments);

/* Likewise for a primitive that may block, in a program with threads. */
ml_result ml_call_blocking(value *hp, ml_code primitive, bool locks, const char *place, int count,
                           const value *arguments);

/* Starts the runtime and runs the program. */
int ml_main(char **argv, ml_result (*program)(value *hp));

#endif
