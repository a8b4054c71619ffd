/* From the syntax of a type to the type, at the current level. Named variables are those of the
 * current VariableScope. */
#ifndef MLCC_TYPING_DECLARATIONS_ANNOTATION_H
#define MLCC_TYPING_DECLARATIONS_ANNOTATION_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/environment/env.h"

typedef enum {
    VARIABLES_FREE,      /* a new name joins the scope */
    VARIABLES_UNIVERSAL, /* in a method type only: a new variable is quantified there */
    VARIABLES_BOUND      /* `_` is an error, and so is a new name that no `as` defines */
} VariablePolicy;

Type *annotation_type(const Env *env, const AstType *syntax, VariablePolicy policy);

/* A named variable of an annotation that has yet to be unified with what the name meant earlier. */
typedef struct {
    Span span;
    Type *own, *earlier;
} NameLink;

typedef VECTOR(NameLink) NameLinkList;

/* The annotation of a pattern or a coercion. As in OCaml, what its variables stand for elsewhere
 * guides neither disambiguation nor subtyping: they are added to `links`, for annotation_link. */
Type *annotation_detached(const Env *env, const AstType *syntax, NameLinkList *links);
void annotation_link(const Env *env, NameLinkList links);

/* The type of a method or a field: always a TYPE_POLY. */
Type *annotation_method_type(const Env *env, const AstType *syntax, VariablePolicy policy);

/* A generic type, in a scope of variables of its own. */
Type *annotation_scheme(const Env *env, const AstType *syntax);

/* Adds the parameters of a declaration to the scope. */
TypeList annotation_parameters(const Env *env, AstTypeParameterList parameters);

#endif
