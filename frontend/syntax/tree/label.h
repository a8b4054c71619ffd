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

#endif
