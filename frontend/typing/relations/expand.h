/* Seeing through type abbreviations. */
#ifndef MLCC_TYPING_RELATIONS_EXPAND_H
#define MLCC_TYPING_RELATIONS_EXPAND_H

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/types/copy.h"

/* Whether a declaration that has a manifest is a private abbreviation. A private row type hides
 * only its row, and a private variant or record only its constructors. */
bool decl_hides_manifest(const TypeDecl *decl);

/* One step, or NULL if the type is no abbreviation. Private abbreviations stay closed. */
Type *type_expand_once(const Env *env, Type *type);

/* The same, through private abbreviations too. */
Type *type_reveal_once(const Env *env, Type *type);

/* Replaces a resolved abbreviation by its next step. False if it is none. */
bool type_expand_in_place(const Env *env, Type *type);

/* Expands until the head is no abbreviation. The result is resolved. */
Type *type_expand_head(const Env *env, Type *type);
Type *type_reveal_head(const Env *env, Type *type);

/* Expands in place each abbreviation that ignores an argument. So a method or a field
 * may have the type `[> `A ] t` without binding the row, if that is only a phantom. */
void type_drop_ignored_arguments(const Env *env, Type *type);

/* Whether a cycle may pass through a resolved type. `is_rectype` is the flag -rectypes, which still
 * leaves out an abstract type, since that may stand for its own argument. */
bool type_guards_cycle(const Env *env, const Type *type, bool is_rectype);

/* How many parameters a function type has. Those on a cycle count once. */
int type_arity(const Env *env, Type *type);

/* What the values look like at run time: through private and [@@unboxed] types too. */
Type *type_representation(const Env *env, Type *type);

/* Whether every value of the type is an integer at run time. */
bool type_is_immediate(const Env *env, Type *type);

/* The same, or the type is marked [@@immediate64]. */
bool type_is_immediate64(const Env *env, Type *type);

/* The entry of the variant, record or extensible type that a type stands for, or NULL. */
const Entry *type_concrete_entry(const Env *env, Type *type);

/* The same as type_expand_head. Raises `*scope` to that of each GADT equation that it uses. */
Type *type_expand_head_tracing(const Env *env, Type *type, int *scope);

/* As type_apply, below. The result is stored before the constraints are unified, which may need it.
 */
void copier_apply(const Env *env, Copier *copier, TypeList params, Type *body, TypeList args,
                  Type **result);

/* The generic `body` at `level`, with `args` for `params`. Constraints on the parameters are
 * unified with the arguments; the result is NULL if they do not hold. */
Type *type_apply(const Env *env, int level, TypeList params, Type *body, TypeList args);

/* Whether the type is this one, once abbreviations are expanded. */
bool type_is_predefined(const Env *env, Type *type, Predefined which);

#endif
