/* The simplifier's treatment of calls: partial and over-application, and what to inline. */
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"

/* Sizes are as block_size counts. */
enum {
    TINY = 7,           /* no larger than a call and its site */
    SMALL = 16,         /* worth inlining into any code that runs more than once */
    LOOP_BONUS = 16,    /* for a call in a loop */
    ARGUMENT_BONUS = 8, /* for each argument that is a known block */
    RESULT_BONUS = 16,  /* for a callee that returns a block, which may then never be made */
    FREE_SPECIALISATION = 40,
    LARGEST_SPECIALISATION = 250,
    LARGEST_UNROLLED = 34,
    LARGEST_FUNCTOR = 20000,
    ROOM_FOR_MOVING = 600, /* a function that is called once is moved while the two fit in this */
    ROOM_FOR_COPYING = 1500,
    /* A recursive type lets a function be applied to itself with no end. */
    DEEPEST_COPY = 12,
    /* Calls that are moved into one another cannot be split apart again. In code that runs once,
     * the callee at this depth stays a function for good, and is known to run once. */
    DEEPEST_MOVE = 50
};

static bool is_in_loop(const Call *call) {
    return call->instance->is_in_loop || call->source->loop != NULL;
}

static Function *host_of(const Call *call) {
    return call->point.block->function;
}

static bool holds_closure(const Call *call) {
    const Instance *instance = call->instance;
    return instance->nesting > 0 ? instance->holds_closure : call->source->exit.holds_closure;
}

static bool runs_once(const Call *call) {
    return host_of(call)->runs_once && !is_in_loop(call);
}

static bool host_has_room(const Call *call, int size, int room) {
    return host_of(call)->runs_once ? size <= room
                                    : definition_of(host_of(call))->size + size <= room;
}

/* A small function that many call stays small, so that it can be inlined itself: its rare branch is
 * left out of line. */
static bool is_slow_path(const Call *call, const Function *callee, int size) {
    const Function *host = definition_of(host_of(call))->source;
    return size > SMALL && call->source->index > 0 &&
           callee->var->block->function != host_of(call) && host->var->uses > 1 &&
           function_size(host) <= SMALL + LOOP_BONUS;
}

static bool is_only_call(const Call *call, const Function *callee) {
    const Definition *definition = definition_of(callee);
    return definition->is_called_once && definition->state == STATE_WAITING &&
           !call->instance->source->is_wrapper;
}

/* Whether to read the callee's old body here, its only call. */
static bool should_move(const Call *call, const Function *callee) {
    if (!is_only_call(call, callee) || callee->hint == INLINE_NEVER ||
        call->instance->nesting >= DEEPEST_MOVE)
        return false;
    int size = function_size(definition_of(callee)->source);
    if (callee->runs_once)
        return size <= SMALL;
    if (runs_once(call) && call->continuation.handler == NULL)
        return true;
    return size <= SMALL ||
           (host_has_room(call, size, ROOM_FOR_MOVING) && !is_slow_path(call, callee, size));
}

static bool should_unroll(const Call *call, const Function *callee) {
    if (call->instance->simplifier->mode != MODE_UNROLL || callee != host_of(call) ||
        callee->hint == INLINE_NEVER || call->instance->depth > 0 ||
        call->continuation.next == NULL)
        return false;
    const Function *source = definition_of(callee)->source;
    EACH (const Block *, block, source->blocks)
        EACH (const Instr *, instr, block->instrs)
            if (instr->op == OP_FUNCTIONS)
                return false;
    return function_size(source) <= LARGEST_UNROLLED;
}

static bool passes_known_function(const Call *call, const Function *callee) {
    EACH (const Var *, param, callee->entry->params)
        if (param->is_called && call->args.items[param_index + 1]->function != NULL)
            return true;
    return false;
}

static bool can_afford(const Call *call, int size) {
    int *budget = &call->instance->simplifier->program->inlining_budget;
    if (size <= FREE_SPECIALISATION)
        return true;
    if (size > LARGEST_SPECIALISATION || size >= *budget)
        return false;
    *budget -= size;
    return true;
}

static int size_worth_copying(const Call *call, const Definition *definition) {
    if (runs_once(call) || (definition->has_loop && !is_in_loop(call)))
        return TINY;
    int size = SMALL + (is_in_loop(call) ? LOOP_BONUS : 0) +
               (definition->returns_block ? RESULT_BONUS : 0);
    EACH (const Var *, arg, call->args)
        size += var_as_block(arg) != NULL ? ARGUMENT_BONUS : 0;
    return size;
}

/* Whether to copy the callee's simplified body here. */
static bool should_copy(const Call *call, const Function *callee) {
    const Definition *definition = definition_of(callee);
    int size = definition->size;
    if (definition->state != STATE_DONE || definition->is_recursive ||
        callee->hint == INLINE_NEVER || call->instance->depth >= DEEPEST_COPY)
        return false;
    if (size <= TINY || (callee->hint == INLINE_FUNCTOR && size <= LARGEST_FUNCTOR))
        return true;
    if (call->instance->simplifier->mode != MODE_INLINE ||
        !host_has_room(call, size, ROOM_FOR_COPYING))
        return false;
    if (callee->hint == INLINE_ALWAYS && !runs_once(call))
        return true;
    return size <= size_worth_copying(call, definition) ||
           (passes_known_function(call, callee) && can_afford(call, size));
}

static void expand(const Call *call, const Function *body, const Scope *scope, bool is_copy) {
    const Instance *outer = call->instance;
    Instance *instance = MAKE(Instance, .simplifier = outer->simplifier, .source = body,
                              .continuation = call->continuation, .place = call->place,
                              .depth = outer->depth + is_copy, .nesting = outer->nesting + 1,
                              .is_in_loop = is_in_loop(call), .holds_closure = holds_closure(call));
    simplify_body(instance, scope, call->point, var_slice(call->args, 1, call->args.count));
}

static bool try_inlining(const Call *call, Function *callee) {
    const Definition *definition = definition_of(callee);
    if (callee->is_wrapper || should_move(call, callee)) {
        expand(call, definition->source, definition->scope, false);
        return true;
    }
    if (should_unroll(call, callee)) {
        expand(call, definition->source, definition->scope, true);
        return true;
    }
    callee->runs_once |= is_only_call(call, callee) && runs_once(call);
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
    EACH (Var *, arg, call->args)
        simplify_mention(simplifier, block, arg);
    note_called_arguments(call);
    exit_call(block, call->callee, call->args, call->place);
    block->exit.holds_closure = holds_closure(call);
    definition_of(block->function)->size += TINY;
    Continuation continuation = call->continuation;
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
    VarList args = call->args;
    EACH (Var *, arg, args)
        simplify_mention(simplifier, partial->entry, arg)->scratch = arg;
    for (int i = args.count - 1; i < function_arity(callee); i++) {
        Var *param = block_add_param(partial->entry, var_like(callee->entry->params.items[i]));
        param->is_called = callee->entry->params.items[i]->is_called;
        PUSH(args, param);
    }
    exit_call(partial->entry, call->callee, args, NULL);
    graph_analyse(partial);
    partial->scratch = MAKE(Definition, .source = partial, .state = STATE_DONE, .size = TINY);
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
