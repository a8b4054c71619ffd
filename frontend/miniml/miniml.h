/* The Mini-ML front end: from a .mml file to a checked term, and from there to Core. */
#ifndef MLCC_MINIML_MINIML_H
#define MLCC_MINIML_MINIML_H

#include <stdbool.h>

#include "frontend/core/core.h"
#include "support/source.h"
#include "support/text.h"

/* How a program is evaluated. Zeroed, it is call by value with eager pairs and sums. */
typedef struct {
    bool by_name; /* --by-name: an argument is passed unevaluated */
    bool lazy;    /* --lazy: a pair or an injection is a value whatever it holds */
} Strategy;

/* A closed term and its type. */
typedef struct {
    const Source *source;
    const struct Term *term;
    struct MiniType *type; /* NULL when the type checker was skipped */
} MiniProgram;

/* Parses the source and, unless `untyped`, infers its type. An error ends the process. */
const MiniProgram *miniml_load(const Source *source, bool untyped);

/* The term in concrete syntax, and a newline. */
void miniml_print(Text *out, const MiniProgram *program);

/* `- : TYPE` and a newline. The program must be typed. */
void miniml_print_signature(Text *out, const MiniProgram *program);

/* A whole Core program, which needs no library: it evaluates the term and prints the value. The
 * program must be typed. */
Core *miniml_elaborate(const MiniProgram *program, Strategy strategy);

#endif
