/* Substitution that never captures.
 *
 * It copies only the paths that lead to the variable, so its cost does not depend on the size of
 * the closed terms that it passes. A binder that would capture is renamed by adding primes. */
#ifndef MLCC_MINIML_SUBSTITUTE_H
#define MLCC_MINIML_SUBSTITUTE_H

#include "frontend/miniml/term.h"

/* [replacement/name]term */
const Term *substitute(const Term *term, const Name *name, const Term *replacement);

/* One part of the term, with the replacement for the name that the part binds. */
const Term *substitute_part(const Term *term, int index, const Term *replacement);

/* The same, with the replacement marked as a value, so that it is not evaluated again. */
const Term *substitute_value(const Term *term, int index, const Term *value);

/* One of the two functions above. */
typedef const Term *Substitution(const Term *term, int index, const Term *replacement);

/* The body of a function with the argument for its parameter, or NULL unless it is a lambda. */
const Term *substitute_body(const Term *function, const Term *argument, Substitution *how);

/* The branch of an `if` or a `case` that a value selects, with what the value holds for the
 * branch's variable. NULL if the value does not fit. */
const Term *substitute_branch(const Term *choice, const Term *value, Substitution *how);

/* fix u. e  becomes  [fix u. e/u]e */
const Term *unfold_fix(const Term *fix);

/* letrec D in e  becomes  e with  lam x. letrec D in b  for each f that D defines as f(x) = b. */
const Term *unfold_letrec(const Term *letrec);

typedef const Term *Rewriter(const Term *term, const void *context);

/* Rebuilds, from the bottom up, the subterms in which `name` is free, and passes each through
 * `rewriter`. On the way down it renames the binders that would capture a name in `incoming`. */
const Term *rewrite_free(const Term *term, const Name *name, const NameSet *incoming,
                         Rewriter *rewriter, const void *context);

#endif
