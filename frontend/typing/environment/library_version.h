/* The editions of the standard library: that of OCaml 4.13, the whole one, and that of 5.3.
 *
 * A name that the library has gained since 4.13 can hide one of the program's, or be missing from a
 * module that has to match a signature of the library. So a program is read with the edition of
 * 4.13 first, and with the whole library only if that fails. The first edition is the second
 * without some units, and without the items that are marked [@@after "4.13"].
 *
 * The library's own code sees the marked items of a unit in either edition. They take the last
 * fields, so one block serves both views. Those of an inner signature are simply left out.
 *
 * A few types of 4.13 have changed since. The last edition is the whole library with the items that
 * are marked [@@replacement] in the place of those that are marked [@@replaced]. */
#ifndef MLCC_TYPING_ENVIRONMENT_LIBRARY_VERSION_H
#define MLCC_TYPING_ENVIRONMENT_LIBRARY_VERSION_H

#include "frontend/syntax/ast.h"
#include "frontend/typing/types/signature.h"

typedef enum { EDITION_4_13, EDITION_WHOLE, EDITION_5_3 } Edition;

bool edition_has_unit(Edition edition, const Name *unit);

/* Whether any file of the project hides this library unit, and not only one named earlier. */
bool unit_yields_to_project(const Name *unit);

/* Whether a unit of the library is a member of Stdlib too. */
bool edition_has_in_stdlib(Edition edition, const Name *unit);

/* Whether OCaml reaches the unit by an alias in Stdlib, as it does List but not Unix. */
bool is_alias_in_stdlib(const Ident *ident);

/* True of every item that is not the library's. */
bool edition_has_item(Edition edition, const AstItem *item);

/* Whether an item of a signature or a structure is the version for another edition. */
bool edition_skips_item(Edition edition, const AstItem *item);

/* A signature without its items that are `is_withheld`, and with those items at its end. Either is
 * the very same type if it has none. */
const ModuleType *without_withheld_items(const ModuleType *type);
const ModuleType *with_withheld_items_last(const ModuleType *type);

#endif
