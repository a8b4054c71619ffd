/* The passes over CPS, each of which changes a program in place. The driver puts them in order. */
#ifndef MLCC_CPS_OPTIMISATION_PASSES_H
#define MLCC_CPS_OPTIMISATION_PASSES_H

#include "cps/representation/cps.h"
#include "support/text.h"

/* Converts a program, and drops what it never reaches. */
Program *cps_convert(const Core *core);

void cps_print(Text *out, Program *program);

/* Reports a broken invariant as a bug in the pass of this name. */
void cps_check(Program *program, const char *pass);

/* Drops what is unused, copies, and parameters that always get the same argument. */
void cps_drop_unused(Program *program);

/* The same, and then joins blocks that always run in turn, and finds the tail calls. */
void cps_prune(Program *program);

/* Optimisations. Each is explained at the top of its file in opt/. */
void cps_shrink(Program *program);
void cps_inline(Program *program);
void cps_unroll(Program *program);
void cps_contify(Program *program);
void cps_specialise(Program *program);
void cps_flatten_calls(Program *program);
void cps_drop_wrappers(Program *program);
void cps_promote_refs(Program *program);
void cps_type_arrays(Program *program);
void cps_unbox(Program *program);
void cps_compare_inline(Program *program);
void cps_recursion_to_loops(Program *program);
void cps_hoist(Program *program);

/* Lowering, in this order. */
void cps_convert_closures(Program *program);
void cps_copy_templates(Program *program);
void cps_split(Program *program);
void cps_sink(Program *program);

#endif
