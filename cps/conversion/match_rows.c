/* Takes patterns apart into rows of tests and bindings. */
#include "cps/conversion/match_rows.h"

#include "support/diagnostic.h"
#include "support/map.h"
#include "support/memory.h"

/* Constructors of one type put different things at the same index, so the key tells apart all that
 * changes how a part is read. */
static Part *part_of(Parts *parts, Part *whole, Part wanted) {
    int how = wanted.kind == PART_FIELD  ? 2 * (int)wanted.field.kind + wanted.field.is_mutable
              : wanted.kind == PART_ITEM ? 6 + (int)wanted.items
                                         : 10;
    int key = 11 * wanted.field.index + how;
    Part *part = map_get(whole->parts, key);
    if (part == NULL) {
        part = memory_copy(&wanted, sizeof wanted);
        part->id = ++parts->part_count;
        part->whole = whole;
        whole->parts = map_put(whole->parts, key, part);
    }
    return part;
}

Part *part_forced(Parts *parts, Part *part, const CorePattern *pattern) {
    return part_of(parts, part, (Part){.kind = PART_FORCED, .force = pattern->lazy.force});
}

/* Puts what `pattern` asks of `part` in front of the row's tests. */
static void row_add(Parts *parts, Row *row, Part *part, const CorePattern *pattern) {
    switch (pattern->kind) {
    case MATCH_ANY: break;
    case MATCH_BIND:
        row->bindings = MAKE(Binding, pattern->bind.var, part, row->bindings);
        row_add(parts, row, part, pattern->bind.inner);
        break;
    case MATCH_FIELDS:
        EACH_REVERSED (CoreFieldPattern, field, pattern->fields) {
            Part wanted = {.kind = PART_FIELD, .field = field.field};
            row_add(parts, row, part_of(parts, part, wanted), field.pattern);
        }
        break;
    case MATCH_CONSTANT:
    case MATCH_RANGE:
    case MATCH_CONSTRUCTOR:
    case MATCH_VARIANT:
    case MATCH_EXTENSION:
    case MATCH_ARRAY:
    case MATCH_LAZY:
    case MATCH_OR: row->tests = MAKE(Test, part, pattern, row->tests); break;
    }
}

const Row *row_make(Parts *parts, Part *subject, const CorePattern *pattern, int arm) {
    Row *row = MAKE(Row, .arm = arm);
    row_add(parts, row, subject, pattern);
    return row;
}

bool row_tests(const Row *row, const Part *part) {
    for (const Test *test = row->tests; test != NULL; test = test->next)
        if (test->part == part)
            return true;
    return false;
}

static const Row *row_with(Parts *parts, const Row *row, Part *part, const CorePattern *pattern) {
    if (pattern == NULL)
        return row;
    Row longer = *row;
    row_add(parts, &longer, part, pattern);
    bool is_same = longer.tests == row->tests && longer.bindings == row->bindings;
    return is_same ? row : memory_copy(&longer, sizeof longer);
}

/* The row once the outermost test of `head` has succeeded. If nothing is added, it is the same row,
 * so that the alternatives of an or-pattern can share one subtree. */
static const Row *row_after(Parts *parts, const Row *row, Part *part, const CorePattern *head) {
    switch (head->kind) {
    case MATCH_CONSTANT:
    case MATCH_RANGE: return row;
    case MATCH_CONSTRUCTOR: return row_with(parts, row, part, head->constructor.payload);
    case MATCH_VARIANT: return row_with(parts, row, part, head->variant.payload);
    case MATCH_EXTENSION: return row_with(parts, row, part, head->extension.payload);
    case MATCH_ARRAY:
        EACH_REVERSED (const CorePattern *, item, head->array.items) {
            Part wanted = {.kind = PART_ITEM, .field.index = item_index, .items = head->array.kind};
            row = row_with(parts, row, part_of(parts, part, wanted), item);
        }
        return row;
    case MATCH_LAZY: return row_with(parts, row, part_forced(parts, part, head), head->lazy.inner);
    case MATCH_ANY:
    case MATCH_BIND:
    case MATCH_FIELDS:
    case MATCH_OR: break;
    }
    UNREACHABLE();
}

static void add_choices(Parts *parts, ChoiceList *choices, const Row *row, Part *part,
                        const CorePattern *pattern) {
    if (pattern->kind == MATCH_OR) {
        add_choices(parts, choices, row, part, pattern->either.left);
        add_choices(parts, choices, row, part, pattern->either.right);
    } else if (pattern->kind == MATCH_BIND) {
        Row *named = memory_copy(row, sizeof *row);
        named->bindings = MAKE(Binding, pattern->bind.var, part, row->bindings);
        add_choices(parts, choices, named, part, pattern->bind.inner);
    } else if (pattern->kind == MATCH_ANY || pattern->kind == MATCH_FIELDS) {
        Choice choice = {NULL, row_with(parts, row, part, pattern)};
        PUSH(*choices, choice);
    } else {
        Choice choice = {pattern, row_after(parts, row, part, pattern)};
        PUSH(*choices, choice);
    }
}

/* The tests from `first` up to `end`, and then `rest`. */
static const Test *join_tests(const Test *first, const Test *end, const Test *rest) {
    return first == end
               ? rest
               : MAKE(Test, first->part, first->pattern, join_tests(first->next, end, rest));
}

/* The tests within a head take its place, after those to its left: they may make sense only once a
 * GADT's constructor there has matched. */
ChoiceList row_choices(Parts *parts, const Row *row, Part *part) {
    ChoiceList choices = {0};
    const Test *test = row->tests;
    while (test != NULL && test->part != part)
        test = test->next;
    if (test == NULL) {
        PUSH(choices, (Choice){NULL, row});
        return choices;
    }
    const Row *right = MAKE(Row, test->next, row->bindings, row->arm), *shared = NULL;
    add_choices(parts, &choices, right, part, test->pattern);
    for (int i = 0; i < choices.count && test != row->tests; i++) {
        const Row *rest = choices.items[i].rest;
        if (rest != right || shared == NULL)
            choices.items[i].rest =
                MAKE(Row, join_tests(row->tests, test, rest->tests), rest->bindings, row->arm);
        else
            choices.items[i].rest = shared;
        shared = rest == right ? choices.items[i].rest : shared;
    }
    return choices;
}

static bool is_integer(const CorePattern *head) {
    return head->kind == MATCH_RANGE ||
           (head->kind == MATCH_CONSTANT && head->constant.kind == CONSTANT_INT);
}

bool heads_are_alike(const CorePattern *left, const CorePattern *right) {
    if (is_integer(left) || is_integer(right))
        return is_integer(left) && is_integer(right);
    if (left->kind != right->kind)
        return false;
    if (left->kind == MATCH_CONSTRUCTOR)
        return left->constructor.constant_count == right->constructor.constant_count &&
               left->constructor.block_count == right->constructor.block_count;
    return left->kind != MATCH_CONSTANT || left->constant.kind == right->constant.kind;
}
