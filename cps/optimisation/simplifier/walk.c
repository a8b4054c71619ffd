/* The simplifier's walk over a function's blocks.
 *
 * An edge is not written as a jump at once. It waits at its Target, with its arguments and its
 * Facts, until the walk gets there. If it is the only edge, the code simply goes on from it.
 * Otherwise a new block joins the edges, with a parameter for each argument in which they differ.
 *
 * If the target is a small test that one edge's arguments or Facts decide, that edge goes straight
 * to the outcome. This is jump threading, and it removes the option from `match (if c then Some x
 * else None) with ...`. */
#include "cps/optimisation/simplifier/simplifier.h"
#include "cps/representation/graph.h"
#include "cps/representation/keeps.h"
#include "cps/representation/origins.h"
#include "cps/representation/prune.h"

enum {
    DEEPEST_PLACE = 8,
    /* Each budget is this much, and the main one also a part of the program's own size. */
    BASE_BUDGET = 1200,
    BUDGET_DIVISOR = 16,
    /* A large budget is rounded, so that an edit seldom changes where it runs out. */
    BUDGET_STEP = 1024
};

void simplify_define(Simplifier *simplifier, Function *function, Definition definition) {
    function->index = simplifier->definitions.count;
    PUSH(simplifier->definitions, memory_copy(&definition, sizeof definition));
}

Definition *definition_of(const Simplifier *simplifier, const Function *function) {
    return simplifier->definitions.items[function->index];
}

/* Variables. */

static Var *look_up(const Scope *scope, Var *var) {
    if (var_is_constant(var))
        return var;
    for (; scope != NULL; scope = scope->outer) {
        Var *found = table_get(&scope->vars, var);
        if (found != NULL)
            return found;
    }
    return var;
}

static VarList look_up_all(const Instance *instance, VarList vars) {
    VarList found = var_slice(vars, 0, vars.count);
    for (int i = 0; i < found.count; i++)
        found.items[i] = look_up(instance->scope, found.items[i]);
    return found;
}

Var *simplify_mention(Simplifier *simplifier, const Block *block, Var *var) {
    if (var_is_constant(var))
        return var;
    var->is_captured |= var->block->function != block->function;
    if (var->function != NULL)
        simplify_function(simplifier, var->function);
    return var;
}

static VarList mention_all(const Instance *instance, const Block *block, VarList vars) {
    EACH (Var *, var, vars)
        simplify_mention(instance->simplifier, block, var);
    return vars;
}

static void bind(const Instance *instance, const Block *block, const Var *old, Var *new) {
    table_put(&instance->scope->vars, old, new);
    var_learn(new, old->name, old->holds, block);
    if (old->is_root)
        var_make_root(new);
}

static void bind_all(const Instance *instance, const Block *block, VarList old, VarList new) {
    EACH (const Var *, var, old)
        bind(instance, block, var, new.items[var_index]);
}

static const Place *place_within(const Place *place, const Place *caller, int room) {
    if (place == NULL || room == 0)
        return room == 0 ? NULL : caller;
    if (caller == NULL)
        return place;
    return MAKE(Place, place->function, place->span, place_within(place->caller, caller, room - 1),
                place->heat);
}

static const Place *place_in(const Instance *instance, const Place *place) {
    return place_within(place, instance->place, DEEPEST_PLACE);
}

/* Gives what is next written in the block the origin of what is being read. */
static void take_origin(const Instance *instance, Block *block, int origin) {
    block->exit.origin =
        origin_within(&instance->simplifier->program->origins, origin, instance->origin);
}

/* Instructions. */

static void declare_functions(const Instance *instance, Block *block, FunctionList sources) {
    FunctionList group = {0};
    bool may_move = instance->simplifier->policy.should_unroll == NULL;
    int generation =
        definition_of(instance->simplifier, block->function)->generation + (instance->depth > 0);
    EACH (const Function *, source, sources) {
        Function *function = function_like(source);
        const Var *old = source->var;
        function->var->block = block;
        simplify_define(
            instance->simplifier, function,
            (Definition){.source = source,
                         .scope = instance->scope,
                         .generation = generation,
                         .is_called_once = may_move && old->uses == 1 && old->calls == 1});
        /* Its arity must be known before it is simplified. */
        EACH (const Var *, param, source->entry->params)
            block_add_param(function->entry, var_like(param));
        table_put(&instance->scope->vars, old, function->var);
        PUSH(group, function);
    }
    emit(block, (Instr){.op = OP_FUNCTIONS, .functions = group});
}

static void simplify_instr(const Instance *instance, Point *point, const Instr *instr) {
    Block *block = point->block;
    take_origin(instance, block, instr->origin);
    VarList args = look_up_all(instance, instr->args);
    if (instr->op == OP_KEEP) {
        EACH (Var *, var, args)
            if (var_can_die(var))
                emit_keep(block, simplify_mention(instance->simplifier, block, var));
        return;
    }
    Instr copy = *instr;
    copy.args = args;
    Var *result = NULL;
    if (instr->op != OP_MOVE)
        mention_all(instance, block, args);
    switch (instr->op) {
    case OP_MOVE: result = args.items[0]; break;
    case OP_PRIMITIVE: result = fold_primitive(point, instr->primitive, args); break;
    case OP_BLOCK:
        result = emit_block(block, instr->block.tag, instr->block.is_mutable, args);
        break;
    case OP_FIELD:
        result = fold_field(point, args.items[0], instr->field, instr->result->rep);
        break;
    case OP_EXTERNAL:
        copy.result = var_like(instr->result);
        result = emit(block, copy);
        break;
    case OP_SET_FIELD: emit(block, copy); break;
    case OP_KEEP: UNREACHABLE();
    case OP_FUNCTIONS: declare_functions(instance, block, instr->functions); break;
    case OP_TRACE:
        copy.trace.place = place_in(instance, instr->trace.place);
        emit(block, copy);
        break;
    }
    if (result != NULL)
        bind(instance, block, instr->result, result);
    definition_of(instance->simplifier, block->function)->size++;
}

/* Exits. */

static Target *target_of(const Instance *instance, const Block *block) {
    return &instance->targets[block->index];
}

/* A target of a threadable test takes the test's variables. */
static void reach_branch(const Instance *instance, const Block *branch, Point point) {
    simplify_reach(target_of(instance, branch), point,
                   look_up_all(instance, instance->shapes[branch->index].inputs));
}

/* The target that a switch takes, or NULL if that is not known. */
static const Block *decided_branch(const Instance *instance, const Point *point, const Exit *exit) {
    const Var *subject = facts_value(&point->facts, look_up(instance->scope, exit->args.items[0]));
    if (subject->kind != VAR_INT)
        return NULL;
    if (exit->is_boolean)
        return exit->targets.items[subject->integer == 0];
    EACH (SwitchCase, one, exit->cases)
        if (one.label == subject->integer)
            return exit->targets.items[one.target];
    return LAST(exit->targets);
}

static void learn_outcome(Facts *facts, Var *subject, int64_t label) {
    facts_learn(facts, subject, label);
    const Instr *test = var_as_primitive(subject, label != 0 ? PRIM_same : PRIM_not_same);
    if (test != NULL && test->args.items[1]->kind == VAR_INT &&
        !var_is_constant(test->args.items[0]))
        facts_learn(facts, test->args.items[0], test->args.items[1]->integer);
}

static void simplify_if(const Instance *instance, Point point, const Exit *exit, Var *subject) {
    const Instr *negation = var_as_primitive(subject, PRIM_bool_not);
    bool is_negated = negation != NULL && subject->block->function == point.block->function;
    subject = is_negated ? negation->args.items[0] : subject;
    Facts facts = facts_fork(point.facts);
    Point sides[2] = {{NULL, facts}, {NULL, facts}};
    exit_if(point.block, subject, &sides[0].block, &sides[1].block);
    if (exit->bias != BIAS_NONE)
        point.block->exit.bias = (exit->bias == BIAS_FIRST) != is_negated ? BIAS_FIRST : BIAS_LAST;
    for (int side = 0; side < 2; side++) {
        learn_outcome(&sides[side].facts, subject, side == 0);
        reach_branch(instance, exit->targets.items[side ^ is_negated], sides[side]);
    }
}

static void simplify_switch(const Instance *instance, Point point, const Exit *exit) {
    const Block *decided = decided_branch(instance, &point, exit);
    if (decided != NULL) {
        reach_branch(instance, decided, point);
        return;
    }
    VarList args = mention_all(instance, point.block, look_up_all(instance, exit->args));
    if (exit->is_boolean) {
        simplify_if(instance, point, exit, args.items[0]);
        return;
    }
    exit_set(point.block, (Exit){.kind = EXIT_SWITCH, .args = args, .cases = exit->cases});
    point.block->exit.bias = exit->bias;
    int *case_counts = NEW_ARRAY(int, exit->targets.count);
    int64_t *labels = NEW_ARRAY(int64_t, exit->targets.count);
    EACH (SwitchCase, one, exit->cases) {
        case_counts[one.target]++;
        labels[one.target] = one.label;
    }
    Facts facts = facts_fork(point.facts);
    EACH (const Block *, branch, exit->targets) {
        Point side = {exit_add_target(point.block, NULL), facts};
        if (case_counts[branch_index] == 1)
            facts_learn(&side.facts, args.items[0], labels[branch_index]);
        reach_branch(instance, branch, side);
    }
}

void simplify_return(Simplifier *simplifier, Point point, Var *result, Target *next) {
    if (next != NULL)
        simplify_reach(next, point, VARS(result));
    else
        exit_return(point.block, simplify_mention(simplifier, point.block, result));
}

static void simplify_raise(const Instance *instance, Point point, const Exit *exit) {
    VarList args = mention_all(instance, point.block, look_up_all(instance, exit->args));
    const Place *place = exit->raise_kind == RAISE_ONWARD ? NULL : place_in(instance, exit->place);
    if (instance->continuation.handler == NULL) {
        exit_raise(point.block, args.items[0], place, exit->raise_kind);
        return;
    }
    if (place != NULL)
        emit(point.block, (Instr){.op = OP_TRACE, .trace = {place, exit->raise_kind}});
    simplify_reach(instance->continuation.handler, point, args);
}

static void simplify_exit(Instance *instance, Point point, const Block *source) {
    const Exit *exit = &source->exit;
    take_origin(instance, point.block, exit->origin);
    switch (exit->kind) {
    case EXIT_UNREACHABLE: break;
    case EXIT_JUMP:
        simplify_reach(target_of(instance, exit->targets.items[0]), point,
                       look_up_all(instance, exit->args));
        break;
    case EXIT_SWITCH: simplify_switch(instance, point, exit); break;
    case EXIT_CALL: {
        Successors continuation = instance->continuation;
        if (exit->targets.count > 0)
            continuation.next = target_of(instance, exit->targets.items[0]);
        if (exit->targets.count > 1)
            continuation.handler = target_of(instance, exit->targets.items[1]);
        simplify_call((Call){instance, source, point, exit->callee,
                             look_up_all(instance, exit->args), continuation,
                             place_in(instance, exit->place), point.block->exit.origin});
        break;
    }
    case EXIT_RETURN:
        simplify_return(instance->simplifier, point, look_up(instance->scope, exit->args.items[0]),
                        instance->continuation.next);
        break;
    case EXIT_RAISE: simplify_raise(instance, point, exit); break;
    }
}

/* Edges. */

/* Runs a small test on this edge alone. If that does not decide it, the copy is left unused. */
static bool thread(const Target *target, Point point, VarList args) {
    const Block *test = target->source;
    bool is_promising = test->predecessors.count > 1;
    EACH (Var *, arg, args)
        is_promising |= var_is_constant(facts_value(&point.facts, arg)) || arg->definition != NULL;
    if (!is_promising)
        return false;
    bind_all(target->instance, point.block, test->params, args);
    EACH (const Instr *, instr, test->instrs)
        simplify_instr(target->instance, &point, instr);
    const Block *decided = decided_branch(target->instance, &point, &test->exit);
    if (decided != NULL)
        reach_branch(target->instance, decided, point);
    return decided != NULL;
}

void simplify_reach(Target *target, Point point, VarList args) {
    const Shape *shape =
        target->source != NULL ? &target->instance->shapes[target->source->index] : NULL;
    if (target->head != NULL) {
        exit_jump(point.block, target->head, mention_all(target->instance, point.block, args));
    } else if (shape != NULL && shape->is_forwarder) {
        bind_all(target->instance, point.block, shape->inputs, args);
        simplify_exit(target->instance, point, target->source);
    } else if (shape == NULL || !shape->is_threadable || !thread(target, point, args)) {
        PUSH(target->edges, (Edge){point, args});
    }
}

/* A new parameter for the arguments at `position`, or NULL if they are all the same. */
static Var *param_for(const Target *target, int position, const Var *model, bool is_loop) {
    const Var *first = target->edges.items[0].args.items[position];
    bool are_same = true;
    Holds holds = first->holds;
    EACH (Edge, edge, target->edges) {
        are_same = are_same && var_same(edge.args.items[position], first);
        holds = edge.args.items[position]->holds == holds ? holds : HOLDS_ANYTHING;
    }
    if (are_same && !is_loop)
        return NULL;
    Var *param = var_like(model);
    param->holds = is_loop || holds == HOLDS_ANYTHING ? model->holds : holds;
    return param;
}

Edge simplify_join(Target *target, VarList models) {
    bool is_loop = target->source != NULL && target->source->loop == target->source;
    Edge first = target->edges.items[0];
    if (target->edges.count == 1 && !is_loop)
        return first;
    Block *block = block_make(first.point.block->function);
    Edge joined = {{block, first.point.facts}, NO_VARS};
    IntList positions = {0};
    EACH (const Var *, model, models) {
        Var *param = param_for(target, model_index, model, is_loop);
        if (param != NULL)
            PUSH(positions, model_index);
        Var *given = param != NULL ? block_add_param(block, param) : first.args.items[model_index];
        PUSH(joined.args, given);
    }
    EACH (Edge, edge, target->edges) {
        VarList args = {0};
        EACH (int, position, positions)
            PUSH(args, edge.args.items[position]);
        exit_jump(edge.point.block, block, mention_all(target->instance, block, args));
        if (edge_index > 0)
            joined.point.facts = facts_meet(joined.point.facts, edge.point.facts);
    }
    target->head = is_loop ? block : NULL;
    return joined;
}

/* Functions. */

void simplify_body(Instance *instance, const Scope *outer, Point point, VarList args) {
    BlockList blocks = instance->source->blocks;
    Table *known_shapes = &instance->simplifier->shapes;
    instance->shapes = table_get(known_shapes, instance->source);
    if (instance->shapes == NULL) {
        instance->shapes = shapes_find(instance->source);
        table_put(known_shapes, instance->source, (void *)instance->shapes);
    }
    instance->scope = MAKE(Scope, .outer = outer);
    instance->targets = NEW_ARRAY(Target, blocks.count);
    EACH (const Block *, block, blocks)
        instance->targets[block_index] = (Target){.source = block, .instance = instance};
    PUSH(instance->targets[0].edges, (Edge){point, args});
    EACH (const Block *, block, blocks) {
        Target *target = &instance->targets[block_index];
        if (target->edges.count == 0)
            continue;
        VarList inputs = instance->shapes[block_index].inputs;
        Edge edge = simplify_join(target, inputs);
        bind_all(instance, edge.point.block, inputs, edge.args);
        EACH (const Instr *, instr, block->instrs)
            simplify_instr(instance, &edge.point, instr);
        simplify_exit(instance, edge.point, block);
    }
}

void simplify_function(Simplifier *simplifier, Function *function) {
    Definition *definition = definition_of(simplifier, function);
    definition->is_recursive |= definition->state == STATE_ACTIVE;
    if (definition->state != STATE_WAITING)
        return;
    definition->state = STATE_ACTIVE;
    Instance *instance = MAKE(Instance, .simplifier = simplifier, .source = definition->source);
    simplify_body(instance, definition->scope,
                  (Point){function->entry, facts_none(simplifier->program)},
                  function->entry->params);
    shapes_measure(simplifier, function);
    definition->state = STATE_DONE;
}

static void set_budgets(Program *program) {
    int size = 0;
    EACH (const Function *, function, program->functions)
        size += function_size(function);
    int part = size / BUDGET_DIVISOR;
    program->budgets[BUDGET_MAIN] =
        BASE_BUDGET + part - (part > BUDGET_STEP ? part % BUDGET_STEP : 0);
    program->budgets[BUDGET_SPARE] = BASE_BUDGET;
}

void simplify(Program *program, Policy policy) {
    if (program->budgets[BUDGET_MAIN] == 0)
        set_budgets(program);
    Simplifier simplifier = {.program = program, .policy = policy};
    Function *main = function_like(program->main);
    simplify_define(&simplifier, main, (Definition){.source = program->main});
    simplify_function(&simplifier, main);
    program->main = main;
    keeps_thin(program);
    cps_prune(program);
}
