/* Does all that `shrink` does, and also copies functions to their calls.
 *
 * A small function is copied wherever the code runs more than once. A larger one is copied if the
 * copy is likely to shrink: it is given a block, returns one, or calls a parameter for which the
 * caller has a known function. That last kind of copy is a specialisation, as of `List.map` for one
 * `f`, and the larger ones come out of a budget for the whole program.
 *
 * With a profile, a hot call may copy more and needs no budget, and one that never ran copies
 * nothing. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum {
    ARGUMENT_BONUS = 8, /* for each argument that is a known block */
    RESULT_BONUS = 16,  /* for a callee that returns a block, which may then never be made */
    HOT_BONUS = 64,
    FREE_SPECIALISATION = 40,
    LARGEST_SPECIALISATION = 250,
    ROOM_FOR_COPYING = 1500
};

static bool passes_known_function(const Call *call, const Function *callee) {
    EACH (const Var *, param, callee->entry->params)
        if (param->is_called && call->args.items[param_index + 1]->function != NULL)
            return true;
    return false;
}

/* The counts of a function are for all its callers together, so a copy of it is hot only in a place
 * that is hot too. */
static bool is_hot(const Call *call) {
    if (place_heat(call->place) != HEAT_HOT)
        return false;
    const Place *outermost = call->place;
    while (outermost->caller != NULL)
        outermost = outermost->caller;
    return outermost->heat == HEAT_HOT || call_is_in_loop(call);
}

static bool can_afford(const Call *call, int size) {
    int *budget = &call->instance->simplifier->program->inlining_budget;
    if (size <= (is_hot(call) ? LARGEST_SPECIALISATION : FREE_SPECIALISATION))
        return true;
    if (size > LARGEST_SPECIALISATION || size >= *budget)
        return false;
    *budget -= size;
    return true;
}

static int size_worth_copying(const Call *call, const Definition *definition) {
    if (call_runs_once(call) || (definition->has_loop && !call_is_in_loop(call) && !is_hot(call)))
        return TINY;
    int size = SMALL + (call_is_in_loop(call) ? LOOP_BONUS : 0) +
               (definition->returns_block ? RESULT_BONUS : 0) + (is_hot(call) ? HOT_BONUS : 0);
    EACH (const Var *, arg, call->args)
        size += var_as_block(arg) != NULL ? ARGUMENT_BONUS : 0;
    return size;
}

static bool should_copy(const Call *call, const Function *callee) {
    const Definition *definition = call_definition(call, callee);
    if (!call_has_room(call, definition->size, ROOM_FOR_COPYING))
        return false;
    if (callee->hint == INLINE_ALWAYS && !call_runs_once(call))
        return true;
    if (place_heat(call->place) == HEAT_NEVER)
        return false;
    return definition->size <= size_worth_copying(call, definition) ||
           (passes_known_function(call, callee) && can_afford(call, definition->size));
}

void cps_inline(Program *program) {
    census_take(program);
    simplify(program, (Policy){.should_copy = should_copy});
}
