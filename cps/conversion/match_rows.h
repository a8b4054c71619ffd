/* The rows of a match that is being compiled. A row is what one case has still to test, and the
 * variables that it has bound so far. A head is the outermost test of a pattern, such as the `Some`
 * of `Some (x, 0)`. */
#ifndef MLCC_CPS_CONVERSION_MATCH_ROWS_H
#define MLCC_CPS_CONVERSION_MATCH_ROWS_H

#include "frontend/core/core.h"

typedef enum { PART_SUBJECT, PART_FIELD, PART_ITEM, PART_FORCED } PartKind;

/* A part of the subject. Rows that speak of the same part share the same Part. */
typedef struct Part {
    PartKind kind;
    int id;
    struct Part *whole;
    Field field;       /* its index serves for an item too */
    ArrayKind items;   /* for PART_ITEM */
    const Core *force; /* for PART_FORCED */
    bool is_untested;  /* only a GADT says which constructor it has */
    const struct Map *parts;
} Part;

/* A pattern that tests its part: never a wildcard, a variable or a tuple. */
typedef struct Test {
    Part *part;
    const CorePattern *pattern;
    const struct Test *next;
} Test;

typedef struct Binding {
    const CoreVar *var;
    Part *part;
    const struct Binding *next;
} Binding;

typedef struct {
    const Test *tests; /* from left to right */
    const Binding *bindings;
    int arm;
} Row;

typedef VECTOR(const Row *) RowList;

/* One way for a row to match at a part: an alternative of an or-pattern, or the pattern itself. */
typedef struct {
    const CorePattern *head; /* NULL if it admits anything */
    const Row *rest;         /* the row once the head has matched */
} Choice;

typedef VECTOR(Choice) ChoiceList;

typedef struct {
    int part_count;
} Parts;

const Row *row_make(Parts *parts, Part *subject, const CorePattern *pattern, int arm);

ChoiceList row_choices(Parts *parts, const Row *row, Part *part);

/* Whether one test of a part can choose among both heads. Through GADTs, the rows of one column may
 * have different types. */
bool heads_are_alike(const CorePattern *left, const CorePattern *right);

bool row_tests(const Row *row, const Part *part);

/* The value of the lazy `part`, which `pattern` forces. */
Part *part_forced(Parts *parts, Part *part, const CorePattern *pattern);

#endif
