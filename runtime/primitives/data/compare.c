/* Polymorphic comparison, with a work list in place of recursion. */
#include "runtime/primitives/data/compare.h"

#include "runtime/primitives/common.h"

/* The first three are the results of `compare`. Each has a bit in the masks of the operators. */
typedef enum {
    COMPARE_LESS = -1,
    COMPARE_EQUAL,
    COMPARE_GREATER,
    COMPARE_UNORDERED,
    COMPARE_RAISED,
    COMPARE_FIELDS /* two blocks of the same shape, whose fields decide */
} CompareOutcome;

#define COMPARE_BIT(outcome) (1 << ((outcome) + 1))
#define COMPARE_ORDER(left, right) ((CompareOutcome)(((left) > (right)) - ((left) < (right))))

/* Fields that are still to be compared. */
typedef struct {
    const value *left, *right;
    size_t count;
} CompareRun;

static ML_LOCAL ml_buffer compare_work;

ML_LOCAL int ml_compare_unordered;
intptr_t *ml_stub_unordered;

/* An optimising C compiler makes one instruction of this. */
ML_INLINE uint64_t compare_reverse_bytes(uint64_t word) {
    word = (word & 0x00FF00FF00FF00FFU) << 8 | (word >> 8 & 0x00FF00FF00FF00FFU);
    word = (word & 0x0000FFFF0000FFFFU) << 16 | (word >> 16 & 0x0000FFFF0000FFFFU);
    return word << 32 | word >> 32;
}

/* The order of the first bytes in which two different words differ. */
ML_INLINE CompareOutcome compare_words(ml_word left, ml_word right) {
    bool is_above = compare_reverse_bytes(left) > compare_reverse_bytes(right);
    return (CompareOutcome)(2 * is_above - 1);
}

/* Strings are compared by whole words, padding included. The zeros there order a shorter string
 * first, as they should. Only the last byte of a block, which counts them, must be left out. */
static CompareOutcome compare_whole_strings(value left, value right) {
    enum { FEW_WORDS = 4 };
    const ml_word *first = (const ml_word *)left, *second = (const ml_word *)right;
    size_t last = (ML_SIZE(left) < ML_SIZE(right) ? ML_SIZE(left) : ML_SIZE(right)) - 1, at = 0;
    if (last > FEW_WORDS) {
        int order = memcmp(first, second, last * sizeof(value));
        if (order != 0)
            return COMPARE_ORDER(order, 0);
        at = last;
    }
    while (at < last && first[at] == second[at])
        at++;
    if (at < last || (first[at] ^ second[at]) << 8 != 0)
        return compare_words(first[at], second[at]);
    return COMPARE_ORDER(ml_length(left), ml_length(right));
}

/* The first word mostly decides, which needs no registers to be saved. */
ML_INLINE CompareOutcome compare_strings(value left, value right) {
    ml_word first = (ml_word)ML_FIELD(left, 0), second = (ml_word)ML_FIELD(right, 0);
    return (first ^ second) << 8 != 0 ? compare_words(first, second)
                                      : compare_whole_strings(left, right);
}

/* In the total order, NaN equals itself and is below every other float. */
static CompareOutcome compare_floats(value left, value right, bool is_total) {
    size_t size = ML_FLOAT_COUNT(left);
    if (size != ML_FLOAT_COUNT(right))
        return COMPARE_ORDER(size, ML_FLOAT_COUNT(right));
    for (size_t i = 0; i < size; i++) {
        double x = ML_FLOAT_FIELD(left, i), y = ML_FLOAT_FIELD(right, i);
        if (x == y)
            continue;
        if (x < y || x > y)
            return COMPARE_ORDER(x, y);
        if (!is_total)
            return COMPARE_UNORDERED;
        if (x == x || y == y)
            return x == x ? COMPARE_GREATER : COMPARE_LESS;
    }
    return COMPARE_EQUAL;
}

static CompareOutcome compare_refuse(const char *message) {
    ml_invalid_argument(message);
    return COMPARE_RAISED;
}

static CompareOutcome compare_custom(value left, value right, bool is_total) {
    const ml_custom_operations *first = ML_CUSTOM_OPERATIONS(left);
    const ml_custom_operations *second = ML_CUSTOM_OPERATIONS(right);
    if (first->compare != second->compare)
        return strcmp(first->identifier, second->identifier) < 0 ? COMPARE_LESS : COMPARE_GREATER;
    if (first->compare == NULL)
        return compare_refuse("compare: abstract value");
    ml_compare_unordered = 0;
    if (ml_stub_unordered != NULL)
        *ml_stub_unordered = 0;
    int order = first->compare(left, right);
    bool is_unordered = ml_compare_unordered || (ml_stub_unordered != NULL && *ml_stub_unordered);
    return is_unordered && !is_total ? COMPARE_UNORDERED : COMPARE_ORDER(order, 0);
}

/* An integer is below a block, unless that is a custom block with an opinion. */
static CompareOutcome compare_with_integer(value left, value right) {
    if (ML_IS_INT(left) && ML_IS_INT(right))
        return COMPARE_ORDER(left, right);
    value block = ML_IS_INT(left) ? right : left;
    if (ML_TAG(block) != ML_CUSTOM_TAG || ML_CUSTOM_OPERATIONS(block)->compare_ext == NULL)
        return ML_IS_INT(left) ? COMPARE_LESS : COMPARE_GREATER;
    int order = ML_CUSTOM_OPERATIONS(block)->compare_ext(left, right);
    return COMPARE_ORDER(order, 0);
}

static value compare_forced(value any) {
    while (!ML_IS_INT(any) && ML_TAG(any) == ML_FORWARD_TAG)
        any = ML_FIELD(any, 0);
    return any;
}

/* Compares all but the fields of two values, and replaces a forced lazy value by its content. */
static CompareOutcome compare_heads(value *first, value *second, bool is_total) {
    value left = *first = compare_forced(*first), right = *second = compare_forced(*second);
    if (left == right && is_total)
        return COMPARE_EQUAL;
    if (ML_IS_INT(left | right))
        return compare_with_integer(left, right);
    if (ML_TAG(left) != ML_TAG(right))
        return COMPARE_ORDER(ML_TAG(left), ML_TAG(right));
    switch (ML_TAG(left)) {
    case ML_STRING_TAG: return compare_strings(left, right);
    case ML_FLOAT_TAG:
    case ML_FLOAT_ARRAY_TAG: return compare_floats(left, right, is_total);
    case ML_OBJECT_TAG: return COMPARE_ORDER(ML_FIELD(left, 1), ML_FIELD(right, 1));
    case ML_CUSTOM_TAG: return compare_custom(left, right, is_total);
    case ML_CLOSURE_TAG: return compare_refuse("compare: functional value");
    case ML_CONTINUATION_TAG: return compare_refuse("compare: continuation value");
    case ML_ABSTRACT_TAG: return compare_refuse("compare: abstract value");
    default:
        return ML_SIZE(left) == ML_SIZE(right) ? COMPARE_FIELDS
                                               : COMPARE_ORDER(ML_SIZE(left), ML_SIZE(right));
    }
}

ML_INLINE CompareOutcome compare_walk(value left, value right, bool is_total) {
    CompareRun run = {NULL, NULL, 0};
    size_t waiting = 0; /* bytes of compare_work in use */
    for (;;) {
        CompareOutcome outcome;
        if (ML_IS_INT(left & right))
            outcome = COMPARE_ORDER(left, right);
        else if (left == right && is_total)
            outcome = COMPARE_EQUAL;
        else if (!ML_IS_INT(left | right) && ML_FIELD(left, -1) == ML_FIELD(right, -1) &&
                 ML_TAG(left) < ML_LAZY_TAG)
            outcome = COMPARE_FIELDS;
        else
            outcome = compare_heads(&left, &right, is_total);

        if (outcome == COMPARE_FIELDS) {
            if (run.count > 0) {
                compare_work.length = waiting;
                memcpy(ml_buffer_room(&compare_work, sizeof run), &run, sizeof run);
                waiting += sizeof run;
            }
            run = (CompareRun){&ML_FIELD(left, 0), &ML_FIELD(right, 0), ML_SIZE(left)};
        } else if (outcome != COMPARE_EQUAL) {
            return outcome;
        }
        if (run.count == 0) {
            if (waiting == 0)
                return COMPARE_EQUAL;
            waiting -= sizeof run;
            memcpy(&run, compare_work.bytes + waiting, sizeof run);
        }
        left = ML_LOAD(*run.left);
        right = ML_LOAD(*run.right);
        run.left++;
        run.right++;
        run.count--;
    }
}

static CompareOutcome compare_in_full(value left, value right, bool is_total) {
    CompareOutcome outcome = compare_walk(left, right, is_total);
    if (ML_UNLIKELY(compare_work.capacity > ML_BUFFER_KEPT_CAPACITY))
        ml_buffer_release(&compare_work);
    return outcome;
}

/* Most comparisons are decided by two integers, by two constructors, or by the first fields of two
 * tuples. Those need no work list. */
ML_INLINE CompareOutcome compare_values(value left, value right, bool is_total) {
    if (ML_IS_INT(left & right))
        return COMPARE_ORDER(left, right);
    if (ML_IS_INT(left | right) || ML_TAG(left) >= ML_LAZY_TAG || ML_TAG(right) >= ML_LAZY_TAG)
        return compare_in_full(left, right, is_total);
    if (ML_TAG(left) != ML_TAG(right))
        return COMPARE_ORDER(ML_TAG(left), ML_TAG(right));
    if (ML_SIZE(left) == ML_SIZE(right) && ML_SIZE(left) > 0) {
        value first = ML_LOAD(ML_FIELD(left, 0)), second = ML_LOAD(ML_FIELD(right, 0));
        if (ML_IS_INT(first & second) && first != second)
            return COMPARE_ORDER(first, second);
    }
    return compare_in_full(left, right, is_total);
}

value ml_string_compare(value left, value right) {
    return ML_INT(compare_strings(left, right));
}

value ml_any_compare(value left, value right) {
    CompareOutcome outcome = compare_values(left, right, true);
    return outcome == COMPARE_RAISED ? ML_RAISED : ML_INT(outcome);
}

/* `accepted` has the bit of each outcome for which the operator holds. */
ML_INLINE value compare_test(value left, value right, int accepted) {
    CompareOutcome outcome = compare_values(left, right, false);
    return outcome == COMPARE_RAISED ? ML_RAISED : ML_BOOL(accepted & COMPARE_BIT(outcome));
}

value ml_any_equal(value left, value right) {
    return compare_test(left, right, COMPARE_BIT(COMPARE_EQUAL));
}

value ml_any_not_equal(value left, value right) {
    return compare_test(left, right, ~COMPARE_BIT(COMPARE_EQUAL));
}

value ml_any_less(value left, value right) {
    return compare_test(left, right, COMPARE_BIT(COMPARE_LESS));
}

value ml_any_less_equal(value left, value right) {
    return compare_test(left, right, COMPARE_BIT(COMPARE_LESS) | COMPARE_BIT(COMPARE_EQUAL));
}

value ml_any_greater(value left, value right) {
    return compare_test(left, right, COMPARE_BIT(COMPARE_GREATER));
}

value ml_any_greater_equal(value left, value right) {
    return compare_test(left, right, COMPARE_BIT(COMPARE_GREATER) | COMPARE_BIT(COMPARE_EQUAL));
}
