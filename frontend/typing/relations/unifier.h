/* What the files that relate two types share. */
#ifndef MLCC_TYPING_RELATIONS_UNIFIER_H
#define MLCC_TYPING_RELATIONS_UNIFIER_H

#include "frontend/typing/relations/unify.h"

/* The variables of two quantifiers that are being compared, paired as they are met. */
typedef struct Binders {
    TypeList left, right;
    Type **partners; /* of each of `left`, or NULL so far */
    struct Binders *outer;
} Binders;

Binders binders_of(const Type *left_poly, const Type *right_poly, Binders *outer);

/* Whether two universals correspond. Pairs them if both are still single. */
bool binders_match(Binders *binders, Type *left, Type *right);

typedef enum {
    UNIFY_PLAIN,
    UNIFY_REFINING, /* in a GADT pattern: abstract types may gain equations */
    UNIFY_TOLERANT  /* the same, under a type that is not injective: nothing can be learnt */
} UnifyMode;

typedef struct {
    const Env *env;
    Mismatch *mismatch; /* may be NULL */
    UnifyMode mode;
    bool compares_schemes; /* as when a value is matched against a signature */
    int scope;             /* of new equations */
    int steps;
    Binders *binders;
    TypePairs assumed; /* the pairs that are being unified, or have been */
} Unifier;

/* Records the reason, and gives false. */
bool mismatch_set(Mismatch *target, Mismatch reason);
bool mismatch_clash(Mismatch *target, Type *left, Type *right);

/* Whether two resolved types apply one constructor, and are equal exactly if their arguments are.
 * They can then be compared without being expanded. */
bool are_equal_by_arguments(const Env *env, const Type *left, const Type *right);

/* Whether two resolved types are being compared already, after `steps` of a comparison. Objects
 * and variants are not asked for here, since their pairs are noted from the first step. */
bool comparison_recurs(TypePairs *assumed, int steps, Type *left, Type *right);

/* Bounds a comparison: a few abbreviations can stand for a type of any size. */
void count_step(const Env *env, int *steps);

/* The occurs check. It expands the abbreviations that only seem to hold the variable. */
bool variable_occurs(const Env *env, const Type *variable, Type *type);

bool unifier_unify(Unifier *unifier, Type *left, Type *right);

/* Checks that no universal of an enclosing quantifier is free in a type, and lowers the type. */
bool unifier_admit(Unifier *unifier, Type *type, int level);

bool unify_variants(Unifier *unifier, Type *left, Type *right);

void unify_presences(const Env *env, Presence *left, Presence *right);

/* `left` and `right` are both objects, or both chains of methods. */
bool unify_methods(Unifier *unifier, Type *left, Type *right);

/* A type that is predefined or declared in the current structure hides no other type. */
bool type_is_known_distinct(const Path *path, const TypeDecl *decl);

/* -nolabels makes arrows equal whatever their required labels, so a GADT cannot tell such
 * arrows apart. */
bool labels_may_be_equal(ArgumentLabel left, ArgumentLabel right);

/* Whether an expanded type is abstract, and may turn out to be any other. */
bool type_may_hide_another(const Env *env, const Type *type);

/* In a GADT pattern, for expanded types of which at least one is a TYPE_CONSTRUCTOR. */
bool refine_constructors(Unifier *unifier, Type *left, Type *right);

/* Replaces the variables of a type by new abstract types. */
bool refine_reify(Unifier *unifier, Type *type);

#endif
