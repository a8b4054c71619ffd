/* The primitives that OCaml names with a percent sign, which elaboration expands into Core. */
#ifndef MLCC_ELABORATE_BUILTIN_H
#define MLCC_ELABORATE_BUILTIN_H

#include "frontend/core/elaborate/elaborator.h"

typedef struct Builtin Builtin;

typedef struct {
    Elaborator *elaborator;
    const Builtin *builtin;
    ExternalUse use;
    Span span;
    CoreList args;
    CoreStepList steps; /* run before the expansion */
} Call;

struct Builtin {
    const char *name; /* without the percent sign; NULL ends a table */
    int arity;
    Core *(*expand)(Call *call);
    int variant; /* tells apart the names that share `expand` */
};

extern const Builtin access_builtins[], arithmetic_builtins[], bigarray_builtins[],
    comparison_builtins[];

/* Evaluates the arguments once and for all, so that call_argument may be repeated. */
void call_share_arguments(Call *call);

/* The same from left to right, as ocamlopt 4.13 happens to for a few primitives. */
void call_share_from_left(Call *call);

Core *call_argument(const Call *call, int position);
Type *call_argument_type(const Call *call, int position);

/* `checked` if the condition holds or the program is unsafe, and otherwise `failure`. */
Core *call_check(const Call *call, Core *condition, Core *checked, Core *failure);

/* Expands to the primitive that is its variant. */
Core *expand_primitive(Call *call);

/* The name of the primitive or builtin that does the work of a function of OCaml's runtime, without
 * the percent sign, or NULL. */
const char *runtime_function_equivalent(const Name *symbol);

typedef struct {
    const char *symbol, *unit, *value;
} LibraryEquivalent;

/* The value of the library that does such work instead, or NULL. */
const LibraryEquivalent *library_equivalent(const Name *symbol);

#endif
