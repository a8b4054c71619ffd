/* Substitution, as a loop over the path from the root to the node in hand. */
#include "frontend/miniml/substitute.h"

#include "support/text.h"

typedef struct {
    Term *copy;
    int next; /* the parts before this one are rewritten */
} Visit;

static const Name *fresh_name(const Name *name, const NameSet *taken) {
    while (name_set_has(taken, name))
        name = name_of(text_format("%s'", name->text));
    return name;
}

/* Every name that the node binds or that is free in one of its parts. */
static const NameSet *names_around(const Term *term) {
    const NameSet *names = NULL;
    for (int i = 0; i < term->count; i++) {
        names = name_set_union(names, term_part(term, i)->free);
        if (term->parts[i].binder != NULL)
            names = name_set_add(names, term->parts[i].binder);
    }
    return names;
}

static void rename_binder(Term *copy, int index, const NameSet *avoided) {
    const Name *old = copy->parts[index].binder;
    const Name *fresh = fresh_name(old, name_set_union(avoided, names_around(copy)));
    copy->parts[index].binder = fresh;
    for (int i = 0; i < copy->count; i++)
        if (i == index || copy->kind == TERM_LETREC)
            copy->parts[i].term = substitute(term_part(copy, i), old, term_variable(fresh));
}

static bool is_free_in_part(const Term *term, int index, const Name *name) {
    return term->parts[index].binder != name && name_set_has(term_part(term, index)->free, name);
}

static Visit begin_visit(const Term *term, const Name *name, const NameSet *incoming) {
    Term *copy = term_copy(term);
    for (int i = 0; incoming != NULL && i < copy->count; i++) {
        const Name *binder = copy->parts[i].binder;
        if (binder != NULL && name_set_has(incoming, binder) &&
            (copy->kind == TERM_LETREC || is_free_in_part(copy, i, name)))
            rename_binder(copy, i, incoming);
    }
    return (Visit){copy, 0};
}

const Term *rewrite_free(const Term *term, const Name *name, const NameSet *incoming,
                         Rewriter *rewriter, const void *context) {
    if (!name_set_has(term->free, name))
        return term;
    if (term->kind == TERM_VARIABLE)
        return rewriter(term, context);
    VECTOR(Visit) path = {0};
    Visit visit = begin_visit(term, name, incoming);
    for (;;) {
        if (visit.next == visit.copy->count) {
            const Term *done = rewriter(term_seal(visit.copy), context);
            if (path.count == 0)
                return done;
            visit = POP(path);
            visit.copy->parts[visit.next++].term = done;
            continue;
        }
        const Term *part = term_part(visit.copy, visit.next);
        if (!is_free_in_part(visit.copy, visit.next, name)) {
            visit.next++;
        } else if (part->kind == TERM_VARIABLE) {
            visit.copy->parts[visit.next++].term = rewriter(part, context);
        } else {
            PUSH(path, visit);
            visit = begin_visit(part, name, incoming);
        }
    }
}

static const Term *replace_variable(const Term *term, const void *replacement) {
    return term->kind == TERM_VARIABLE ? replacement : term;
}

const Term *substitute(const Term *term, const Name *name, const Term *replacement) {
    return rewrite_free(term, name, replacement->free, replace_variable, replacement);
}

const Term *substitute_part(const Term *term, int index, const Term *replacement) {
    return substitute(term_part(term, index), term->parts[index].binder, replacement);
}

const Term *substitute_value(const Term *term, int index, const Term *value) {
    return substitute_part(term, index, term_unary(TERM_VALUE, value));
}

const Term *substitute_body(const Term *function, const Term *argument, Substitution *how) {
    return function->kind == TERM_LAMBDA ? how(function, 0, argument) : NULL;
}

const Term *substitute_branch(const Term *choice, const Term *value, Substitution *how) {
    int index = term_select(choice, value);
    if (index == 0)
        return NULL;
    return choice->parts[index].binder == NULL ? term_part(choice, index)
                                               : how(choice, index, term_part(value, 0));
}

const Term *unfold_fix(const Term *fix) {
    return substitute_part(fix, 0, fix);
}

/* The parameter ends up outside the definitions, so it must be apart from the names that they bind
 * and from those that they use. */
static const Term *recursive_function(const Term *letrec, int index) {
    Term *lambda = term_copy(term_part(letrec, index));
    Term *inner = term_copy(letrec);
    inner->parts[inner->count - 1].term = term_zero();
    const NameSet *taken = names_around(inner);
    if (name_set_has(taken, lambda->parts[0].binder))
        rename_binder(lambda, 0, taken);
    inner->parts[inner->count - 1].term = term_part(lambda, 0);
    lambda->parts[0].term = term_seal(inner);
    return term_seal(lambda);
}

/* No function's name is free in a replacement, so substituting in turn is substituting at once. */
const Term *unfold_letrec(const Term *letrec) {
    const Term *body = term_part(letrec, letrec->count - 1);
    for (int i = 0; i < letrec->count - 1; i++)
        if (name_set_has(body->free, letrec->parts[i].binder))
            body = substitute(body, letrec->parts[i].binder, recursive_function(letrec, i));
    return body;
}
