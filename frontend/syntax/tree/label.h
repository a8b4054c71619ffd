/* The label of an argument or a parameter, which the syntax tree and function types share. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_LABEL_H
#define MLCC_FRONTEND_SYNTAX_TREE_LABEL_H

#include <stdbool.h>

#include "support/name.h"

typedef enum { LABEL_NONE, LABEL_NAMED, LABEL_OPTIONAL } ArgumentLabelKind;

typedef struct {
    ArgumentLabelKind kind;
    const Name *name; /* NULL under LABEL_NONE */
} ArgumentLabel;

static inline bool label_equal(ArgumentLabel left, ArgumentLabel right) {
    return left.kind == right.kind && left.name == right.name;
}

#define NO_LABEL ((ArgumentLabel){LABEL_NONE, NULL})

/* A tuple has a list with a name or NULL for each component. The list is NULL if all would be. */
static inline const Name *tuple_label(const NameList *labels, int position) {
    return labels == NULL ? NULL : labels->items[position];
}

/* Of two tuples with `count` components. */
static inline bool tuple_labels_equal(const NameList *left, const NameList *right, int count) {
    for (int i = 0; i < count && left != right; i++)
        if (tuple_label(left, i) != tuple_label(right, i))
            return false;
    return true;
}

#endif
