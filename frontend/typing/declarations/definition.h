/* Typing the definitions of types, exceptions and externals, in structures and signatures alike. */
#ifndef MLCC_TYPING_DECLARATIONS_DEFINITION_H
#define MLCC_TYPING_DECLARATIONS_DEFINITION_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/tree/typed.h"

typedef struct {
    Ident *ident;
    const TypeDecl *decl;
} TypeDefinition;

typedef VECTOR(TypeDefinition) TypeDefinitionList;

/* Defines a group of types and adds them to `*env`. A private row type `t` comes with an abstract
 * type `t#row`, which precedes the group in the result. */
TypeDefinitionList define_types(const Env **env, AstTypeDeclarationList syntax, bool is_recursive);

/* The declaration of `with type ... = ...`, which replaces `original`. `row` is the path that the
 * row of a private row type gets, and is NULL for any other type. */
TypeDecl *define_type_constraint(const Env *env, const AstTypeDeclaration *syntax,
                                 const TypeDecl *original, const Path *row);

/* Whether it is declared as `private [> ...]`, `private [< ...]` or `private < ...; .. >`. */
bool declares_private_row(const AstTypeDeclaration *syntax);

/* The name of the type that stands for the row of the private row type `name`. */
const Name *private_row_name(const Name *name);

/* `type t = u = A | B` must repeat the definition of u. */
void check_reexport(const Env *env, const TypeDecl *decl);

/* Rejects an abbreviation that expands for ever, or that recurs with other arguments. */
void check_abbreviation(const Env *env, const Path *path, const TypeDecl *decl, Span span);

/* Infers the variances of declarations that `env` already holds, and checks them against the
 * annotations: `parameters[i]` are those of `group.items[i]`. */
void infer_variances(const Env *env, TypeDefinitionList group,
                     const AstTypeParameterList *parameters);

/* These add what they define to `*env`. */
TypedExtension *define_exception(const Env **env, const AstConstructorDeclaration *syntax);
TypedExtensionList define_extensions(const Env **env, const AstTypeExtension *syntax,
                                     bool is_in_signature);

/* An operator with a `#` after its first character is left to preprocessors. */
void require_value_name(const Name *name, Span span);

/* `val` or `external`. */
ValueDecl *define_value(const Env *env, const AstValueDescription *syntax,
                        AstAttributeList attributes);

#endif
