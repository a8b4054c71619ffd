/* Decides, from all the patterns of a match, which polymorphic variant types are closed. A type
 * stays open where the cases that do not name a tag would, by themselves, match everything. A row
 * of the matrix that cannot help to match everything counts as guarded. */
#include "frontend/typing/coverage/matrix.h"
#include "frontend/typing/patterns/pattern.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"

/* The search can take exponential time, and the types depend on its answer. It counts rows. */
enum { MOST_STEPS = 2000000, STEPS_PER_CASE = 100 };

typedef struct {
    Span span;
    long budget;
    Table closed; /* the variant types that close_row has seen */
} Search;

/* Whether the groups cover their type; if `may_close`, once the unmatched tags are given up. */
static bool is_complete(const Split *split, bool may_close) {
    const Head *head = split->first;
    if (head->kind != HEAD_TAG)
        return matrix_missing_heads(split, 1).count == 0;
    const TypedPattern *origin = head->tag.origin;
    Row row = variant_row(origin->env, type_expand_head(origin->env, origin->type));
    may_close = may_close && !row_is_fixed(&row);
    EACH (RowField, field, row.fields) {
        const Tag *tag = tag_resolve(field.tag);
        bool is_given_up = may_close && tag->kind == TAG_POSSIBLE && !tag->is_matched;
        if (tag->kind != TAG_ABSENT && !is_given_up && !table_get(&split->groups, field.name))
            return false;
    }
    return may_close || row.is_closed;
}

static void close_row(Search *search, const TypedPattern *variant) {
    const Env *env = variant->env;
    Type *type = type_expand_head(env, variant->type);
    Row row = variant_row(env, type);
    if (row_is_fixed(&row) || table_get(&search->closed, type) != NULL)
        return;
    table_put(&search->closed, type, type);
    EACH (RowField, field, row.fields) {
        Tag *tag = tag_resolve(field.tag);
        if (tag->kind == TAG_POSSIBLE && !tag->is_matched)
            tag_link(env, tag, tag_absent());
    }
    int level = row.more->level;
    if (!row.is_closed)
        type_link(env, row.more,
                  type_variant(level, (Row){.more = type_variable(level), .is_closed = true}));
}

static bool have_same_cells(Matrix left, Matrix right) {
    if (left.count != right.count)
        return false;
    EACH (MatrixRow, row, left)
        if (row.cells != right.items[row_index].cells ||
            row.is_guarded != right.items[row_index].is_guarded)
            return false;
    return true;
}

static bool press(Search *search, Matrix matrix, bool closes);

/* The characters of a range lead to the same rows, which are searched once. */
static bool press_groups(Search *search, const Split *split, bool closes, bool heads_are_partial) {
    bool is_exhaustive = true;
    Matrix previous = {0};
    EACH (TableEntry, entry, split->groups.entries) {
        const Group *group = entry.value;
        for (int i = 0; i < group->rows.count; i++)
            group->rows.items[i].is_guarded |= heads_are_partial;
        if (group->head->kind != HEAD_CONSTANT || !have_same_cells(group->rows, previous))
            is_exhaustive &= press(search, matrix_specialise(split, group->head, false), closes);
        previous = group->rows;
    }
    return is_exhaustive;
}

static bool mentions_tag(const Space *space) {
    if (space->form == FORM_HEAD && space->head->kind == HEAD_TAG)
        return true;
    EACH (const Space *, part, space->parts)
        if (mentions_tag(part))
            return true;
    return false;
}

static bool has_tag(Matrix matrix) {
    EACH (MatrixRow, row, matrix)
        for (const Cells *cell = row.cells; cell != NULL; cell = cell->next)
            if (mentions_tag(cell->space))
                return true;
    return false;
}

/* Without `closes`, whether the matrix would match everything if its types were closed. With it,
 * closes the types that need it, and the result means nothing. */
static bool press(Search *search, Matrix matrix, bool closes) {
    search->budget -= matrix.count + 1;
    if (search->budget < 0)
        diagnostic_error(
            search->span,
            "this match is too intricate to tell which tags it allows: the limit is %d steps",
            MOST_STEPS);
    /* A row of wildcards settles the question, and without a tag there is nothing to close.
     * Stopping there keeps the search from growing exponentially on wide matches. */
    EACH (MatrixRow, row, matrix)
        if (matrix_row_is_total(row))
            return true;
    if (matrix.count == 0 || matrix.items[0].cells == NULL || (closes && !has_tag(matrix)))
        return false;
    Split split = matrix_split(matrix);
    if (split.first == NULL)
        return press(search, split.wildcards, closes);
    if (split.mixes_types)
        return true;
    if (is_complete(&split, !closes))
        return press_groups(search, &split, closes, false);
    if (!closes)
        return press(search, split.wildcards, false);
    press_groups(search, &split, true, !is_complete(&split, true));
    const Head *head = split.first;
    if (head->kind == HEAD_TAG && !press(search, split.wildcards, false))
        close_row(search, head->tag.origin);
    return false;
}

/* In a row that is still open a matched tag is present; in a closed one it is merely possible. */
static void finish_tags(TypedPattern *pattern, void *context) {
    typed_pattern_each_child(pattern, finish_tags, context);
    if (pattern->kind != PATTERN_VARIANT)
        return;
    const Env *env = pattern->env;
    Type *variant = type_expand_head(env, pattern->type);
    Tag *tag = variant_find_tag(env, variant, pattern->variant.tag);
    if (tag == NULL || tag->kind != TAG_POSSIBLE || !tag->is_matched)
        return;
    if (variant_end(env, variant).is_closed)
        tag_link(env, tag, tag_possible(tag->is_constant, tag->types, false));
    else
        tag_link(env, tag, tag_present(tag->is_constant ? NULL : tag->types.items[0]));
}

void settle_variant_patterns(TypedPatternList patterns) {
    if (patterns.count == 0)
        return;
    Matrix matrix = {0};
    EACH (const TypedPattern *, pattern, patterns)
        PUSH(matrix, (MatrixRow){.cells = cells_prepend(space_of_pattern(pattern), NULL)});
    Search search = {.span = patterns.items[0]->span,
                     .budget = MOST_STEPS + (long)STEPS_PER_CASE * patterns.count};
    press(&search, matrix, true);
    EACH (TypedPattern *, pattern, patterns)
        finish_tags(pattern, NULL);
}
