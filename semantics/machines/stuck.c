/* The reasons why a term is stuck, which are the same on every machine. */
#include "semantics/machines/stuck.h"

/* What each form that can be stuck asks of its operands. */
static const char *const needs[TERM_KIND_COUNT] = {
    [TERM_SUCCESSOR] = "s needs a numeral",
    [TERM_PLUS] = "⊕ needs numerals",
    [TERM_CASE_NAT] = "this case needs z or s",
    [TERM_ARITHMETIC] = "# needs integers",
    [TERM_IS_ZERO] = "zero? needs an integer",
    [TERM_IF] = "if needs true or false",
    [TERM_FIRST] = "fst needs a pair",
    [TERM_SECOND] = "snd needs a pair",
    [TERM_CASE_SUM] = "this case needs inl or inr",
    [TERM_APPLY] = "a call needs a function",
    [TERM_SET] = "set needs a variable that has a location",
};

static bool is_numeral(const Term *term) {
    while (term->kind == TERM_SUCCESSOR)
        term = term_part(term, 0);
    return term->kind == TERM_ZERO;
}

static const Term *misfit(const Term *term) {
    const Term *first = term_part(term, 0);
    bool first_fits = term->kind == TERM_ARITHMETIC ? first->kind == TERM_INTEGER
                                                    : term->kind == TERM_PLUS && is_numeral(first);
    return first_fits ? term_part(term, 1) : first;
}

const char *stuck_reason(View *view, const Term *term) {
    if (term->kind == TERM_SET && term_part(term, 0)->kind == TERM_VARIABLE)
        term = term_part(term, 0);
    if (term->kind == TERM_VARIABLE)
        return text_format("%s is unbound", term->label.name->text);
    if (needs[term->kind] == NULL)
        return text_format("no rule is about %s", view_term(view, term));
    return text_format("%s, and got %s", view_pattern(view, needs[term->kind], term),
                       view_term(view, misfit(term)));
}

const char *stuck_reason_given(View *view, const Term *term, const Term *const *values, int count) {
    for (int i = 0; i < count; i++)
        term = term_with_part(term, i, values[i]);
    return stuck_reason(view, term);
}
