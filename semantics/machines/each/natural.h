/* The derivation tree that a run of the machine `natural` builds. */
#ifndef MLCC_MACHINES_NATURAL_H
#define MLCC_MACHINES_NATURAL_H

#include "semantics/machines/machine.h"

enum { MOST_PREMISES = 3 };

/* A derivation of `term ⇓ value`. */
typedef struct Evaluation Evaluation;
struct Evaluation {
    const Rule *rule; /* NULL, like the value, until it is concluded */
    const Term *term, *value;
    int64_t step; /* that concluded it */
    int premise_count;
    bool is_cut; /* the run's `derivation_room` ran out before a premise */
    Evaluation *premises[MOST_PREMISES];
};

/* As much as has been derived so far. The run needs some `derivation_room`. */
Evaluation *natural_derivation(const MachineRun *run);

#endif
