/* The parser's actions, and the resolution of `z` and `s`. */
#include "frontend/miniml/parse.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/miniml/parser.h"
#include "frontend/miniml/substitute.h"
#include "support/diagnostic.h"
#include "support/target.h"

const Term *parsed_node(Span span, TermKind kind, Label label, const Part *parts, int count) {
    Term *term = term_allocate(kind, count);
    term->span = span;
    term->label = label;
    for (int i = 0; i < count; i++) {
        term->parts[i] = parts[i];
        if (parts[i].term->depth >= term->depth)
            term->depth = parts[i].term->depth + 1;
    }
    if (term->depth > MINI_MAX_DEPTH)
        diagnostic_error(span, "this is nested deeper than the limit of %d levels", MINI_MAX_DEPTH);
    return term_seal(term);
}

const Term *parsed_integer(Span digits) {
    const int64_t largest = (INT64_C(1) << (target_int_bits() - 1)) - 1;
    int64_t integer = 0;
    for (int i = digits.start; i < digits.end; i++) {
        int digit = digits.source->text[i] - '0';
        if (integer > (largest - digit) / 10)
            diagnostic_error(digits, "this integer exceeds %" PRId64 ", the largest int", largest);
        integer = integer * 10 + digit;
    }
    return parsed_node(digits, TERM_INTEGER, (Label){.integer = integer}, NULL, 0);
}

const Term *parsed_begin(Span span, TermList items) {
    const Term *rest = NULL;
    EACH_REVERSED (const Term *, item, items) {
        Part parts[] = {{.term = item}, {.term = rest}};
        rest = parsed_node(span, TERM_BEGIN, (Label){0}, parts, rest == NULL ? 1 : 2);
    }
    return rest;
}

const Term *parsed_letrec(Span span, PartList functions, const Term *body) {
    const NameSet *defined = NULL;
    EACH (Part, function, functions) {
        if (name_set_has(defined, function.binder))
            diagnostic_error(function.term->span, "this letrec defines %s twice",
                             function.binder->text);
        defined = name_set_add(defined, function.binder);
    }
    PUSH(functions, (Part){.term = body});
    return parsed_node(span, TERM_LETREC, (Label){0}, functions.items, functions.count);
}

MiniType *parsed_type_name(Word word) {
    if (name_is(word.name, "nat"))
        return mini_type_base(MINI_NAT);
    if (name_is(word.name, "int"))
        return mini_type_base(MINI_INT);
    if (name_is(word.name, "bool"))
        return mini_type_base(MINI_BOOL);
    diagnostic_error(word.span, "there is no type %s: the base types are nat, int and bool",
                     word.name->text);
}

void parsed_pattern_word(Word word, const char *wanted) {
    if (!name_is(word.name, wanted))
        diagnostic_error(
            word.span, "syntax error: expected `%s`, as in `case e of z => e | s x => e`", wanted);
}

void parsed_error(const MiniParser *parser, StringList expected) {
    Span token = parser->token;
    Text message = {0};
    if (token.start == token.end)
        text_add(&message, "syntax error at the end of the file");
    else
        text_printf(&message, "syntax error at `%.*s`", token.end - token.start,
                    token.source->text + token.start);
    if (expected.count > 0)
        text_printf(&message, ": expected %s", text_enumerate(expected, "or"));
    /* The end of the file is shown after the last token, not on the empty line below it. */
    while (token.start == token.end && token.start > 0 &&
           strchr(" \t\r\n", token.source->text[token.start - 1]) != NULL)
        token.end = --token.start;
    diagnostic_error(token, "%s", text_string(&message));
}

static const Term *resolve_zero(const Term *term, const void *context) {
    (void)context;
    return term->kind == TERM_VARIABLE ? parsed_node(term->span, TERM_ZERO, (Label){0}, NULL, 0)
                                       : term;
}

static const Term *resolve_successor(const Term *term, const void *s) {
    const Term *head = term->kind == TERM_APPLY ? term_part(term, 0) : NULL;
    if (head == NULL || head->kind != TERM_VARIABLE || head->label.name != s)
        return term;
    return parsed_node(term->span, TERM_SUCCESSOR, (Label){0}, &term->parts[1], 1);
}

static const Term *reject_successor(const Term *term, const void *context) {
    (void)context;
    diagnostic_error(term->span, "the successor `s` needs an operand, as in `s z` or `f (s x)`");
}

/* The grammar reads `z` and `s` as variables. Those left free are zero and successor. */
const Term *miniml_parse(const Source *source) {
    MiniParser parser = {.token.source = source};
    mini_lexer_start(&parser);
    mini_grammar_parse(&parser);
    const Name *s = name_of("s");
    const Term *term = rewrite_free(parser.program, name_of("z"), NULL, resolve_zero, NULL);
    term = rewrite_free(term, s, NULL, resolve_successor, s);
    return rewrite_free(term, s, NULL, reject_successor, NULL);
}
