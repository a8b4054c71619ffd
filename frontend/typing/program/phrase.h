/* Checking the phrases of a toplevel, one after another. */
#ifndef MLCC_TYPING_PROGRAM_PHRASE_H
#define MLCC_TYPING_PROGRAM_PHRASE_H

#include "frontend/typing/program/units.h"
#include "frontend/typing/tree/typed_module.h"
#include "support/diagnostic.h"

typedef struct {
    const Env *env;          /* for the next phrase */
    TypedUnitList units;     /* outside the library; they run first, unless they have run */
    TypedModule *module;     /* a MODULE_EXPRESSION, or else it gives the block of the items */
    Type *type;              /* of an expression or of `let _ = e`; NULL for definitions */
    SignatureItemList items; /* those that are not hidden at its end */
} TypedPhrase;

/* There is at least one item. Call it under phrase_attempt. */
TypedPhrase phrase_check(const Env *env, AstItemList items);

/* As diagnostic_survive. Work that fails leaves every type as it was. */
Attempt *phrase_attempt(const Env *env, void (*work)(void *context), void *context);

#endif
