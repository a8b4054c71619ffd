/* What the files that type definitions share. */
#ifndef MLCC_TYPING_DECLARATIONS_DEFINITION_PARTS_H
#define MLCC_TYPING_DECLARATIONS_DEFINITION_PARTS_H

#include "frontend/typing/declarations/definition.h"

/* A constructor of the type at `path`, at the current level and not yet generalised. */
ConstructorDecl translate_constructor_decl(const Env *env, const AstConstructorDeclaration *syntax,
                                           const Path *path);

/* Rejects a constructor with a variable that `params` do not bind, unless it is a GADT's. */
void check_constructor_is_closed(const Env *env, TypeList params, const ConstructorDecl *decl,
                                 Span span);

/* Checks a new constructor of an extensible type against the variances of that type. */
void check_extension_variance(const Env *env, const TypeDecl *type, const ExtensionDecl *extension,
                              Span span);

/* The two halves of check_abbreviation, for a whole group. Only the second expands types. */
void check_group_not_cyclic(const Env *env, TypeDefinitionList group);
void check_group_regular(const Env *env, TypeDefinitionList group);

/* Rejects a declaration with a variable that its parameters do not bind. */
void check_decl_is_closed(const Env *env, const TypeDecl *decl);

/* Reads [@@immediate] and [@@immediate64]. `path` is NULL for the type of a `with` constraint. */
void settle_immediacy(const Env *env, const AstTypeDeclaration *syntax, const Path *path,
                      TypeDecl *decl);

/* Every check on a group of types that `env` holds. It also settles their variances. */
void check_group(const Env *env, AstTypeDeclarationList syntax, TypeDefinitionList group);

/* The variance that a parameter's annotation promises. */
int annotated_variance(AstTypeParameter parameter);

/* For type_decl_each_type, with the environment as its context. */
void generalize_part(Type *type, void *env);

#endif
