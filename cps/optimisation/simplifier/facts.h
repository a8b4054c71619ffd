/* What the simplifier knows at one point of the code that it is writing: the outcomes of the tests
 * that lead there, and the pure instructions that have already run. */
#ifndef MLCC_CPS_OPTIMISATION_SIMPLIFIER_FACTS_H
#define MLCC_CPS_OPTIMISATION_SIMPLIFIER_FACTS_H

#include "cps/representation/build.h"
#include "support/map.h"

typedef struct Facts {
    Program *program;         /* which gives out the keys of variables */
    const Map *known;         /* from the key of a variable to an integer constant */
    const Map *available;     /* from a hash to an Instr */
    const struct Facts *fork; /* the facts at the last branch on the way here */
    int depth;
} Facts;

Facts facts_none(Program *program);

/* The facts with which each side of a branch starts. */
Facts facts_fork(Facts facts);

/* What holds on both of two ways that meet. */
Facts facts_meet(Facts left, Facts right);

/* The constant that `var` is known to be, or else `var`. */
Var *facts_value(const Facts *facts, Var *var);
void facts_learn(Facts *facts, Var *var, int64_t integer);

/* The result of an earlier instruction that computes the same, or NULL. */
Var *facts_recall(const Facts *facts, const Instr *instr);
void facts_remember(Facts *facts, Instr *instr);

#endif
