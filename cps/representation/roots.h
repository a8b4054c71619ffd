/* Decides which values may live for ever.
 *
 * A global or a static block is fast to reach, but the collector never frees what it holds. So a
 * variable becomes one only if it is a root: a value that OCaml also keeps to the end, or one too
 * small to matter. A local of `let () = ...` runs once like a top-level binding, but is no root.
 *
 * Conversion marks the top-level bindings. Whatever replaces a root becomes one, as do the fields
 * of an immutable block that is one. */
#ifndef MLCC_CPS_REPRESENTATION_ROOTS_H
#define MLCC_CPS_REPRESENTATION_ROOTS_H

#include "cps/representation/cps.h"

/* Makes roots of the free variables of each function that is one. It needs a fresh census. */
void roots_spread(const Program *program);

/* Makes roots of the numbers, and the small blocks of numbers, that are made only once. It needs a
 * fresh census. */
void roots_add_numbers(const Program *program);

#endif
