/* Makes ordinary functions of the wrappers that `flatten` left.
 *
 * Every known call of a wrapper has been inlined by now, so one that remains is used as a value.
 * While it is a wrapper, its worker is never moved into it. Afterwards the next `shrink` may do so,
 * which saves a call. */
#include "cps/optimisation/passes.h"
#include "cps/representation/graph.h"

void cps_unwrap(Program *program) {
    census_take(program);
    EACH (Function *, function, program->functions)
        function->is_wrapper = false;
}
