/* Applying a closure to fewer or more arguments than it takes. */
#include "runtime/control/trampoline.h"

/* A partial application is a closure that holds another, and then its first arguments. */
enum { APPLY_HELD_CLOSURE = ML_CLOSURE_START, APPLY_HELD_ARGUMENTS };

enum { APPLY_DIRECT = ML_REGISTER_WORDS - 1 };

/* Calls `code`, which takes `count` arguments and then `f`. */
ML_INLINE ml_result call_code(ml_code code, value *hp, value f, int count, const value *a) {
    switch (count) {
    case 1: return ((ml_code1 *)code)(hp, a[0], f);
    case 2: return ((ml_code2 *)code)(hp, a[0], a[1], f);
    case 3: return ((ml_code3 *)code)(hp, a[0], a[1], a[2], f);
    default:
        for (int i = APPLY_DIRECT; i < count; i++)
            ml_extra[i - APPLY_DIRECT] = a[i];
        return ((ml_code4 *)code)(hp, a[0], a[1], a[2], a[3], f);
    }
}

ML_INLINE ml_result enter_closure(value *hp, value f, int count, const value *a) {
    return call_code((ml_code)ML_FIELD(f, 0), hp, f, count, a);
}

/* Puts all the arguments of a wide call in one array. */
ML_INLINE value *gather_wide(value *all, value a, value b, value c, value d, int count) {
    all[0] = a;
    all[1] = b;
    all[2] = c;
    all[3] = d;
    for (int i = APPLY_DIRECT; i < count; i++)
        all[i] = ml_extra[i - APPLY_DIRECT];
    return all;
}

/* Too few arguments. */

ML_INLINE ml_result complete_partial(value *hp, value partial, int count, const value *last) {
    /* A local array would keep the call below from being a jump. Closures leave these unused. */
    value *all = &ml_extra[ML_MAX_ARITY];
    int held = (int)ML_SIZE(partial) - APPLY_HELD_ARGUMENTS;
    for (int i = 0; i < ML_MAX_ARITY - count && i < held; i++)
        all[i] = ML_FIELD(partial, APPLY_HELD_ARGUMENTS + i);
    for (int i = 0; i < count; i++)
        all[held + i] = last[i];
    return enter_closure(hp, ML_FIELD(partial, APPLY_HELD_CLOSURE), held + count, all);
}

static ml_result partial_of_1(value *hp, value a, value self) {
    return complete_partial(hp, self, 1, (value[]){a});
}

static ml_result partial_of_2(value *hp, value a, value b, value self) {
    return complete_partial(hp, self, 2, (value[]){a, b});
}

static ml_result partial_of_3(value *hp, value a, value b, value c, value self) {
    return complete_partial(hp, self, 3, (value[]){a, b, c});
}

static ml_result partial_of_4(value *hp, value a, value b, value c, value d, value self) {
    return complete_partial(hp, self, 4, (value[]){a, b, c, d});
}

#define APPLY_PARTIAL_OF(count)                                                               \
    static ml_result partial_of_##count(value *hp, value a, value b, value c, value d,        \
                                        value self) {                                         \
        return complete_partial(hp, self, count,                                              \
                                gather_wide(&ml_extra[2 * ML_MAX_ARITY], a, b, c, d, count)); \
    }
ML_WIDE_ARITIES(APPLY_PARTIAL_OF)

#define APPLY_ARITIES(X) X(1) X(2) X(3) X(4) ML_WIDE_ARITIES(X)

#define APPLY_PARTIAL_CODE(count) (ml_code) partial_of_##count,
static const ml_code partial_codes[ML_MAX_ARITY + 1] = {NULL, APPLY_ARITIES(APPLY_PARTIAL_CODE)};

#define APPLY_MISMATCH_CODE(count) (ml_code) ml_apply##count,
static const ml_code mismatch_codes[ML_MAX_ARITY + 1] = {NULL, APPLY_ARITIES(APPLY_MISMATCH_CODE)};

/* A frame of the sites below holds the number of arguments that wait for a closure, and then the
 * arguments. */
static ml_result resume_application(ml_code code, value *hp, const value *frame) {
    (void)code;
    return ml_apply_to(hp, ML_WORD(ml_resumed), (int)ML_UNTAG(frame[0]), frame + 1);
}

#define APPLY_SITE(count) {resume_application, NULL, 0, (count) + 1, 0, 0, NULL},
static const ml_site application_sites[ML_MAX_ARITY] = {APPLY_ARITIES(APPLY_SITE)};

ML_INLINE ml_result save_application(ml_result stop, int count, const value *arguments) {
    value frame[ML_MAX_ARITY + 1] = {ML_INT(count)};
    for (int i = 0; i < count; i++)
        frame[i + 1] = arguments[i];
    ml_save_words(&application_sites[count - 1], frame);
    return stop;
}

ML_INLINE ml_result make_partial(value *hp, value f, int count, const value *arguments) {
    if (ML_HEAP_FULL(hp))
        return save_application(ml_stop(hp, ML_REQUEST_RETURN, f), count, arguments);
    value missing = ML_UNTAG(ML_FIELD(f, 1)) - count;
    value partial = ML_NEW(APPLY_HELD_ARGUMENTS + count, ML_CLOSURE_TAG);
    ML_FIELD(partial, 0) = (value)partial_codes[missing];
    ML_FIELD(partial, 1) = ML_INT(missing);
    ML_FIELD(partial, APPLY_HELD_CLOSURE) = f;
    for (int i = 0; i < count; i++)
        ML_FIELD(partial, APPLY_HELD_ARGUMENTS + i) = arguments[i];
    return ML_RESULT(partial, hp);
}

/* Too many arguments. */

ML_INLINE ml_result apply_exactly_or_not(value *hp, value f, int count, const value *a) {
    bool is_exact = ML_FIELD(f, 1) == ML_INT(count);
    return call_code(is_exact ? (ml_code)ML_FIELD(f, 0) : mismatch_codes[count], hp, f, count, a);
}

ML_INLINE ml_result apply_in_two(value *hp, value f, int arity, int count, const value *arguments) {
    ml_result first = enter_closure(hp, f, arity, arguments);
    if (ML_UNWINDING(first))
        return ML_WORD(first) != 0 ? first
                                   : save_application(first, count - arity, arguments + arity);
    return apply_exactly_or_not(ML_HP(first), ML_WORD(first), count - arity, arguments + arity);
}

/* The arities are spelt out so that, once this is inlined, the arguments stay in registers. */
ML_INLINE ml_result apply_mismatched(value *hp, value f, int count, const value *arguments) {
    value arity = ML_FIELD(f, 1);
    if (arity > ML_INT(count))
        return make_partial(hp, f, count, arguments);
    if (count > 3 && arity == ML_INT(3))
        return apply_in_two(hp, f, 3, count, arguments);
    if (count > 2 && arity == ML_INT(2))
        return apply_in_two(hp, f, 2, count, arguments);
    return apply_in_two(hp, f, 1, count, arguments);
}

ml_result ml_apply1(value *hp, value a, value f) {
    return make_partial(hp, f, 1, (value[]){a});
}

ml_result ml_apply2(value *hp, value a, value b, value f) {
    return apply_mismatched(hp, f, 2, (value[]){a, b});
}

ml_result ml_apply3(value *hp, value a, value b, value c, value f) {
    return apply_mismatched(hp, f, 3, (value[]){a, b, c});
}

ml_result ml_apply4(value *hp, value a, value b, value c, value d, value f) {
    return apply_mismatched(hp, f, 4, (value[]){a, b, c, d});
}

static ml_result apply_wide(value *hp, value a, value b, value c, value d, value f, int count) {
    value all[ML_MAX_ARITY];
    gather_wide(all, a, b, c, d, count);
    int arity = (int)ML_UNTAG(ML_FIELD(f, 1));
    return arity > count ? make_partial(hp, f, count, all) : apply_in_two(hp, f, arity, count, all);
}

#define APPLY_WIDE(count)                                                               \
    ml_result ml_apply##count(value *hp, value a, value b, value c, value d, value f) { \
        return apply_wide(hp, a, b, c, d, f, count);                                    \
    }
ML_WIDE_ARITIES(APPLY_WIDE)

ml_result ml_apply_to(value *hp, value closure, int count, const value *arguments) {
    return apply_exactly_or_not(hp, closure, count, arguments);
}
