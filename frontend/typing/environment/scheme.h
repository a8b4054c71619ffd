/* Type schemes: generalising a type, and copying it for each use. */
#ifndef MLCC_TYPING_ENVIRONMENT_SCHEME_H
#define MLCC_TYPING_ENVIRONMENT_SCHEME_H

#include "frontend/typing/environment/env.h"

/* Makes generic every node above the current level. */
void type_generalize(const Env *env, Type *type);

/* The relaxed value restriction: keeps at the current level the variables that are not purely
 * covariant. Call it before generalising the type of an expansive expression. */
void type_lower_contravariant(const Env *env, Type *type);

/* Whether some variable is not generic. */
bool type_has_weak_variable(Type *type);

/* Copies the generic part to the current level. */
Type *type_instance(const Env *env, Type *type);

/* One copy of several types, which keeps what they share. Between its calls to copier_copy, no
 * other copy may be made of the same nodes. */
typedef struct Copier Copier;
struct Copier {
    unsigned stamp;
    int level;
    bool copies_structure; /* copies all but weak variables, rather than the generic part */
    bool copies_all;       /* even weak variables */
    bool loosens;          /* forgets the upper bounds of rows */
    Expansion *origin;     /* of the abbreviation being expanded, or NULL */
    int size;              /* the nodes made so far */

    /* All may be NULL. `replace` sees each TYPE_CONSTRUCTOR and TYPE_PACKAGE after its arguments
     * are copied: it may change the path of that copy and return it, or return another type. */
    Type *(*replace)(Copier *copier, Type *copy);
    const Path *(*rename)(Copier *copier, const Path *origin); /* of an object */
    void *context;
};

/* A copier of the generic part, to `level`. */
Copier copier_at(int level);

Type *copier_copy(Copier *copier, Type *type);
TypeList copier_copy_list(Copier *copier, TypeList types);

/* Makes `copy` the copy of a node. */
void copier_bind(Copier *copier, Type *type, Type *copy);

/* Copies of declarations, for a copier at LEVEL_GENERIC. */
TypeDecl *copier_copy_decl(Copier *copier, const TypeDecl *decl);
ExtensionDecl *copier_copy_extension(Copier *copier, const ExtensionDecl *decl);

/* A generic copy of everything but the weak variables. */
Type *type_copy_structure(Type *type);

/* An instance that shares nothing but weak variables with the type. Under the equations of a GADT
 * case, each use of a type is such a copy, so that one use does not make the others ambiguous. */
Type *type_separate_instance(const Env *env, Type *type);

/* Whether some parameter is more than a generic variable of its own. Those of a class that is being
 * defined are not generic, so all its uses have the same arguments. */
bool params_are_constrained(TypeList params);

/* As type_apply. The result is stored before the constraints are unified, which may need it. */
void copier_apply(const Env *env, Copier *copier, TypeList params, Type *body, TypeList args,
                  Type **result);

/* The generic `body` at `level`, with `args` for `params`. Constraints on the parameters are
 * unified with the arguments; the result is NULL if they do not hold. */
Type *type_apply(const Env *env, int level, TypeList params, Type *body, TypeList args);

/* The body of a TYPE_POLY with fresh variables, which are added to `variables` unless that is NULL.
 * If `is_rigid`, rows that end in them are fixed. Any other type is returned as it is. */
Type *poly_instance(const Env *env, Type *poly, bool is_rigid, TypeList *variables);

/* After generalising: whether the variables from poly_instance are still distinct and generic. */
bool poly_variables_are_general(const Env *env, TypeList variables);

#endif
