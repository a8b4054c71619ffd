/* Typing the syntax of the module language. An error is reported, and ends the process. */
#ifndef MLCC_TYPING_MODULES_INFER_MODULE_H
#define MLCC_TYPING_MODULES_INFER_MODULE_H

#include "frontend/typing/matching/matching.h"
#include "frontend/typing/modules/builder.h"
#include "frontend/typing/tree/typed_module.h"

/* Where a module expression stands. */
typedef struct {
    const char *qualifier;  /* what the names of its exceptions start with: see below */
    const Path *anchor;     /* the recursive module, or the part of one, that it defines; or NULL */
    bool is_applicative;    /* in the body of an applicative functor, so it may create no type */
    bool keeps_alias;       /* a path has an alias as its type */
    bool is_unstrengthened; /* a path has its declared type, as under `module type of` */
} ModulePlace;

typedef struct {
    TypedModule *module;
    const ModuleType *type;
    const Path *path; /* NULL unless it is made of paths and applications */
} InferredModule;

/* module_expression.c */

InferredModule infer_module(const Env *env, const AstModule *syntax, ModulePlace place);

/* As module_coerce, for what `syntax` was inferred to be. A name of which nothing is kept does not
 * count as a use of its module, which may then be a recursive one that is evaluated later. */
TypedModule *coerce_inferred(const Env *env, const AstModule *syntax, InferredModule inferred,
                             const ModuleType *wanted, MatchRequest request);

/* The name after the qualifier. That is NULL where not even submodules qualify names, and empty at
 * the top of a phrase. */
const char *module_place_qualify(ModulePlace place, const Name *name);

/* The place of the module `name`, which may be NULL, in a structure at `place`. */
ModulePlace module_place_inside(ModulePlace place, const Name *name);

/* The module that `ident` is bound to, in a structure or by `let module`. Its weak variables cannot
 * come to mention its own types. */
InferredModule infer_module_binding(const Env *env, const AstModule *syntax, ModulePlace place,
                                    const Name *name, Ident **ident);

/* Opens a module in `*env`. If that has to be evaluated, the result binds it; otherwise the result
 * has no identifier. */
TypedItem infer_open(const Env **env, const AstModule *syntax, ModulePlace place);

/* structure.c */

InferredModule infer_structure(const Env *env, AstItemList syntax, Span span, ModulePlace place);

/* A structure whose items stay in scope, in `*env`. So nothing that it hides is eliminated. */
InferredModule infer_phrase(const Env **env, AstItemList syntax, Span span);

/* Rejects a module whose values have types that are not generalised. A zeroed span blames the
 * item. */
void check_no_weak_variable(const Env *env, const ModuleType *type, Span span);

/* interface.c */

const ModuleType *infer_module_type(const Env *env, const AstModuleType *syntax);
const ModuleType *infer_signature(const Env *env, AstItemList syntax);

/* The items that are alike in structures and signatures. They are not added to the environment. */
SignatureItem infer_value_item(const Env *env, const AstItem *syntax);
SignatureItem infer_module_type_item(const Env *env, const AstItem *syntax);

/* Adds the parameter to `*env`, and gives a functor type with no result yet. */
ModuleType *infer_functor_parameter(const Env **env, const AstFunctorParameter *syntax);

/* with_constraint.c */

const ModuleType *apply_constraints(const Env *env, Signature *signature, AstWithList constraints,
                                    Span span);

/* Rejects `type t := ...` where the parameters of t have constraints that would be lost. */
void check_type_substitution(const Env *env, const TypeDecl *decl, Span span);

/* recursive.c: both add the modules to `*env` and to `builder`. */

void infer_recursive_declarations(const Env **env, AstModuleBindingList syntax,
                                  SignatureBuilder *builder);
TypedRecursiveModuleList infer_recursive_modules(const Env **env, AstModuleBindingList syntax,
                                                 ModulePlace place, SignatureBuilder *builder);

/* Gives a manifest to each type that has none: the type of the same name in the module `path`. */
const ModuleType *module_type_anchor(const Env *env, const ModuleType *type, const Path *path);

const TypeDecl *type_decl_anchor(const Env *env, const Ident *ident, const TypeDecl *decl,
                                 const Path *path);

/* Recursive modules that cannot be evaluated are an error only once their unit is well typed. */
void report_unsafe_recursion(const Env *env);

/* outline.c */

/* The names in a module type and the arities of its types, from the syntax alone. */
const ModuleType *outline_module_type(const Env *env, const AstModuleType *syntax);

#endif
