/* Simplifies a program without making it grow, except by applying functors.
 *
 * It folds constants, follows tests whose outcome is known, reads fields from blocks that it has
 * seen made, and shares pure instructions. It moves a function that is called once to its call, and
 * copies one that is no larger than a call. simplifier/ does the work, which `inline` and `unroll`
 * do too. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"
#include "cps/representation/roots.h"

void cps_shrink(Program *program) {
    census_take(program);
    /* Now, before a root's function is inlined and nothing shows any more what it holds. */
    roots_spread(program);
    simplify(program, (Policy){0});
}
