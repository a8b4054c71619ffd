/* The simplifier's treatment of calls. A known function is given exactly as many arguments as it
 * takes. It is then moved to the call, if that is its only use, or copied there, if it is tiny or
 * the pass's Policy says so. */
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"
#include "support/threshold.h"

enum {
    SMALL_FUNCTOR = THRESHOLD(4000),
    LARGEST_FUNCTOR = THRESHOLD(20000),
    SMALL_MEMBER = 100,
    LARGEST_GROWTH = 10000, /* by all the copies of one functor */
    ROOM_FOR_MOVING = 600,  /* a function that is called once is moved while the two fit in this */
    /* A recursive type lets a function be applied to itself with no end: in the copy itself, or
     * in a function that the copy defines. */
    DEEPEST_COPY = 12,
    /* Calls that are moved into one another cannot be split apart again. In code that runs once,
     * the callee at this depth stays a function for good, and is known to run once. */
    DEEPEST_MOVE = 50
};

bool call_is_in_loop(const Call *call) {
    return call->instance->is_in_loop || call->source->loop != NULL;
}

Function *call_host(const Call *call) {
    return call->point.block->function;
}

const Definition *call_definition(const Call *call, const Function *function) {
    return definition_of(call->instance->simplifier, function);
}

static bool holds_closure(const Call *call) {
    const Instance *instance = call->instance;
    return instance->nesting > 0 ? instance->holds_closure : call->source->exit.holds_closure;
}

bool call_runs_once(const Call *call) {
    return call_host(call)->runs_once && !call_is_in_loop(call);
}

bool call_has_room(const Call *call, int size, int room) {
    return call_host(call)->runs_once ? size <= room
                                      : call_definition(call, call_host(call))->size + size <= room;
}

bool call_spend(const Call *call, Budget budget, int size) {
    int *left = &call->instance->simplifier->program->budgets[budget];
    if (size >= *left)
        return false;
    *left -= size;
    return true;
}

/* A small function that many call stays small, so that it can be inlined itself: its rare branch is
 * left out of line. */
static bool is_slow_path(const Call *call, const Function *callee, int size) {
    const Function *host = call_definition(call, call_host(call))->source;
    return size > SMALL && call->source->index > 0 &&
           callee->var->block->function != call_host(call) && host->var->uses > 1 &&
           function_size(host) <= SMALL + LOOP_BONUS;
}

static bool is_only_call(const Call *call, const Function *callee) {
    const Definition *definition = call_definition(call, callee);
    return definition->is_called_once && definition->state == STATE_WAITING &&
           !call->instance->source->is_wrapper;
}

/* Whether to read the callee's old body here, its only call. */
static bool should_move(const Call *call, const Function *callee) {
    if (!is_only_call(call, callee) || callee->hint == INLINE_NEVER ||
        call->instance->nesting >= DEEPEST_MOVE)
        return false;
    int size = function_size(call_definition(call, callee)->source);
    if (callee->runs_once)
        return size <= SMALL;
    if (callee->hint == INLINE_FUNCTOR ||
        (call_runs_once(call) && call->continuation.handler == NULL))
        return true;
    return size <= SMALL ||
           (call_has_room(call, size, ROOM_FOR_MOVING) && !is_slow_path(call, callee, size));
}

static int count_members(const Function *functor) {
    EACH (const Block *, block, functor->blocks)
        if (block->exit.kind == EXIT_RETURN && var_as_block(block->exit.args.items[0]) != NULL)
            return var_as_block(block->exit.args.items[0])->args.count;
    return 0;
}

/* A copy of a functor with many small members, such as Map.Make, costs just those that are used.
 * Any other is likely to keep all its code in each copy. */
static bool is_worth_applying(const Function *functor, const Definition *definition) {
    int size = definition->size;
    if (size <= SMALL_FUNCTOR || size > LARGEST_FUNCTOR)
        return size <= SMALL_FUNCTOR;
    const Var *var = definition->source->var;
    int added = var->calls - (var->calls == var->uses);
    return size / SMALL_MEMBER <= count_members(functor) ||
           (var->calls > 0 && added <= LARGEST_GROWTH / size);
}

/* Whether to copy the callee's simplified body here. */
static bool should_copy(const Call *call, const Function *callee) {
    const Definition *definition = call_definition(call, callee);
    int size = definition->size;
    if (definition->state != STATE_DONE || definition->is_recursive ||
        callee->hint == INLINE_NEVER || call->instance->depth >= DEEPEST_COPY ||
        call_definition(call, call_host(call))->generation >= DEEPEST_COPY)
        return false;
    if (size <= TINY || (callee->hint == INLINE_FUNCTOR && is_worth_applying(callee, definition)))
        return true;
    const Policy *policy = &call->instance->simplifier->policy;
    return policy->should_copy != NULL && policy->should_copy(call, callee);
}

static void expand(const Call *call, const Function *body, const Scope *scope, bool is_copy) {
    const Instance *outer = call->instance;
    Instance *instance =
        MAKE(Instance, .simplifier = outer->simplifier, .source = body,
             .continuation = call->continuation, .place = call->place, .origin = call->origin,
             .depth = outer->depth + is_copy, .nesting = outer->nesting + 1,
             .is_in_loop = call_is_in_loop(call), .holds_closure = holds_closure(call));
    simplify_body(instance, scope, call->point, var_slice(call->args, 1, call->args.count));
}

static bool try_inlining(const Call *call, Function *callee) {
    const Definition *definition = call_definition(call, callee);
    if (callee->is_wrapper || should_move(call, callee)) {
        expand(call, definition->source, definition->scope, false);
        return true;
    }
    const Policy *policy = &call->instance->simplifier->policy;
    if (policy->should_unroll != NULL && policy->should_unroll(call, callee)) {
        expand(call, definition->source, definition->scope, true);
        return true;
    }
    callee->runs_once |= is_only_call(call, callee) && call_runs_once(call);
    simplify_function(call->instance->simplifier, callee);
    if (!should_copy(call, callee))
        return false;
    expand(call, callee, NULL, true);
    return true;
}

/* A call that stays. */

static void note_called_arguments(const Call *call) {
    if (call->callee.kind != CALL_CLOSURE)
        return;
    Var *callee = call->args.items[0];
    callee->is_called = true;
    if (callee->function != NULL)
        EACH (const Var *, param, callee->function->entry->params)
            call->args.items[param_index + 1]->is_called |= param->is_called;
}

static Var *result_for(const Call *call) {
    const Block *next = call->continuation.next->source;
    return next != NULL ? var_like(next->params.items[0]) : var_local(REP_VALUE);
}

static void keep_call(const Call *call) {
    Simplifier *simplifier = call->instance->simplifier;
    Block *block = call->point.block;
    block->exit.origin = call->origin;
    EACH (Var *, arg, call->args)
        simplify_mention(simplifier, block, arg);
    note_called_arguments(call);
    exit_call(block, call->callee, call->args, call->place);
    block->exit.holds_closure = holds_closure(call);
    definition_of(simplifier, block->function)->size += TINY;
    Successors continuation = call->continuation;
    if (continuation.next == NULL)
        return;
    Facts facts = continuation.handler != NULL ? facts_fork(call->point.facts) : call->point.facts;
    Var *result = result_for(call), *exception = var_local(REP_VALUE);
    simplify_reach(continuation.next, (Point){exit_add_target(block, result), facts}, VARS(result));
    if (continuation.handler != NULL)
        simplify_reach(continuation.handler, (Point){exit_add_target(block, exception), facts},
                       VARS(exception));
}

/* Too few or too many arguments for a known function. */

static void apply_partially(const Call *call, const Function *callee) {
    Simplifier *simplifier = call->instance->simplifier;
    Function *partial = function_make(callee->name, callee->span);
    partial->origin = partial->entry->exit.origin = call->origin;
    VarList args = call->args;
    EACH (Var *, arg, args)
        simplify_mention(simplifier, partial->entry, arg)->is_used = true;
    for (int i = args.count - 1; i < function_arity(callee); i++) {
        Var *param = block_add_param(partial->entry, var_like(callee->entry->params.items[i]));
        param->is_called = callee->entry->params.items[i]->is_called;
        PUSH(args, param);
    }
    exit_call(partial->entry, call->callee, args, NULL);
    graph_analyse(partial);
    simplify_define(simplifier, partial,
                    (Definition){.source = partial, .state = STATE_DONE, .size = TINY});
    emit_function(call->point.block, partial);
    simplify_return(simplifier, call->point, partial->var, call->continuation.next);
}

static void apply_in_turn(Call call, const Function *callee) {
    int taken = 1 + function_arity(callee);
    Target *between = MAKE(Target, .instance = call.instance);
    Call first = call;
    first.args = var_slice(call.args, 0, taken);
    first.continuation.next = between;
    simplify_call(first);
    if (between->edges.count == 0)
        return;
    Edge edge = simplify_join(between, VARS(var_local(REP_VALUE)));
    call.point = edge.point;
    call.args = var_append(edge.args, var_slice(call.args, taken, call.args.count));
    simplify_call(call);
}

void simplify_call(Call call) {
    if (call.callee.kind == CALL_PRIMITIVE) {
        EACH (Var *, arg, call.args)
            simplify_mention(call.instance->simplifier, call.point.block, arg);
        Var *result = fold_comparison(&call.point, call.callee.primitive, call.args);
        if (result != NULL)
            simplify_reach(call.continuation.next, call.point, VARS(result));
        else
            keep_call(&call);
        return;
    }
    Function *callee = call.callee.kind == CALL_CLOSURE ? call.args.items[0]->function : NULL;
    int excess = callee != NULL ? call.args.count - 1 - function_arity(callee) : 0;
    if (excess < 0)
        apply_partially(&call, callee);
    else if (excess > 0)
        apply_in_turn(call, callee);
    else if (callee == NULL || !try_inlining(&call, callee))
        keep_call(&call);
}
