/* The theorems that --verify checks on one program.
 *
 * Each check is given the machines or the derivation that it is about, and trusts none of them. */
#ifndef MLCC_MACHINES_THEOREMS_H
#define MLCC_MACHINES_THEOREMS_H

#include "semantics/machines/catalog.h"
#include "semantics/machines/each/natural.h"
#include "semantics/machines/machines.h"

typedef struct {
    const MiniProgram *program; /* typed */
    RunOptions options;
} Subject;

typedef enum {
    VERDICT_HOLDS,
    VERDICT_FAILS,
    VERDICT_UNFINISHED, /* the steps ran out */
    VERDICT_INAPPLICABLE
} VerdictKind;

typedef struct {
    VerdictKind kind;
    const char *text;
} Verdict;

Verdict verdict_of(VerdictKind kind, const char *format, ...) PRINTF_LIKE(2);

/* The verdict on a run that has stopped without a value. */
Verdict verdict_on_failure(MachineRun *run);

/* A term, shortened to suit a verdict. */
const char *verdict_term(const Term *term);

/* The machines and the runners all give one value. */
Verdict check_agreement(const Subject *subject, MachineList machines, CoreRunnerList runners);

/* Every state has the program's type, each frame taking the type in its hole to the next, and every
 * state is final or steps. */
Verdict check_safety(const Subject *subject, const Machine *machine);

/* With its context plugged, each step of `machine` is one step of `reference`, or none if it
 * `may_idle`. It starts at the program, and ends where the reference does. */
Verdict check_simulation(const Subject *subject, const Machine *machine, const Machine *reference,
                         bool may_idle);

/* The states of a run of `continuation`, each with the rule that leaves it. */
typedef struct {
    Focus focus;
    const char *rule;
} Transition;

typedef VECTOR(Transition) Computation;

/* Drives the run to its end. */
Computation computation_of(MachineRun *run);

/* The derivation maps to this computation, state by state. */
Verdict check_completeness(const Evaluation *derivation, Computation computation);

/* The computation maps back to this derivation, judgment by judgment. */
Verdict check_soundness(Computation computation, const Evaluation *derivation);

#endif
