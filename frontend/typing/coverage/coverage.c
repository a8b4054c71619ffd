/* Two searches over a matrix of patterns, each of which splits on its first column. */
#include "frontend/typing/coverage/coverage.h"

#include "frontend/typing/coverage/inhabited.h"
#include "support/memory.h"

/* The budget counts rows visited, and grows with the match. */
enum { BUDGET_PER_ROW = 100 };

typedef struct {
    const TypedPattern *sample;
    int limit;
    long budget;
    HeadList trail; /* the example so far, in prefix order; NULL is a wildcard */
    SpaceList examples;
} Search;

static long budget_for(Matrix rows) {
    return COVERAGE_STEPS + (long)BUDGET_PER_ROW * rows.count;
}

static bool is_over(const Search *search) {
    return search->examples.count == search->limit || search->budget < 0;
}

static Space *read_trail(HeadList trail, int *position) {
    const Head *head = trail.items[(*position)++];
    if (head == NULL)
        return space_any();
    Space *space = MAKE(Space, .form = FORM_HEAD, .head = head);
    for (int i = 0; i < head->arity; i++) {
        Space *argument = read_trail(trail, position);
        PUSH(space->parts, argument);
    }
    return space;
}

static void offer_example(Search *search) {
    int position = 0;
    Space *example = read_trail(search->trail, &position);
    search->budget -= search->trail.count;
    const TypedPattern *sample = search->sample;
    if (pattern_is_inhabited(sample->env, space_to_pattern(example), sample->type, &search->budget))
        PUSH(search->examples, example);
}

/* Each of these says whether the rows leave anything over, even what the types rule out. */
static bool find_examples(Search *search, Matrix rows, const Cells *wanted);

static bool find_under(Search *search, const Head *head, Matrix rows, const Cells *wanted) {
    PUSH(search->trail, head);
    bool leaves_some = find_examples(search, rows, wanted);
    search->trail.count--;
    return leaves_some;
}

static bool find_with_head(Search *search, const Split *split, const Head *head,
                           const Space *arguments, const Cells *rest) {
    return is_over(search) || find_under(search, head, matrix_specialise(split, head, false),
                                         cells_open(head, arguments, rest));
}

static bool find_with_any_head(Search *search, const Split *split, const Cells *rest) {
    if (split->groups.entries.count == 0)
        return find_under(search, NULL, split->wildcards, rest);
    /* The first few missing heads usually give all the examples, so they are listed in batches. */
    HeadList missing = {0};
    for (int limit = 1; missing.count == limit / 2 && !is_over(search); limit *= 2) {
        int tried = missing.count;
        missing = matrix_missing_heads(split, limit);
        /* If the wildcards alone cover the rest, they do so under every head. */
        for (; tried < missing.count; tried++)
            if (!find_with_head(search, split, missing.items[tried], NULL, rest))
                return false;
    }
    bool leaves_some = missing.count > 0;
    EACH (TableEntry, entry, split->groups.entries)
        leaves_some |= find_with_head(search, split, ((Group *)entry.value)->head, NULL, rest);
    return leaves_some;
}

static bool find_within(Search *search, const Split *split, const Space *first, const Cells *rest) {
    bool leaves_some = false;
    switch (first->form) {
    case FORM_ANY: return find_with_any_head(search, split, rest);
    case FORM_HEAD: return find_with_head(search, split, first->head, first, rest);
    case FORM_UNION:
        EACH (Space *, alternative, first->parts)
            leaves_some |= find_within(search, split, alternative, rest);
        break;
    }
    return leaves_some;
}

static bool find_examples(Search *search, Matrix rows, const Cells *wanted) {
    search->budget -= rows.count + 1;
    Matrix unguarded = {0};
    EACH (MatrixRow, row, rows) {
        if (matrix_row_is_total(row))
            return false;
        if (!row.is_guarded)
            PUSH(unguarded, row);
    }
    if (wanted == NULL) {
        offer_example(search);
        return true;
    }
    Split split = matrix_split(unguarded);
    return find_within(search, &split, wanted->space, wanted->next);
}

Examples coverage_examples(Matrix rows, Space *wanted, const TypedPattern *sample, int limit) {
    Search search = {.sample = sample, .limit = limit, .budget = budget_for(rows)};
    find_examples(&search, rows, cells_prepend(wanted, NULL));
    return (Examples){search.examples, search.budget < 0};
}

/* With no column left, a value tries each guarded case once, and stops at the first other. */
static void mark_first_rows(Matrix rows) {
    EACH (MatrixRow, row, rows) {
        if (row_index > 0 && rows.items[row_index - 1].case_index == row.case_index)
            continue;
        for (const Cells *choice = row.choices; choice != NULL; choice = choice->next)
            choice->space->is_reached = true;
        if (!row.is_guarded)
            break;
    }
}

static void mark_reached(Matrix rows, long *budget) {
    *budget -= rows.count + 1;
    while (rows.count > 0 && LAST(rows).is_settled)
        rows.count--;
    if (rows.count == 0 || *budget < 0)
        return;
    if (rows.items[0].cells == NULL) {
        mark_first_rows(rows);
        return;
    }
    Split split = matrix_split(rows);
    /* A row of wildcards has its best chance under a head that no other row names. */
    bool has_other_head = split.wildcards.count > 0 && (split.groups.entries.count == 0 ||
                                                        matrix_missing_heads(&split, 1).count > 0);
    if (has_other_head)
        mark_reached(split.wildcards, budget);
    EACH (TableEntry, entry, split.groups.entries) {
        const Group *group = entry.value;
        if (*budget >= 0)
            mark_reached(matrix_specialise(&split, group->head, has_other_head), budget);
    }
}

bool coverage_mark_reached(Matrix rows) {
    long budget = budget_for(rows);
    mark_reached(rows, &budget);
    return budget >= 0;
}
