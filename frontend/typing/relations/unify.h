/* Unification, and the other relations between two types. Each takes a Mismatch, which may be NULL,
 * to say why it failed. A failure may leave part of its work done, unless a snapshot undoes it. */
#ifndef MLCC_TYPING_RELATIONS_UNIFY_H
#define MLCC_TYPING_RELATIONS_UNIFY_H

#include "frontend/typing/environment/env.h"

typedef enum {
    MISMATCH_CLASH,
    MISMATCH_CYCLE,            /* `left` occurs in `right` */
    MISMATCH_ESCAPE,           /* `path` would leave its scope */
    MISMATCH_AMBIGUOUS,        /* `left` would leave the scope of its equation */
    MISMATCH_SELF_ESCAPE,      /* the type of self would leave its class */
    MISMATCH_UNIVERSAL_ESCAPE, /* `left` would leave its quantifier */
    MISMATCH_MISSING_TAG,      /* `left` does not allow the tag `name` */
    MISMATCH_TAG_ARGUMENTS,    /* the tag `name` has different arguments */
    MISMATCH_NO_COMMON_TAG,
    MISMATCH_SAME_HASH,     /* the tags `name` and `other_name` could not be told apart */
    MISMATCH_LESS_GENERAL,  /* a variable of a scheme would have to be instantiated */
    MISMATCH_FIXED_ROW,     /* the row of `left` cannot change */
    MISMATCH_MISSING_METHOD /* `left` has no method `name` */
} MismatchKind;

/* The innermost place where two types differ. */
typedef struct {
    MismatchKind kind;
    Type *left, *right;
    const Name *name, *other_name;
    const Path *path;
} Mismatch;

/* Whether arrows with these labels can be one type. */
bool labels_agree(const Env *env, ArgumentLabel left, ArgumentLabel right);

/* Whether an argument or a `fun` that is written with one label can stand for a parameter. */
bool label_fits(const Env *env, ArgumentLabel written, ArgumentLabel parameter);

bool unify(const Env *env, Type *left, Type *right, Mismatch *mismatch);

/* Leaves both as they were if it fails. */
bool unify_or_undo(const Env *env, Type *left, Type *right);

/* Unifies the result type of a GADT constructor with the type that is matched, adding to `*env`
 * the equations that make them equal. New types and equations get `scope`. */
bool unify_refining(const Env **env, int scope, Type *left, Type *right, Mismatch *mismatch);

/* Lowers every node to `level` at most, expanding the abbreviations that would escape. */
bool type_lower(const Env *env, Type *type, int level, Mismatch *mismatch);

/* A universal whose quantifier lies outside the type, or NULL. */
Type *type_free_universal(TypeStore *store, Type *type);

/* Whether `specific` is an instance of the scheme `general`. The variables of `specific` are rigid.
 * Weak variables of `general` are instantiated for good. */
bool type_is_more_general(const Env *env, Type *general, Type *specific, Mismatch *mismatch);

/* The same for lists of one length, with one substitution for all. */
bool types_are_more_general(const Env *env, TypeList general, TypeList specific,
                            Mismatch *mismatch);

/* Whether two lists of one length are equal. If `may_rename`, up to a renaming of variables. */
bool types_equal(const Env *env, bool may_rename, TypeList left, TypeList right,
                 Mismatch *mismatch);

/* Whether a value of `from` may be coerced to `to`, in two steps. The first compares their
 * structures, and the second unifies what has to be equal. */
typedef struct Subtyping Subtyping;
Subtyping *subtype_compare(const Env *env, Type *from, Type *to);
bool subtype_conclude(const Subtyping *subtyping, Mismatch *mismatch);

/* A type whose instances are subtypes of `type`: what `(e :> type)` expects of e. */
Type *type_enlarge(const Env *env, Type *type);

/* After generalising: whether the variables from poly_instance are still distinct and generic. */
bool poly_variables_are_general(const Env *env, TypeList variables);

#endif
