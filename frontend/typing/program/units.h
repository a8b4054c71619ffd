/* The type checker as the rest of the compiler sees it: from file names to typed units. */
#ifndef MLCC_TYPING_PROGRAM_UNITS_H
#define MLCC_TYPING_PROGRAM_UNITS_H

#include "frontend/typing/environment/unit.h"
#include "frontend/typing/tree/typed.h"
#include "support/text.h"

/* Checks the named files, and the files of the user's that they need. */
Units *units_check(const UnitsOptions *options);

/* The name of the unit that the phrases of a toplevel make up, and of their file. */
#define PHRASES_NAME "//toplevel//"

/* Checks the named files too, and gives the environment of a first phrase. The modules that phrases
 * name are looked for beside `path`. The version counts only without --ocaml. */
const Env *units_start_phrases(const UnitsOptions *options, LibraryVersion version,
                               const char *path);

/* Checks the units outside the library that the latest phrase needs when it runs, and gives them in
 * the order in which they run. */
TypedUnitList units_check_used(const Env *env);

/* The implemented units of the user's, in the order in which they run. A cycle is an error. */
SourceUnitList units_sort(const Units *units);

/* The user's units, in the order in which they run. Library units are not listed: one is linked
 * when the address of something leads to its identifier, and runs before the unit that uses it. */
TypedUnitList units_link_order(Units *units);

/* The unit that an identifier with `is_unit` names. */
const TypedUnit *units_implementation(Units *units, const Ident *ident);

/* An EXPR_VARIABLE for a value of a library unit, as in ("Internal_exit", "finish"). */
TypedExpr *units_library_value(Units *units, const char *unit, const char *value);

/* The inferred signatures of the named .ml files. */
void units_print_signatures(Text *out, const Units *units);

/* The path of every file read so far, the library's included. */
StringList units_files_read(const Units *units);

#endif
