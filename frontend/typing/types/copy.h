/* Copying types and declarations. Instances, expansions and substitutions are all such copies. */
#ifndef MLCC_TYPING_TYPES_COPY_H
#define MLCC_TYPING_TYPES_COPY_H

#include "frontend/typing/types/declaration.h"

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
Copier copier_at(TypeStore *store, int level);

Type *copier_copy(Copier *copier, Type *type);
TypeList copier_copy_list(Copier *copier, TypeList types);

/* Makes `copy` the copy of a node. */
void copier_bind(Copier *copier, Type *type, Type *copy);

/* Copies of declarations, for a copier at LEVEL_GENERIC. */
TypeDecl *copier_copy_decl(Copier *copier, const TypeDecl *decl);
ExtensionDecl *copier_copy_extension(Copier *copier, const ExtensionDecl *decl);

/* A generic copy of everything but the weak variables. */
Type *type_copy_structure(TypeStore *store, Type *type);

/* Whether some parameter is more than a generic variable of its own. Those of a class that is being
 * defined are not generic, so all its uses have the same arguments. */
bool params_are_constrained(TypeList params);

#endif
