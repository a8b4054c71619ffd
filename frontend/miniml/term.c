/* Building, walking and comparing terms. */
#include "frontend/miniml/term.h"

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/target.h"

static size_t size_with_parts(int count) {
    return sizeof(Term) + sizeof(Part) * (size_t)count;
}

Term *term_allocate(TermKind kind, int count) {
    Term *term = memory_allocate(size_with_parts(count));
    term->kind = kind;
    term->count = count;
    return term;
}

Term *term_copy(const Term *term) {
    Term *copy = memory_copy(term, size_with_parts(term->count));
    copy->scheme = NULL;
    return copy;
}

static bool is_value(const Term *term, bool lazy) {
    TermKind kind = term->kind;
    if (kind == TERM_SUCCESSOR)
        return term_is_value(term_part(term, 0), lazy);
    if (kind == TERM_PAIR || kind == TERM_LEFT || kind == TERM_RIGHT)
        return lazy || (term_part(term, 0)->is_eager_value &&
                        term_part(term, term->count - 1)->is_eager_value);
    if (kind == TERM_CLOSURE)
        return term_part(term, 0)->kind == TERM_LAMBDA;
    return kind == TERM_ZERO || kind == TERM_INTEGER || kind == TERM_BOOLEAN ||
           kind == TERM_LAMBDA || kind == TERM_VALUE;
}

static const NameSet *without_binder(const NameSet *names, Part part) {
    return part.binder == NULL ? names : name_set_remove(names, part.binder);
}

static void gather_variables(Term *term) {
    bool is_recursive = term->kind == TERM_LETREC;
    for (int i = 0; i < term->count; i++) {
        Part part = {term_part(term, i), is_recursive ? NULL : term->parts[i].binder};
        term->free = name_set_union(term->free, without_binder(part.term->free, part));
        term->assigned = name_set_union(term->assigned, without_binder(part.term->assigned, part));
    }
    for (int i = 0; is_recursive && i < term->count; i++) {
        term->free = without_binder(term->free, term->parts[i]);
        term->assigned = without_binder(term->assigned, term->parts[i]);
    }
    if (term->kind == TERM_SET && term_part(term, 0)->kind == TERM_VARIABLE)
        term->assigned = name_set_add(term->assigned, term_part(term, 0)->label.name);
}

const Term *term_seal(Term *term) {
    term->is_eager_value = is_value(term, false);
    term->is_lazy_value = is_value(term, true);
    term->free = term->kind == TERM_VARIABLE ? name_set_add(NULL, term->label.name) : NULL;
    term->assigned = NULL;
    if (term->kind != TERM_CLOSURE)
        gather_variables(term);
    return term;
}

static const Term *leaf_of(TermKind kind, Label label) {
    Term *term = term_allocate(kind, 0);
    term->label = label;
    return term_seal(term);
}

const Term *term_variable(const Name *name) {
    return leaf_of(TERM_VARIABLE, (Label){.name = name});
}

const Term *term_zero(void) {
    return leaf_of(TERM_ZERO, (Label){0});
}

const Term *term_integer(int64_t integer) {
    return leaf_of(TERM_INTEGER, (Label){.integer = integer});
}

const Term *term_boolean(bool truth) {
    return leaf_of(TERM_BOOLEAN, (Label){.truth = truth});
}

const Term *term_location(int index) {
    return leaf_of(TERM_LOCATION, (Label){.integer = index});
}

const Term *term_unary(TermKind kind, const Term *operand) {
    Term *term = term_allocate(kind, 1);
    term->parts[0].term = operand;
    return term_seal(term);
}

const Term *term_binary(TermKind kind, const Term *left, const Term *right) {
    Term *term = term_allocate(kind, 2);
    term->parts[0].term = left;
    term->parts[1].term = right;
    return term_seal(term);
}

const Term *term_lambda(const Name *parameter, const Term *body) {
    Term *term = term_allocate(TERM_LAMBDA, 1);
    term->parts[0] = (Part){body, parameter};
    return term_seal(term);
}

const Term *term_with_part(const Term *term, int index, const Term *part) {
    if (term_part(term, index) == part)
        return term;
    Term *copy = term_copy(term);
    copy->parts[index].term = part;
    return term_seal(copy);
}

bool term_assigns_binder(const Term *term, int index) {
    const Name *binder = term->parts[index].binder;
    if (term->kind != TERM_LETREC)
        return name_set_has(term_part(term, index)->assigned, binder);
    for (int i = 0; i < term->count; i++)
        if (name_set_has(term_part(term, i)->assigned, binder))
            return true;
    return false;
}

/* Postorder is the reverse of a preorder that takes the parts from right to left. */
TermList term_postorder(const Term *term) {
    TermList pending = {0};
    TermList reversed = {0};
    PUSH(pending, term);
    while (pending.count > 0) {
        const Term *next = POP(pending);
        PUSH(reversed, next);
        for (int i = 0; i < next->count; i++)
            PUSH(pending, term_part(next, i));
    }
    TermList order = {0};
    EACH_REVERSED (const Term *, next, reversed)
        PUSH(order, next);
    return order;
}

static bool same_label(const Term *left, const Term *right) {
    TermKind kind = left->kind;
    if (kind == TERM_VARIABLE)
        return left->label.name == right->label.name;
    if (kind == TERM_INTEGER || kind == TERM_LOCATION)
        return left->label.integer == right->label.integer;
    if (kind == TERM_BOOLEAN)
        return left->label.truth == right->label.truth;
    if (kind == TERM_ARITHMETIC)
        return left->label.operation == right->label.operation;
    return kind != TERM_CLOSURE || left->label.environment == right->label.environment;
}

bool term_equal(const Term *left, const Term *right, Table *known) {
    TermList pending = {0};
    PUSH(pending, left);
    PUSH(pending, right);
    while (pending.count > 0) {
        right = POP(pending);
        left = POP(pending);
        if (left == right || table_get(known, left) == right)
            continue;
        if (left->kind != right->kind || left->count != right->count || !same_label(left, right))
            return false;
        if (left->count > 0)
            table_put(known, left, (void *)right);
        for (int i = 0; i < left->count; i++) {
            if (left->parts[i].binder != right->parts[i].binder)
                return false;
            PUSH(pending, term_part(left, i));
            PUSH(pending, term_part(right, i));
        }
    }
    return true;
}

const Term *term_calculate(const Term *arithmetic, const Term *left, const Term *right) {
    REQUIRE(arithmetic->kind == TERM_ARITHMETIC);
    if (left->kind != TERM_INTEGER || right->kind != TERM_INTEGER)
        return NULL;
    int64_t exact = arithmetic->label.operation == OPERATOR_ADD
                        ? left->label.integer + right->label.integer
                        : left->label.integer - right->label.integer;
    /* It wraps, as compiled code does. */
    return term_integer(target_int((uint64_t)exact));
}

const Term *term_test_zero(const Term *operand) {
    return operand->kind == TERM_INTEGER ? term_boolean(operand->label.integer == 0) : NULL;
}

const Term *term_component(const Term *pair, int index) {
    return pair->kind == TERM_PAIR ? term_part(pair, index) : NULL;
}

int term_select(const Term *choice, const Term *value) {
    if (choice->kind == TERM_IF)
        return value->kind != TERM_BOOLEAN ? 0 : value->label.truth ? 1 : 2;
    if (choice->kind == TERM_CASE_NAT)
        return value->kind == TERM_ZERO ? 1 : value->kind == TERM_SUCCESSOR ? 2 : 0;
    return value->kind == TERM_LEFT ? 1 : value->kind == TERM_RIGHT ? 2 : 0;
}
