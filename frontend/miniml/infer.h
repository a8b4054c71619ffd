/* Type inference for Mini-ML, with let-polymorphism.
 *
 * An assigned variable is monomorphic. The variables of its type are imperative, and a `let val`
 * quantifies those only if it binds a value. So a program without `set` meets no restriction, and
 * a closure cannot smuggle a polymorphic location out. */
#ifndef MLCC_MINIML_INFER_H
#define MLCC_MINIML_INFER_H

#include "frontend/miniml/type.h"

typedef struct {
    MiniType *type; /* NULL if the term has none; then the other fields say why */
    Span span;
    const char *complaint;
} Inference;

/* The principal type of a closed term. */
Inference infer_type(const Term *term);

/* The principal type, with every variable quantified, of a term whose only free variable is `hole`
 * (or that has none, if `hole` is NULL). Closed subterms remember their schemes, so that typing
 * each state of a run costs only as much as the step built. */
Inference infer_scheme(const Term *term, const Name *hole, MiniType *hole_scheme);

#endif
