/* Removing every mention of some identifiers from a module type, as when they go out of scope.
 *
 * Abbreviations and aliases are expanded. A definition that still needs one of the identifiers is
 * made abstract where that gives a supertype; anywhere else, elimination fails. */
#ifndef MLCC_TYPING_MODULES_ELIMINATION_H
#define MLCC_TYPING_MODULES_ELIMINATION_H

#include "frontend/typing/environment/env.h"
#include "support/table.h"

typedef struct {
    Table hidden; /* its keys are the identifiers */

    bool has_expanded_alias; /* so the result may have fields that the original lacks */
    const Ident *culprit;    /* after a failure, the one that could not be removed */
    SignatureItem victim;    /* and the item that needs it; its `ident` is NULL if there is none */
} Elimination;

/* NULL if it fails. `env` binds the hidden identifiers. */
const ModuleType *eliminate(const Env *env, Elimination *elimination, const ModuleType *type);

/* The same for items that were defined together with the hidden ones. They keep their identifiers,
 * since a hidden abbreviation may expand to one of them. */
const ModuleType *eliminate_among(const Env *env, Elimination *elimination,
                                  SignatureItemList items);

#endif
