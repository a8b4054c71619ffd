/* Gathering the items of a structure or a signature as they are defined.
 *
 * A value, or an item that is included, may be shadowed by a later one. It then leaves the
 * signature, and so does every mention of it. Any other name is defined once. */
#ifndef MLCC_TYPING_MODULES_BUILDER_H
#define MLCC_TYPING_MODULES_BUILDER_H

#include "frontend/typing/declarations/definition.h"
#include "frontend/typing/modules/elimination.h"

typedef struct {
    VECTOR(struct Definition *) definitions;
    Table latest[SIGNATURE_KIND_COUNT]; /* from names to definitions */
    Elimination elimination;            /* its values are the spans that hide the identifiers */
    bool withholds;                     /* what is added is marked `is_withheld` */
    bool is_signature;
} SignatureBuilder;

void builder_define(SignatureBuilder *builder, SignatureItem item, Span span);
void builder_define_all(SignatureBuilder *builder, SignatureItemList items);

/* Adds a copy of each item of a signature, here and to `*env`, and returns the copies. An alias
 * among them takes no field here, even if it had one there. */
SignatureItemList builder_include(SignatureBuilder *builder, const Env **env, Signature *signature,
                                  Span span);

/* The identifier is in scope for the items that follow, but is not one of them. */
void builder_hide(SignatureBuilder *builder, const Ident *ident, Span span);

/* The items that are not shadowed. They may mention those that are. */
SignatureItemList builder_visible_items(const SignatureBuilder *builder);

/* The type of those items once what is hidden has been eliminated, which may be an error. */
const ModuleType *builder_close(SignatureBuilder *builder, const Env *env, const ModuleType *type);

SignatureItemList items_of_types(TypeDefinitionList group, bool is_recursive);

#endif
