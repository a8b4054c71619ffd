/* Splitting and specialising matrices of patterns. */
#include "frontend/typing/coverage/matrix.h"

#include "support/memory.h"

const Cells *cells_prepend(Space *space, const Cells *rest) {
    return MAKE(Cells, space, rest, space->form == FORM_ANY && (rest == NULL || rest->is_all_any));
}

const Cells *cells_open(const Head *head, const Space *space, const Cells *rest) {
    for (int i = head->arity - 1; i >= 0; i--)
        rest = cells_prepend(space == NULL ? space_any() : space->parts.items[i], rest);
    return rest;
}

bool matrix_row_is_total(MatrixRow row) {
    return !row.is_guarded && (row.cells == NULL || row.cells->is_all_any);
}

static bool may_share_type(const Head *one, const Head *other) {
    if (one->kind != other->kind)
        return false;
    switch (one->kind) {
    case HEAD_TUPLE:
    case HEAD_RECORD: return one->arity == other->arity;
    case HEAD_CONSTANT: return one->constant.kind == other->constant.kind;
    case HEAD_CONSTRUCTOR:
        return one->constructor->constant_count == other->constructor->constant_count &&
               one->constructor->block_count == other->constructor->block_count;
    case HEAD_LAZY:
    case HEAD_TAG:
    case HEAD_ARRAY:
    case HEAD_OTHER: break;
    }
    return true;
}

/* Files a row whose first column was `first`, and has been removed. */
static void sort_row(Split *split, MatrixRow row, Space *first, int *order) {
    if (first->span.source != NULL)
        row.choices = cells_prepend(first, row.choices);
    row.order = (*order)++;
    switch (first->form) {
    case FORM_ANY: PUSH(split->wildcards, row); break;
    case FORM_UNION:
        EACH (Space *, alternative, first->parts)
            sort_row(split, row, alternative, order);
        break;
    case FORM_HEAD: {
        if (split->first == NULL)
            split->first = first->head;
        split->mixes_types |= !may_share_type(split->first, first->head);
        Group *group = table_get(&split->groups, first->head->key);
        if (group == NULL) {
            group = MAKE(Group, .head = first->head);
            table_put(&split->groups, first->head->key, group);
        }
        /* Heads of different types may have one key. */
        if (group->head->arity != first->head->arity)
            break;
        row.cells = cells_open(first->head, first, row.cells);
        PUSH(group->rows, row);
        break;
    }
    }
}

Split matrix_split(Matrix matrix) {
    Split split = {0};
    int order = 0;
    EACH (MatrixRow, row, matrix) {
        MatrixRow rest = row;
        rest.cells = row.cells->next;
        sort_row(&split, rest, row.cells->space, &order);
        if (matrix_row_is_total(row))
            break;
    }
    return split;
}

HeadList matrix_missing_heads(const Split *split, int limit) {
    return space_missing_heads(split->first, &split->groups, limit);
}

Matrix matrix_specialise(const Split *split, const Head *head, bool settles_wildcards) {
    const Group *group = table_get(&split->groups, head->key);
    Matrix own = group != NULL && group->head->arity == head->arity ? group->rows : (Matrix){0};
    if (split->wildcards.count == 0)
        return own;
    Matrix merged = {0};
    int taken = 0;
    EACH (MatrixRow, row, split->wildcards) {
        while (taken < own.count && own.items[taken].order < row.order)
            PUSH(merged, own.items[taken++]);
        if (settles_wildcards && taken == own.count)
            break;
        row.cells = cells_open(head, NULL, row.cells);
        row.is_settled |= settles_wildcards;
        PUSH(merged, row);
    }
    while (taken < own.count)
        PUSH(merged, own.items[taken++]);
    return merged;
}
