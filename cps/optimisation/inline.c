/* Does all that `shrink` does, and also copies functions to their calls.
 *
 * A small function is copied wherever the code runs more than once. A larger one is copied if the
 * copy is likely to shrink: it looks into a block that it is given, or returns one that the caller
 * looks into. One that makes calls of its own gains less, and each of those costs a site.
 *
 * A function is also copied if it calls a parameter for which the caller has a known function. That
 * is a specialisation, as of `List.map` for one `f`. The larger ones come out of a budget for the
 * whole program. Beside a large `f` the saving is slight, so such a copy has only the spare one.
 *
 * With a profile, a hot call may copy more and needs no budget, and one that never ran copies
 * nothing. */
#include "cps/optimisation/passes.h"
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

enum {
    ARGUMENT_BONUS = 8, /* for each known block that the callee looks into */
    RESULT_BONUS = 16,  /* for a callee that returns a block, which may then never be made */
    HOT_BONUS = 64,
    CALL_PENALTY = 6, /* for each call that the callee makes */
    FREE_SPECIALISATION = 40,
    LARGEST_SPECIALISATION = 250,
    SMALL_CLOSURE = 40, /* one with no other use, which moves into the copy */
    ROOM_FOR_COPYING = 1500
};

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

/* Specialisation. */

static bool is_small_closure(const Call *call, const Function *function) {
    const Definition *definition = call_definition(call, function);
    const Function *source = definition->source;
    int size = definition->state == STATE_DONE ? definition->size : function_size(source);
    return size <= (source->var->uses == 1 ? SMALL_CLOSURE : SMALL);
}

static bool should_specialise(const Call *call, const Function *callee, int size) {
    bool has_known = false, has_small = false;
    EACH (const Var *, param, callee->entry->params) {
        const Function *given = call->args.items[param_index + 1]->function;
        if (param->is_called && given != NULL) {
            has_known = true;
            has_small = has_small || is_small_closure(call, given);
        }
    }
    if (!has_known || size > LARGEST_SPECIALISATION)
        return false;
    return is_hot(call) || (has_small && size <= FREE_SPECIALISATION) ||
           call_spend(call, has_small ? BUDGET_MAIN : BUDGET_SPARE, size);
}

/* Other copies. */

/* Whether the block would become simpler if it knew what `var` is. */
static bool looks_into(const Block *block, const Var *var) {
    EACH (const Instr *, instr, block->instrs) {
        bool has_field = instr->op == OP_FIELD || instr->op == OP_SET_FIELD;
        EACH (const Var *, arg, instr->args)
            if (arg == var && (instr->op == OP_PRIMITIVE || (has_field && arg_index == 0)))
                return true;
    }
    const Exit *exit = &block->exit;
    return (exit->kind == EXIT_SWITCH || exit->kind == EXIT_CALL) && exit->args.count > 0 &&
           exit->args.items[0] == var;
}

static bool looks_into_param(const Function *function, int position) {
    EACH (const Block *, block, function->blocks)
        if (looks_into(block, function->entry->params.items[position]))
            return true;
    return false;
}

/* A continuation with no source is a further application. */
static bool looks_into_result(const Target *next) {
    return next != NULL &&
           (next->source == NULL || looks_into(next->source, next->source->params.items[0]));
}

static int size_worth_copying(const Call *call, const Function *callee) {
    const Definition *definition = call_definition(call, callee);
    if (call_runs_once(call) || (definition->has_loop && !call_is_in_loop(call) && !is_hot(call)))
        return TINY;
    int size = SMALL + (call_is_in_loop(call) ? LOOP_BONUS : 0) +
               (is_hot(call) ? HOT_BONUS : -CALL_PENALTY * definition->calls);
    if (definition->returns_block &&
        (call_is_in_loop(call) || looks_into_result(call->continuation.next)))
        size += RESULT_BONUS;
    for (int i = 1; i < call->args.count; i++)
        if (var_as_block(call->args.items[i]) != NULL && looks_into_param(callee, i - 1))
            size += ARGUMENT_BONUS;
    return size;
}

static bool should_copy(const Call *call, const Function *callee) {
    int size = call_definition(call, callee)->size;
    if (!call_has_room(call, size, ROOM_FOR_COPYING))
        return false;
    if (callee->hint == INLINE_ALWAYS && !call_runs_once(call))
        return true;
    if (place_heat(call->place) == HEAT_NEVER)
        return false;
    return size <= size_worth_copying(call, callee) || should_specialise(call, callee, size);
}

void cps_inline(Program *program) {
    census_take(program);
    simplify(program, (Policy){.should_copy = should_copy});
}
