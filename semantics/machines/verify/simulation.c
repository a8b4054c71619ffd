/* That the steps of one machine are steps of another.
 *
 * Each state is plugged into a term, and the reference machine starts afresh on that term. In a
 * deep context only the frames that the step touched and a margin around them are plugged: the rest
 * are the very same before and after, and plugging them would make the check quadratic. */
#include <inttypes.h>

#include "semantics/machines/verify/theorems.h"

enum { MARGIN = 16 };

/* The number of outer frames that the contexts share. */
static int shared_depth(const Frame *left, const Frame *right) {
    while (left != right) {
        if (frame_depth(left) >= frame_depth(right))
            left = left->rest;
        else
            right = right->rest;
    }
    return frame_depth(left);
}

static bool equal(const Term *left, const Term *right) {
    return term_equal(left, right, &(Table){0});
}

/* What the reference makes of the term in one step, or NULL if it takes none. */
static const Term *successor_of(const Machine *reference, const Term *term, RunOptions options) {
    MachineRun *run = run_start(reference, term, options);
    return run_step(run) ? focus_widen(reference->focus(run), 0).term : NULL;
}

Verdict check_simulation(const Subject *subject, const Machine *machine, const Machine *reference,
                         bool may_idle) {
    MachineRun *run = run_start(machine, subject->program->term, subject->options);
    Focus after = machine->focus(run);
    if (!equal(focus_widen(after, 0).term, subject->program->term))
        return verdict_of(VERDICT_FAILS, "%s does not start at the program", machine->name);
    int64_t reductions = 0;
    for (Focus before = after; run_step(run); before = after) {
        after = machine->focus(run);
        int shared = shared_depth(before.context, after.context);
        if (may_idle && equal(focus_widen(before, shared).term, focus_widen(after, shared).term))
            continue;
        const Term *from = focus_widen(before, shared - MARGIN).term;
        const Term *to = focus_widen(after, shared - MARGIN).term;
        const Term *expected = successor_of(reference, from, subject->options);
        if (expected == NULL || !equal(to, expected))
            return verdict_of(VERDICT_FAILS, "step %" PRId64 " of %s takes %s to %s, but %s to %s",
                              run->steps, machine->name, verdict_term(from), verdict_term(to),
                              reference->name,
                              expected == NULL ? "nothing" : verdict_term(expected));
        reductions++;
    }
    if (run->status != RUN_FINISHED)
        return verdict_on_failure(run);
    if (run_start(reference, focus_widen(after, 0).term, subject->options)->status != RUN_FINISHED)
        return verdict_of(VERDICT_FAILS, "%s stops where %s does not", machine->name,
                          reference->name);
    if (may_idle)
        return verdict_of(VERDICT_HOLDS,
                          "each step of %s is one of %s (%" PRId64 ") or none (%" PRId64 ")",
                          machine->name, reference->name, reductions, run->steps - reductions);
    return verdict_of(VERDICT_HOLDS, "each step of %s is one of %s (%" PRId64 ")", machine->name,
                      reference->name, reductions);
}
