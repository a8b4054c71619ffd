/* The cases of a match as a matrix: a row for each case, and a column for each part of the value
 * that is still to be looked at. */
#ifndef MLCC_TYPING_COVERAGE_MATRIX_H
#define MLCC_TYPING_COVERAGE_MATRIX_H

#include "frontend/typing/coverage/space.h"

/* A list whose tails are shared between rows. */
typedef struct Cells {
    Space *space;
    const struct Cells *next;
    bool is_all_any; /* from here to the end */
} Cells;

typedef struct {
    const Cells *cells;
    const Cells *choices; /* the alternatives that this row stands for, of the case's unions */
    int order;            /* its place in the matrix that was split last */
    int case_index;
    bool is_guarded;
    bool is_settled; /* a sibling matrix decides whether it is reached */
} MatrixRow;

typedef VECTOR(MatrixRow) Matrix;

/* The rows that start with one head. */
typedef struct {
    const Head *head;
    Matrix rows;
} Group;

/* A matrix sorted by its first column. */
typedef struct {
    Table groups;      /* by the key of the head */
    Matrix wildcards;  /* the rows that match any head, without that column */
    const Head *first; /* of the first group, or NULL */
    bool mixes_types;  /* as it may under a GADT, and then no value reaches the matrix */
} Split;

const Cells *cells_prepend(Space *space, const Cells *rest);

/* The arguments of a space for this head, or wildcards if it is NULL, in front of `rest`. */
const Cells *cells_open(const Head *head, const Space *space, const Cells *rest);

/* Whether the row matches every value, so that no later row counts. */
bool matrix_row_is_total(MatrixRow row);

/* In time linear in the rows and their alternatives. */
Split matrix_split(Matrix matrix);

/* Up to `limit` heads that no row starts with. There must be a group. */
HeadList matrix_missing_heads(const Split *split, int limit);

/* The rows that a value with this head may match, with its arguments in place of the first column.
 * Rows of wildcards are left out after the last that starts with the head, if `settles_wildcards`,
 * and the others of them are marked as settled. */
Matrix matrix_specialise(const Split *split, const Head *head, bool settles_wildcards);

#endif
