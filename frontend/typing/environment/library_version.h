/* The versions of the standard library that a program can be checked against.
 *
 * A name that the library has gained since 4.13 can hide one of the program's, or be missing from a
 * module that has to match a signature of the library. So a program is checked against the library
 * of 4.13 first, and against the whole library only if that fails. The first is the second without
 * some units, and without the items that are marked [@@after "4.13"].
 *
 * The library's own code always sees the marked items of a unit. They take the last fields of its
 * block, so one block serves both views. Marked items of an inner signature are simply left out.
 *
 * A few types of 4.13 have changed since. The library of 5.3 is the whole library, with the items
 * that are marked [@@replacement] in the place of those that are marked [@@replaced].
 *
 * With --ocaml there is no search. That option also decides on the items that are marked
 * [@@since "5.3"] or [@@before "5.3"]: where such an item is absent, not even the library sees it.
 */
#ifndef MLCC_TYPING_ENVIRONMENT_LIBRARY_VERSION_H
#define MLCC_TYPING_ENVIRONMENT_LIBRARY_VERSION_H

#include "frontend/typing/types/signature.h"
#include "support/ocaml_version.h"

/* LIBRARY_STATED is that of the OCaml 5 which --ocaml names. It differs from LIBRARY_5_3 in having
 * no member of Stdlib that OCaml lacks. */
typedef enum { LIBRARY_4_13, LIBRARY_WHOLE, LIBRARY_5_3, LIBRARY_STATED } LibraryVersion;

/* The marks `since` and `before` of an item or a unit. Either may be OCAML_UNSTATED. */
typedef struct {
    OcamlVersion since, before;
} Lifetime;

Lifetime unit_lifetime(const Name *unit);
bool lifetime_includes(Lifetime lifetime, OcamlVersion stated);

bool version_has_unit(LibraryVersion version, const Name *unit);

/* Whether any file of the project hides this library unit, and not only one named earlier. */
bool unit_yields_to_project(LibraryVersion version, const Name *unit);

/* Whether a unit of the library is a member of Stdlib too. */
bool version_has_in_stdlib(LibraryVersion version, const Name *unit);

/* Whether OCaml reaches the unit by an alias in Stdlib, as it does List but not Unix. */
bool is_alias_in_stdlib(const Ident *ident);

/* A signature without its items that are `is_withheld`, and with those items at its end. Either is
 * the very same type if it has none. */
const ModuleType *without_withheld_items(const ModuleType *type);
const ModuleType *with_withheld_items_last(const ModuleType *type);

#endif
