/* Reporting missing values, unused cases and false refutations. */
#include "frontend/typing/coverage/matches.h"

#include <string.h>

#include "frontend/typing/coverage/coverage.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/warning.h"

enum { MAX_EXAMPLES = 3, MAX_EXAMPLE_BYTES = 200 };

/* Each case is an alternative of the whole match, and is marked like one when it is reached. */
static Matrix matrix_of_cases(TypedCaseList cases) {
    Matrix rows = {0};
    EACH (TypedCase, branch, cases) {
        Space *space = memory_copy(space_of_pattern(branch.pattern), sizeof(Space));
        space->span = branch.pattern->span;
        PUSH(rows, (MatrixRow){.cells = cells_prepend(space, NULL),
                               .case_index = branch_index,
                               .is_guarded = branch.guard != NULL});
    }
    return rows;
}

static const char *quoted(const Space *example) {
    const char *text = space_text(example);
    const char *start = text_format("%.*s", MAX_EXAMPLE_BYTES, text);
    return text_format("%s%s", start, text[strlen(start)] == '\0' ? "" : "...");
}

static const char *too_intricate(const char *question) {
    return text_format("this match is too intricate to tell %s: the limit is %d steps", question,
                       COVERAGE_STEPS);
}

static void check_exhaustive(Span span, const char *what, TypedCaseList cases, Matrix rows) {
    Examples examples = coverage_examples(rows, space_any(), cases.items[0].pattern, MAX_EXAMPLES);
    if (examples.found.count == 0) {
        if (examples.is_cut_short)
            warning_report(WARNING_PARTIAL_MATCH, span, "%s",
                           too_intricate("whether it is exhaustive"));
        return;
    }
    Text text = {0};
    EACH (Space *, example, examples.found)
        text_printf(&text, "%s%s", example_index > 0 ? " | " : "", quoted(example));
    bool has_guard = false;
    EACH (MatrixRow, row, rows)
        has_guard |= row.is_guarded;
    warning_report(WARNING_PARTIAL_MATCH, span, "this %s is not exhaustive: %s %s", what,
                   has_guard ? "no case without a guard matches" : "it does not match",
                   text_string(&text));
}

/* A value that reaches the case at `position`, if the types allow one. */
static Examples example_reaching(TypedCaseList cases, Matrix rows, int position) {
    return coverage_examples((Matrix){rows.items, position, position},
                             rows.items[position].cells->space, cases.items[0].pattern, 1);
}

/* Asking this first spares most refutations a search through all the earlier cases. */
static bool is_impossible_alone(TypedCaseList cases, MatrixRow row) {
    Examples examples = coverage_examples((Matrix){0}, row.cells->space, cases.items[0].pattern, 1);
    return examples.found.count == 0 && !examples.is_cut_short;
}

static void check_refutations(TypedCaseList cases, Matrix rows) {
    EACH (TypedCase, branch, cases) {
        if (branch.body->kind != EXPR_UNREACHABLE ||
            is_impossible_alone(cases, rows.items[branch_index]))
            continue;
        Examples examples = example_reaching(cases, rows, branch_index);
        if (examples.found.count > 0)
            diagnostic_error(branch.pattern->span, "this case cannot be refuted: %s reaches it",
                             quoted(examples.found.items[0]));
        if (examples.is_cut_short)
            diagnostic_error(branch.pattern->span, "%s",
                             too_intricate("whether this case is impossible"));
    }
}

static void report_unused_alternatives(const Space *space) {
    EACH (Space *, part, space->parts) {
        if (part->span.source != NULL && !part->is_reached)
            warning_report(WARNING_UNUSED_ALTERNATIVE, part->span,
                           "this alternative is unused: all that it matches is matched earlier");
        else
            report_unused_alternatives(part);
    }
}

static void check_used(TypedCaseList cases, Matrix rows) {
    bool is_decided = coverage_mark_reached(rows);
    EACH (TypedCase, branch, cases) {
        const Space *space = rows.items[branch_index].cells->space;
        if (branch.body->kind == EXPR_UNREACHABLE || space->span.source == NULL)
            continue;
        if (!is_decided && !space->is_reached) {
            warning_report(WARNING_UNUSED_CASE, space->span, "%s",
                           too_intricate("whether this case is used"));
            return;
        }
        if (is_decided && space->is_reached)
            report_unused_alternatives(space);
        else if (is_decided)
            warning_report(WARNING_UNUSED_CASE, space->span,
                           "this case is unused: all that it matches is matched earlier");
    }
}

/* Only the last case is asked about, since each question costs as much as the whole match. */
static void check_last_is_possible(TypedCaseList cases, Matrix rows) {
    const Space *last = LAST(rows).cells->space;
    if (cases.count == 1 || !last->is_reached || LAST(cases).body->kind == EXPR_UNREACHABLE)
        return;
    Examples examples = example_reaching(cases, rows, cases.count - 1);
    if (examples.found.count == 0 && !examples.is_cut_short)
        warning_report(WARNING_IMPOSSIBLE_CASE, last->span,
                       "this case is unused: the types rule out all that reaches it, as `-> .` "
                       "would say");
}

static bool is_wildcard(const TypedPattern *pattern) {
    return pattern->kind == PATTERN_ANY ||
           (pattern->kind == PATTERN_BIND && pattern->bind.inner == NULL);
}

/* Most functions have one case, a variable, of which there is nothing to say. */
static bool is_trivial(TypedCaseList cases) {
    if (cases.count != 1)
        return cases.count == 0;
    TypedCase only = cases.items[0];
    return is_wildcard(only.pattern) && only.guard == NULL && only.body->kind != EXPR_UNREACHABLE;
}

/* A later use of a weak type can take away a tag that was possible when its case was typed. */
static void check_tags_remain(TypedPattern *pattern, void *context) {
    if (pattern->kind == PATTERN_VARIANT) {
        Type *variant = type_expand_head(pattern->env, pattern->type);
        const Tag *tag = variant_find_tag(pattern->env, variant, pattern->variant.tag);
        if (tag == NULL || tag->kind == TAG_ABSENT) {
            Row row = row_of(variant);
            TypePrinter printer = type_printer(pattern->env);
            if (row_is_static(&row) || row_is_fixed(&row))
                diagnostic_error(pattern->span, "the type %s does not allow the tag `%s",
                                 type_text(&printer, pattern->type), pattern->variant.tag->text);
        }
    }
    typed_pattern_each_child(pattern, check_tags_remain, context);
}

void matches_check_refutations(TypedCaseList cases) {
    EACH (TypedCase, branch, cases) {
        if (branch.body->kind == EXPR_UNREACHABLE) {
            check_refutations(cases, matrix_of_cases(cases));
            return;
        }
    }
}

void matches_check_cases(Span span, TypedCaseList cases) {
    if (is_trivial(cases))
        return;
    EACH (TypedCase, branch, cases)
        check_tags_remain(branch.pattern, NULL);
    Matrix rows = matrix_of_cases(cases);
    check_refutations(cases, rows);
    check_exhaustive(span, "match", cases, rows);
    check_used(cases, rows);
    check_last_is_possible(cases, rows);
}

void matches_check_handlers(TypedCaseList cases) {
    if (is_trivial(cases))
        return;
    Matrix rows = matrix_of_cases(cases);
    check_refutations(cases, rows);
    check_used(cases, rows);
}

void matches_check_pattern(TypedPattern *pattern) {
    if (is_wildcard(pattern))
        return;
    TypedCaseList only = {&(TypedCase){.pattern = pattern}, 1, 1};
    check_exhaustive(pattern->span, "pattern", only, matrix_of_cases(only));
}
