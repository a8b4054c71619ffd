/* Compilation units: finding them, reading them when they are first named, and ordering them.
 *
 * A name that no binding explains is, in this order: a unit given earlier on the command line, a
 * unit of the library, one given later, or a file beside the source or in a -I folder. Naming a
 * unit reads its interface only. The implementation of a library unit is typed when it is asked
 * for. */
#ifndef MLCC_TYPING_PROGRAM_UNITS_H
#define MLCC_TYPING_PROGRAM_UNITS_H

#include "frontend/typing/tree/typed_module.h"
#include "support/text.h"

typedef struct Units Units;

typedef struct {
    StringList files;           /* .ml and .mli, as on the command line */
    StringList include_folders; /* -I */
    const char *library_folder;
    bool allows_weak_variables; /* at top level, as when signatures are only printed */
    bool ignores_labels;        /* -nolabels */
} UnitsOptions;

typedef struct {
    Ident *ident;        /* its `is_unit` is set */
    TypedModule *module; /* coerced to the interface */
} TypedUnit;

typedef VECTOR(const TypedUnit *) TypedUnitList;

/* Checks the named files, and the files of the user's that they need. */
Units *units_check(const UnitsOptions *options);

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
