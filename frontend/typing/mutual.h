/* What the core language asks of the typing of modules and of objects, which define all of these.
 * The two are mutually recursive, as the languages are. */
#ifndef MLCC_TYPING_MUTUAL_H
#define MLCC_TYPING_MUTUAL_H

#include "frontend/typing/tree/typed.h"

/* Members of modules. */

/* The structure that `syntax` names, as the prefix of a path or after `open`. It may be a unit that
 * is read now. Anything else is an error. */
const Path *module_lookup_structure(const Env *env, const AstPath *syntax);

/* `open` of a path. */
const Env *module_open(const Env *env, const AstPath *syntax);

/* The modules that a plain name can mean here, with the units that have not been read. */
NameList module_names(const Env *env);

/* Adds a hint to the current error if a file of the user's has the name of this library module. */
void module_hint_namesake(const Env *env, const Path *module);

/* A member of the structure at `module`, with its types as seen from outside, or NULL. The same
 * question gives the same Entry. Constructors and labels of one name are chained by `shadowed`. */
const Entry *module_member(const Env *env, const Path *module, Namespace space, const Name *name);

void module_member_names(const Env *env, const Path *module, Namespace space, NameList *names);

/* The path of a module, with every alias in it resolved. */
const Path *module_normalize_path(const Env *env, const Path *module);

/* Whether the unit being typed has named this unit of the library so far. */
bool unit_has_named(const Env *env, const char *library_unit);

/* Stdlib, if the identifier is that of a unit which OCaml has as a member of it. Else NULL. */
const Ident *unit_holder(const Env *env, const Ident *ident);

/* Modules in expressions. */

/* `let module` and `let open`: extends `*env`. False if nothing is left to run. The caller has
 * entered a level, which it leaves at the end of the block. */
bool module_infer_statement(const Env **env, const AstStatement *syntax, TypedStatement *typed);

/* `(module M)`, where `package` is the TYPE_PACKAGE that is expected. */
TypedModule *module_infer_pack(const Env *env, const AstModule *syntax, Type *package, Span whole);

/* Binds the module of a pattern `(module M)`. `package` is a TYPE_PACKAGE. */
const Env *module_bind_unpacked(const Env *env, Ident *ident, Type *package, Span span);

bool module_is_nonexpansive(const TypedModule *module);

/* Package types. */

/* Checks that the module type is a signature in which each of `fields` can be constrained. */
void package_check(const Env *env, const Type *package, Span span);

/* The path of a module type, with abbreviations of other paths and module aliases resolved. */
const Path *package_normalize_path(const Env *env, const Path *module_type);

/* Lists what two TYPE_PACKAGEs have for each type that either constrains. A side that does not
 * constrain it must define it in its signature, or else the result is false. */
bool package_pair_fields(const Env *env, const Type *left, const Type *right, TypeList *lefts,
                         TypeList *rights);

/* Whether the two are one type, given that those pairs are equal. */
bool packages_agree(const Env *env, const Type *left, const Type *right);

/* Whether a module of the first TYPE_PACKAGE is one of the second, with the same representation. */
bool package_is_subtype(const Env *env, const Type *from, const Type *to);

/* Objects. */

/* `object ... end`, `new`, `{< ... >}`, `x <- e`, a variable of kind VALUE_OF_OBJECT, and a method
 * call on such a variable. The caller unifies the result with what it expects. For a method call
 * it may return NULL, and the call is then typed as on any object. */
TypedExpr *object_infer_expression(const Env *env, const AstExpr *syntax);

bool object_is_nonexpansive(const TypedObjectExpr *object);

/* `(self :> c)` inside the class c, whose type is not complete yet: true if the coercion is of
 * that form, and is checked later. */
bool object_defer_coercion(const Env *env, const TypedExpr *expr, Type *target);

#endif
