/* Substitutions of paths, and their application to types and module types.
 *
 * A substitution is persistent, and NULL is the empty one. What it puts in is not substituted
 * again. */
#ifndef MLCC_TYPING_TYPES_SUBSTITUTION_H
#define MLCC_TYPING_TYPES_SUBSTITUTION_H

#include "frontend/typing/types/signature.h"

/* `kind` is that of a binder. */
const Substitution *substitution_add(const Substitution *substitution, SignatureItemKind kind,
                                     const Path *from, const Path *to);

/* Replaces a type by the manifest of `decl`, whose parameters are distinct variables unless the
 * manifest is just another name for it. */
const Substitution *substitution_add_type(const Substitution *substitution, const Path *from,
                                          const TypeDecl *decl);

/* If the module type turns out to be that of a package, which must be a path, the error is at what
 * `*blamed` is by then. */
const Substitution *substitution_add_module_type(const Substitution *substitution, const Path *from,
                                                 const ModuleType *to, const Span *blamed);

/* The type that `decl` renames, if its manifest is a constructor applied to its parameters. */
const Path *type_decl_renamed_path(const TypeDecl *decl);

const Path *substitute_module_path(const Substitution *substitution, const Path *path);

const ModuleType *substitute_module_type(const Substitution *substitution, const ModuleType *type);

/* The item keeps its identifier. */
SignatureItem substitute_item(const Substitution *substitution, SignatureItem item);

/* The same, with types that it shares with no other. */
SignatureItem item_copy(SignatureItem item);

/* The binders get new identifiers. */
SignatureItemList substitute_items(const Substitution *substitution, SignatureItemList items);

/* A copy of the items, all with new identifiers of the given scope, to add to an environment. */
SignatureItemList signature_instance(Signature *signature, int scope);

#endif
