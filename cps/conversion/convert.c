/* Converts Core to CPS in one pass. This file has bindings, functions, conditionals and loops;
 * calls and matches have files of their own. */
#include "cps/conversion/convert.h"
#include "cps/conversion/converter.h"
#include "cps/representation/graph.h"
#include "cps/representation/keeps.h"
#include "cps/representation/origins.h"
#include "cps/representation/prune.h"
#include "support/threshold.h"

/* More statements than this are set apart from the code around them. */
enum { MOST_STATEMENTS = THRESHOLD(500) };

Block *convert_new_block(const Converter *converter) {
    Block *block = block_make(converter->block->function);
    block->exit.origin = converter->origin;
    return block;
}

static void set_origin(Converter *converter, int origin) {
    converter->block->exit.origin = converter->origin = origin;
}

/* Makes the span the origin of the code that follows, and gives the origin before. */
static int enter_span(Converter *converter, Span span) {
    int outer = converter->origin;
    set_origin(converter, origin_of_span(&converter->origins, span, outer));
    return outer;
}

void convert_jump(Converter *converter, Block *target, VarList args) {
    exit_jump(converter->block, target, args);
    converter->block = convert_new_block(converter);
}

void convert_give(Converter *converter, Var *result, Destination destination) {
    if (result->block != converter->block)
        convert_keep(converter, result);
    if (destination != TO_CALLER) {
        convert_jump(converter, destination, VARS(result));
        return;
    }
    exit_return(converter->block, result);
    converter->block = convert_new_block(converter);
}

void convert_require(Converter *converter, Var *condition, Block *otherwise) {
    Block *failed;
    exit_if(converter->block, condition, &converter->block, &failed);
    exit_jump(failed, otherwise, NO_VARS);
}

void convert_bind(Converter *converter, const CoreVar *name, Var *var) {
    table_put(&converter->variables, name, var);
    var_learn(var, name->name, name->holds, converter->block);
}

Var *convert_constant(Constant constant) {
    switch (constant.kind) {
    case CONSTANT_INT: return var_int(constant.integer);
    case CONSTANT_FLOAT: return emit_box(NULL, var_float(constant.real), KIND_FLOAT);
    case CONSTANT_STRING: return var_string(constant.string);
    case CONSTANT_INT32: return emit_box(NULL, var_word(constant.integer), KIND_INT32);
    case CONSTANT_INT64: return emit_box(NULL, var_word(constant.integer), KIND_INT64);
    case CONSTANT_NATIVEINT: return emit_box(NULL, var_word(constant.integer), KIND_NATIVE);
    case CONSTANT_EXCEPTION: return var_exception((int)constant.integer);
    }
    UNREACHABLE();
}

/* Functions. */

Converter convert_enter(Converter *converter, Function *function) {
    Converter outer = *converter;
    converter->block = function->entry;
    converter->handler = NULL;
    converter->closure = NULL;
    converter->is_top_level = false;
    enter_span(converter, function->span);
    function->origin = converter->origin;
    return outer;
}

void convert_leave(Converter *converter, Converter outer) {
    converter->block = outer.block;
    converter->handler = outer.handler;
    converter->closure = outer.closure;
    converter->is_top_level = outer.is_top_level;
    converter->origin = outer.origin;
}

static void convert_poll(Converter *converter, Span span) {
    if (converter->polls)
        convert_control(converter, "poll", NO_VARS, span, false);
}

/* Gives `function` the parameters from `start` on, as many as a closure can take. If more remain it
 * returns a function of those. */
static void convert_curried(Converter *converter, Function *function, const Core *core, int start) {
    Converter outer = convert_enter(converter, function);
    converter->closure = function->var;
    CoreVarList params = core->function.params;
    int end = params.count - start > ML_MAX_ARITY ? start + ML_MAX_ARITY : params.count;
    for (int i = start; i < end; i++)
        convert_bind(converter, params.items[i],
                     block_add_param(function->entry, var_local(REP_VALUE)));
    if (end == params.count) {
        convert_poll(converter, core->span);
        convert_to(converter, core->function.body, TO_CALLER);
    } else {
        Function *rest = function_like(function);
        emit_function(converter->block, rest);
        convert_curried(converter, rest, core, end);
        exit_return(converter->block, rest->var);
    }
    convert_leave(converter, outer);
}

/* A function of more parameters than a closure can take is a worker that takes them all, behind a
 * curried function. Inlining that one makes a full application a direct call. */
static void convert_wide(Converter *converter, Function *curried, Function *worker,
                         const Core *core) {
    Converter outer = convert_enter(converter, worker);
    converter->closure = worker->var;
    EACH (CoreVar *, param, core->function.params)
        convert_bind(converter, param, block_add_param(worker->entry, var_local(REP_VALUE)));
    convert_poll(converter, core->span);
    convert_to(converter, core->function.body, TO_CALLER);
    convert_leave(converter, outer);

    VarList args = VARS(worker->var);
    Function *stage = curried;
    EACH (Var *, param, worker->entry->params) {
        stage->is_wrapper = true;
        if (function_arity(stage) == ML_MAX_ARITY) {
            Function *rest = function_like(stage);
            emit_function(stage->entry, rest);
            exit_return(stage->entry, rest->var);
            stage = rest;
        }
        Var *arg = block_add_param(stage->entry, var_like(param));
        PUSH(args, arg);
    }
    exit_call(stage->entry, (Callee){.kind = CALL_CLOSURE}, args, NULL);
}

static Function *declare_function(const Converter *converter, const Core *core) {
    const Name *name = core->function.name;
    Function *function = function_make(name != NULL ? name : name_of("(fun)"), core->span);
    function->hint = core->function.hint;
    function->var->block = converter->block;
    return function;
}

/* Converts the body of `function`, and adds to `group` all that it takes. */
static void define_function(Converter *converter, Function *function, const Core *core,
                            FunctionList *group) {
    PUSH(*group, function);
    int arity = core->function.params.count;
    if (arity <= ML_MAX_ARITY || arity > ML_MAX_PARAMETERS / 2) {
        convert_curried(converter, function, core, 0);
        return;
    }
    Function *worker = declare_function(converter, core);
    PUSH(*group, worker);
    convert_wide(converter, function, worker, core);
}

static Var *convert_function(Converter *converter, const Core *core) {
    FunctionList group = {0};
    Function *function = declare_function(converter, core);
    define_function(converter, function, core, &group);
    emit(converter->block, (Instr){.op = OP_FUNCTIONS, .functions = group});
    return function->var;
}

static void convert_recursive(Converter *converter, CoreDefinitionList definitions) {
    FunctionList declared = {0}, group = {0};
    EACH (CoreDefinition, definition, definitions) {
        Function *function = declare_function(converter, definition.bound);
        convert_bind(converter, definition.var, function->var);
        PUSH(declared, function);
    }
    EACH (Function *, function, declared)
        define_function(converter, function, definitions.items[function_index].bound, &group);
    emit(converter->block, (Instr){.op = OP_FUNCTIONS, .functions = group});
}

static void convert_steps(Converter *converter, CoreStepList steps) {
    bool is_top_level = converter->is_top_level;
    converter->is_top_level = false;
    EACH (CoreStep, step, steps) {
        switch (step.kind) {
        case STEP_LET: {
            Var *bound = convert_value(converter, step.let.bound);
            if (step.let.var != NULL)
                convert_bind(converter, step.let.var, bound);
            break;
        }
        case STEP_FUNCTIONS: convert_recursive(converter, step.functions); break;
        case STEP_MATCH: convert_pattern_step(converter, &step); break;
        }
        if (is_top_level)
            convert_make_roots(converter, step);
    }
    converter->is_top_level = is_top_level;
}

Var *convert_apart(Converter *converter, const Core *core, bool runs_once) {
    Function *body = function_make(converter->block->function->name, core->span);
    body->hint = INLINE_NEVER;
    body->runs_once = runs_once;
    block_add_param(body->entry, var_local(REP_VALUE));
    Converter outer = convert_enter(converter, body);
    converter->is_top_level = runs_once && outer.is_top_level;
    convert_to(converter, core, TO_CALLER);
    convert_leave(converter, outer);
    emit_function(converter->block, body);
    Callee callee = {.kind = CALL_CLOSURE};
    return convert_call(converter, callee, VARS(body->var, var_unit()), (Span){0}, false);
}

static bool is_long(const Core *sequence) {
    int statements = 0;
    EACH (CoreStep, step, sequence->sequence.steps)
        statements += step.kind == STEP_LET && step.let.var == NULL;
    return statements > MOST_STATEMENTS;
}

/* Conditionals and loops. */

void convert_test(Converter *converter, const Core *core, Block *then, Block *otherwise) {
    if (core->kind == CORE_CONSTANT && core->constant.kind == CONSTANT_INT) {
        convert_jump(converter, core->constant.integer != 0 ? then : otherwise, NO_VARS);
    } else if (core->kind == CORE_PRIMITIVE && core->primitive.op == PRIM_bool_not) {
        convert_test(converter, core->primitive.args.items[0], otherwise, then);
    } else if (core->kind == CORE_IF) {
        Block *first = convert_new_block(converter), *second = convert_new_block(converter);
        convert_test(converter, core->branch.condition, first, second);
        converter->block = first;
        convert_test(converter, core->branch.then, then, otherwise);
        converter->block = second;
        convert_test(converter, core->branch.otherwise, then, otherwise);
    } else {
        convert_require(converter, convert_value(converter, core), otherwise);
        convert_jump(converter, then, NO_VARS);
    }
}

static void convert_if(Converter *converter, const Core *core, Destination destination) {
    Block *then = convert_new_block(converter), *otherwise = convert_new_block(converter);
    convert_test(converter, core->branch.condition, then, otherwise);
    converter->block = then;
    convert_to(converter, core->branch.then, destination);
    converter->block = otherwise;
    convert_to(converter, core->branch.otherwise, destination);
}

static void convert_while(Converter *converter, const Core *core) {
    Block *head = convert_new_block(converter), *body = convert_new_block(converter);
    Block *done = convert_new_block(converter);
    exit_jump(converter->block, head, NO_VARS);
    converter->block = head;
    convert_poll(converter, core->span);
    convert_test(converter, core->loop.condition, body, done);
    converter->block = body;
    convert_value(converter, core->loop.body);
    exit_jump(converter->block, head, NO_VARS);
    converter->block = done;
}

/* The test at the bottom is for equality, so that a bound of max_int does not wrap. */
static void convert_for(Converter *converter, const Core *core) {
    Var *first = convert_value(converter, core->count.first);
    Var *last = convert_value(converter, core->count.last);
    Block *head = convert_new_block(converter), *done = convert_new_block(converter);
    Primitive in_order = core->count.downward ? PRIM_int_greater_equal : PRIM_int_less_equal;
    convert_require(converter, emit_primitive(converter->block, in_order, VARS(first, last)), done);
    exit_jump(converter->block, head, VARS(first));

    converter->block = head;
    Var *index = block_add_param(head, var_local(REP_VALUE));
    index->holds = HOLDS_INT;
    convert_bind(converter, core->count.index, index);
    convert_poll(converter, core->span);
    convert_value(converter, core->count.body);
    convert_require(converter, emit_primitive(converter->block, PRIM_not_same, VARS(index, last)),
                    done);
    Var *step = var_int(core->count.downward ? -1 : 1);
    exit_jump(converter->block, head,
              VARS(emit_primitive(converter->block, PRIM_int_add, VARS(index, step))));
    converter->block = done;
}

/* Blocks. */

/* Every check of bounds raises the same constant. */
static Var *shared_failure(Converter *converter, VarList fields) {
    const Name *message = fields.items[1]->text;
    Var *known = table_get(&converter->failures, message);
    if (known == NULL || !var_same(known->definition->args.items[0], fields.items[0])) {
        known = var_data(0, false, fields);
        table_put(&converter->failures, message, known);
    }
    return known;
}

static Var *convert_block(Converter *converter, const Core *core) {
    VarList fields = convert_operands(converter, core->block.fields);
    int tag = core->block.tag;
    if (tag == ML_FLOAT_ARRAY_TAG)
        for (int i = 0; i < fields.count; i++) {
            Var *boxed = fields.items[i];
            fields.items[i] = boxed->kind == VAR_DATA && boxed->holds == HOLDS_FLOAT
                                  ? boxed->definition->args.items[0]
                                  : emit_unbox(converter->block, boxed, KIND_FLOAT);
        }
    if (tag == 0 && !core->block.is_mutable && fields.count == 2 &&
        fields.items[0]->kind == VAR_EXCEPTION && fields.items[1]->kind == VAR_STRING)
        return shared_failure(converter, fields);
    return emit_block(converter->block, tag, core->block.is_mutable, fields);
}

static void convert_set_field(Converter *converter, const Core *core) {
    Var *content = convert_value(converter, core->field.content);
    Var *block = convert_value(converter, core->field.block);
    convert_keep(converter, content);
    convert_keep(converter, block);
    if (core->field.field.kind == FIELD_FLOAT)
        content = emit_unbox(converter->block, content, KIND_FLOAT);
    emit_set_field(converter->block, block, core->field.field, content);
}

/* Expressions. */

static Var *convert_by_kind(Converter *converter, const Core *core) {
    switch (core->kind) {
    case CORE_VARIABLE: {
        Var *var = table_get(&converter->variables, core->variable);
        REQUIRE(var != NULL);
        convert_keep_holder(converter, core->variable, var);
        return var;
    }
    case CORE_CONSTANT: return convert_constant(core->constant);
    case CORE_FUNCTION: return convert_function(converter, core);
    case CORE_APPLY: return convert_apply(converter, core, false);
    case CORE_SEQUENCE:
        if (is_long(core))
            return convert_apart(converter, core, false);
        convert_steps(converter, core->sequence.steps);
        return convert_value(converter, core->sequence.result);
    case CORE_PRIMITIVE: return convert_primitive(converter, core, false);
    case CORE_EXTERNAL: return convert_external(converter, core);
    case CORE_BLOCK: return convert_block(converter, core);
    case CORE_FIELD: {
        Var *block = convert_value(converter, core->field.block);
        convert_keep(converter, block);
        return convert_field(converter, block, core->field.field);
    }
    case CORE_SET_FIELD: convert_set_field(converter, core); return var_unit();
    case CORE_IF:
    case CORE_MATCH: {
        Block *join = convert_new_block(converter);
        Var *result = block_add_param(join, var_local(REP_VALUE));
        convert_to(converter, core, join);
        converter->block = join;
        return result;
    }
    case CORE_WHILE: convert_while(converter, core); return var_unit();
    case CORE_FOR: convert_for(converter, core); return var_unit();
    }
    UNREACHABLE();
}

Var *convert_value(Converter *converter, const Core *core) {
    int outer = enter_span(converter, core->span);
    Var *result = convert_by_kind(converter, core);
    set_origin(converter, outer);
    return result;
}

void convert_to(Converter *converter, const Core *core, Destination destination) {
    int outer = enter_span(converter, core->span);
    bool is_tail = destination == TO_CALLER;
    Var *result = NULL;
    while (core->kind == CORE_SEQUENCE && (is_tail || !is_long(core))) {
        convert_steps(converter, core->sequence.steps);
        core = core->sequence.result;
        enter_span(converter, core->span);
    }
    if (core->kind == CORE_IF)
        convert_if(converter, core, destination);
    else if (core->kind == CORE_MATCH)
        convert_match(converter, core, destination);
    else if (core->kind == CORE_APPLY)
        result = convert_apply(converter, core, is_tail);
    else if (core->kind == CORE_PRIMITIVE)
        result = convert_primitive(converter, core, is_tail);
    else
        result = convert_value(converter, core);
    if (result != NULL)
        convert_give(converter, result, destination);
    set_origin(converter, outer);
}

/* The program. */

typedef struct {
    bool clones, is_interruptible, sees_deaths, has_threads, has_domains;
} Reach;

static Program *convert_program(const Core *core, Reach reach, bool notes_origins) {
    Function *main = function_make(name_of("(top level)"), core->span);
    main->runs_once = true;
    Converter converter = {.polls = reach.is_interruptible,
                           .has_threads = reach.has_threads,
                           .has_domains = reach.has_domains,
                           .sees_deaths = reach.sees_deaths,
                           .is_top_level = true,
                           .block = main->entry};
    if (notes_origins)
        converter.origins = origins_start();
    if (reach.sees_deaths)
        convert_count_uses(&converter, core);
    convert_to(&converter, core, TO_CALLER);
    Program *program =
        MAKE(Program, .main = main, .sees_deaths = reach.sees_deaths, .origins = converter.origins);
    cps_prune(program);
    return program;
}

static Reach survey(Program *program) {
    Reach reach = {0};
    census_take(program);
    EACH (const Function *, function, program->functions)
        EACH (const Block *, block, function->blocks) {
            const Exit *exit = &block->exit;
            if (exit->kind == EXIT_CALL && exit->callee.kind == CALL_CONTROL)
                reach.clones |= name_is(exit->callee.control, "clone");
            EACH (const Instr *, instr, block->instrs)
                if (instr->op == OP_PRIMITIVE) {
                    reach.is_interruptible |= instr->primitive == PRIM_service_install;
                    reach.sees_deaths |= instr->primitive == PRIM_deaths_watch;
                    reach.has_threads |= instr->primitive == PRIM_threads_enable;
                    reach.has_domains |= instr->primitive == PRIM_domain_start;
                }
        }
    return reach;
}

/* Only a program that can install a signal handler or a finaliser pays for polling. That is known
 * once the unused library is gone, but each poll needs its handler, so conversion starts again. So
 * it does for a program with threads. */
Program *cps_convert(const Core *core, bool notes_origins) {
    Program *program = convert_program(core, (Reach){0}, notes_origins);
    Reach reach = survey(program);
    if (reach.is_interruptible || reach.sees_deaths || reach.has_threads) {
        program = convert_program(core, reach, notes_origins);
        keeps_thin(program);
        census_take(program);
    }
    convert_find_held_closures(program);
    program->can_clone = reach.clones;
    program->has_threads = reach.has_threads;
    program->has_domains = reach.has_domains;
    return program;
}
