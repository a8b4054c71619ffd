/* What a machine is, and the one loop that drives them all.
 *
 * A machine's state is a struct of its own that begins with a MachineRun. Its file holds its table
 * of rules, a step function with a case for each rule, and a function that describes a state. */
#ifndef MLCC_MACHINES_MACHINE_H
#define MLCC_MACHINES_MACHINE_H

#include "frontend/miniml/miniml.h"
#include "semantics/machines/frame.h"
#include "semantics/machines/stuck.h"
#include "semantics/machines/view.h"
#include "support/memory.h"

typedef struct {
    const char *name;
    const char *conclusion;
    const char *premises; /* side by side, with PREMISE_GAP between them; may be empty */
} Rule;

#define PREMISE_GAP "   "

/* Turns a list of RULE(name, conclusion, premises) into the constants RULE_name and the table
 * `rules`, which they index. */
#define DEFINE_RULES(LIST)        \
    enum { LIST(RULE_CONSTANT) }; \
    static const Rule rules[] = {LIST(RULE_ENTRY)}
#define RULE_CONSTANT(name, conclusion, premises) RULE_##name,
#define RULE_ENTRY(name, conclusion, premises) {#name, conclusion, premises},

enum { NO_RULE = -1 };

/* Each language includes the ones before it. */
typedef enum { LANGUAGE_NAT_AND_PAIRS, LANGUAGE_PURE, LANGUAGE_ALL } Language;

typedef struct MachineRun MachineRun;

typedef struct {
    const char *name;
    const char *summary;
    Language language;
    bool has_strategies; /* it takes --by-name and --lazy */
    const Rule *rules;
    int rule_count;

    size_t state_size;
    /* Fills in a zeroed state. */
    void (*start)(MachineRun *run, const Term *term);
    /* Takes one step and returns its rule, or returns NO_RULE and leaves the state to be shown.
     * Both functions set the run's `answer` on reaching a final state. */
    int (*step)(MachineRun *run);
    void (*describe)(const MachineRun *run, View *view);
    /* Why the state, which is stuck, is so. */
    const char *(*explain)(const MachineRun *run, View *view);
    /* The state as a term in a context. Only the machines that a theorem speaks of have this. */
    Focus (*focus)(const MachineRun *run);
    /* The whole run as one derivation, on a machine whose trace is a tree. */
    const Proof *(*derivation)(const MachineRun *run, View *view);
} Machine;

/* The fields of a Machine that every machine's file names alike. */
#define MACHINE_PARTS(State)                                                                    \
    .rules = rules, .rule_count = COUNT_OF(rules), .state_size = sizeof(State), .start = start, \
    .step = step, .describe = describe, .explain = explain

typedef struct {
    Strategy strategy;
    int64_t max_steps;
    int64_t derivation_room; /* how many uses of rules `natural` keeps in its tree */
} RunOptions;

typedef enum { RUN_GOING, RUN_FINISHED, RUN_STUCK, RUN_OUT_OF_STEPS } RunStatus;

struct MachineRun {
    const Machine *machine;
    RunOptions options;
    RunStatus status;
    bool is_finishing; /* no state but the last will be shown */
    int64_t steps;
    const Rule *rule;    /* of the last step; NULL before the first */
    uint64_t helpers;    /* a bit for each other rule that the last step used */
    const Rule *closest; /* of a stuck run: the rule for its form, if there is one */
    const Term *answer;

    /* run_finish sets one of these. */
    const char *value; /* as the program prints it */
    const MachineRun
        *failure; /* the run that is stuck or out of steps: this one, or a component's */
};

typedef VECTOR(MachineRun *) RunList;

MachineRun *run_start(const Machine *machine, const Term *term, RunOptions options);

/* Takes a step if it can. If not, the status says why. */
bool run_step(MachineRun *run);

/* Notes that the step in progress uses a rule besides the one that names it. */
static inline void run_use(MachineRun *run, int helper) {
    run->helpers |= UINT64_C(1) << helper;
}

/* Notes that the rule is the one for the state's form, but does not fit. Returns NO_RULE. */
static inline int run_miss(MachineRun *run, int rule) {
    run->closest = rule == NO_RULE ? NULL : &run->machine->rules[rule];
    return NO_RULE;
}

/* Whether the term is a value under the run's strategy. */
static inline bool run_is_value(const MachineRun *run, const Term *term) {
    return term_is_value(term, run->options.strategy.lazy);
}

/* The current state, with no more than about `room` bytes for a term. */
View run_view(const MachineRun *run, int room);

/* Runs to the end, unless that is done already, and says whether there is a value. Printing a lazy
 * value evaluates its components, each by a run of its own that counts towards the same limit. */
bool run_finish(MachineRun *run);

/* Why a finished run has no value, as in "c is stuck after 3 steps". */
const char *run_failure_text(const MachineRun *run);

/* Why a stuck run takes no step, as in "y is unbound". */
const char *run_stuck_reason(const MachineRun *run);

#endif
