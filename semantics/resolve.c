/* The translation from Core to Code. A variable becomes a slot of its procedure's environment, a
 * field of the closure, or a global. */
#include "semantics/resolver.h"

#include "frontend/core/build.h"
#include "semantics/host.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* Deeper expressions are split, which bounds the C stack that evaluating an operand takes. */
enum { MAX_OPERAND_DEPTH = 6 };

static void resolve(Resolver *resolver, const Core *core, int slot);

/* Emitting. */

void resolver_merge(Exits *into, Exits *from) {
    Exits larger = into->count >= from->count ? *into : *from;
    Exits smaller = into->count >= from->count ? *from : *into;
    EACH (Code **, link, smaller)
        PUSH(larger, link);
    *into = larger;
    *from = (Exits){0};
}

static void jump(Resolver *resolver, Code *target) {
    EACH (Code **, link, resolver->exits)
        *link = target;
    resolver->exits = (Exits){0};
}

static Code *emit(Resolver *resolver, Code model) {
    Code *code = memory_copy(&model, sizeof model);
    code->handler = resolver->handler;
    code->used_slots = resolver->free_slot;
    jump(resolver, code);
    if (code->slot != SLOT_RESULT)
        PUSH(resolver->exits, &code->next);
    return code;
}

static const char *trace_place(const Resolver *resolver, Span span) {
    if (span.source == NULL)
        return NULL;
    return span_trace_line(resolver->name == NULL ? "(top level)" : resolver->name->text, span);
}

static void emit_evaluate(Resolver *resolver, Operand *operand, int slot) {
    emit(resolver, (Code){.kind = CODE_EVALUATE, .slot = slot, .operand = operand});
}

void resolver_require(Resolver *resolver, Operand *condition, Exits *failure) {
    Code *branch = emit(resolver, (Code){.kind = CODE_BRANCH, .operand = condition});
    PUSH(*failure, &branch->otherwise);
}

/* Variables. */

int resolver_new_slot(Resolver *resolver) {
    if (resolver->free_slot == resolver->procedure->slot_count)
        resolver->procedure->slot_count++;
    return resolver->free_slot++;
}

Operand *resolver_slot(int slot) {
    return MAKE(Operand, .form = OPERAND_SLOT, .index = slot);
}

/* The second side of an or-pattern finds the place that the first declared. */
static Operand *declare(Resolver *resolver, const CoreVar *var, bool is_global) {
    Table *table = is_global ? resolver->globals : &resolver->places;
    Operand *place = table_get(table, var);
    if (place == NULL) {
        place = is_global ? MAKE(Operand, .form = OPERAND_KNOWN)
                          : resolver_slot(resolver_new_slot(resolver));
        table_put(table, var, place);
    }
    return place;
}

void resolver_bind(Resolver *resolver, const CoreVar *var, Operand *operand, bool is_global) {
    Operand *place = declare(resolver, var, is_global);
    if (is_global)
        emit(resolver, (Code){.kind = CODE_DEFINE, .operand = operand, .global = place});
    else
        emit_evaluate(resolver, operand, place->index);
}

static Operand *place_of(Resolver *resolver, const CoreVar *var) {
    Operand *place = table_get(resolver->globals, var);
    if (place == NULL)
        place = table_get(&resolver->places, var);
    if (place != NULL)
        return place;
    if (resolver->enclosing == NULL)
        diagnostic_bug("the variable %s is not bound", var->name->text);
    Operand *outside = place_of(resolver->enclosing, var);
    PUSH(resolver->captures, outside);
    place = MAKE(Operand, .form = OPERAND_CAPTURED, .index = resolver->captures.count);
    table_put(&resolver->places, var, place);
    return place;
}

/* Operands. */

Operand *resolver_constant(Constant constant) {
    return MAKE(Operand, .form = OPERAND_KNOWN, .known = host_constant(constant));
}

static Operand *unit_operand(void) {
    return resolver_constant((Constant){.kind = CONSTANT_INT});
}

Operand *resolver_primitive(Primitive op, Operand *left, Operand *right_or_null) {
    Operand *operand = MAKE(Operand, .form = OPERAND_PRIMITIVE, .call = host_primitive(op));
    PUSH(operand->parts, left);
    if (right_or_null != NULL)
        PUSH(operand->parts, right_or_null);
    return operand;
}

Operand *resolver_keep(Resolver *resolver, Operand *operand) {
    if (operand->form == OPERAND_KNOWN || operand->form == OPERAND_SLOT ||
        operand->form == OPERAND_CAPTURED)
        return operand;
    int slot = resolver_new_slot(resolver);
    emit_evaluate(resolver, operand, slot);
    return resolver_slot(slot);
}

Operand *resolver_call(Resolver *resolver, Operand *callee, Operand *argument) {
    int slot = resolver_new_slot(resolver);
    Code *call = emit(resolver, (Code){.kind = CODE_APPLY, .slot = slot, .operand = callee});
    PUSH(call->args, argument);
    return resolver_slot(slot);
}

static bool is_operand(const Core *core, int depth);

static bool are_operands(CoreList list, int depth) {
    EACH (const Core *, item, list)
        if (!is_operand(item, depth))
            return false;
    return true;
}

static bool is_operand(const Core *core, int depth) {
    if (depth > MAX_OPERAND_DEPTH)
        return false;
    switch (core->kind) {
    case CORE_VARIABLE:
    case CORE_CONSTANT:
    case CORE_FUNCTION: return true;
    case CORE_PRIMITIVE:
        return !(primitive_info(core->primitive.op)->effects & (EFFECT_RAISES | EFFECT_BLOCKS)) &&
               are_operands(core->primitive.args, depth + 1);
    case CORE_BLOCK: return are_operands(core->block.fields, depth + 1);
    case CORE_FIELD: return is_operand(core->field.block, depth + 1);
    case CORE_SET_FIELD:
    case CORE_APPLY:
    case CORE_SEQUENCE:
    case CORE_EXTERNAL:
    case CORE_IF:
    case CORE_MATCH:
    case CORE_WHILE:
    case CORE_FOR: return false;
    }
    UNREACHABLE();
}

/* From right to left. What is evaluated before any code runs is kept in a slot. */
static OperandList resolve_operands(Resolver *resolver, CoreList list) {
    int first_with_code = 0;
    while (first_with_code < list.count && is_operand(list.items[first_with_code], 0))
        first_with_code++;
    OperandList operands = {NEW_ARRAY(Operand *, list.count), list.count, list.count};
    EACH_REVERSED (const Core *, item, list) {
        Operand *operand = resolver_operand(resolver, item);
        if (item_index > first_with_code)
            operand = resolver_keep(resolver, operand);
        operands.items[item_index] = operand;
    }
    return operands;
}

static void resolve_body(Resolver *resolver, const Core *function) {
    resolver->name = function->function.name;
    resolver->procedure = MAKE(Procedure, .arity = function->function.params.count);
    EACH (const CoreVar *, param, function->function.params)
        declare(resolver, param, false);
    PUSH(resolver->exits, &resolver->procedure->entry);
    resolve(resolver, function->function.body, SLOT_RESULT);
}

static Operand *resolve_closure(Resolver *resolver, const Core *function) {
    Resolver inner = {.enclosing = resolver, .globals = resolver->globals};
    resolve_body(&inner, function);
    return MAKE(Operand, .form = OPERAND_CLOSURE, .procedure = inner.procedure,
                .parts = inner.captures);
}

/* The outermost operation of `core` as an operand, whatever its parts are. */
static Operand *resolve_operation(Resolver *resolver, const Core *core) {
    switch (core->kind) {
    case CORE_VARIABLE: return place_of(resolver, core->variable);
    case CORE_CONSTANT: return resolver_constant(core->constant);
    case CORE_FUNCTION: return resolve_closure(resolver, core);
    case CORE_PRIMITIVE:
        return MAKE(Operand, .form = OPERAND_PRIMITIVE, .call = host_primitive(core->primitive.op),
                    .parts = resolve_operands(resolver, core->primitive.args));
    case CORE_BLOCK:
        return MAKE(Operand, .form = OPERAND_BLOCK, .tag = core->block.tag,
                    .parts = resolve_operands(resolver, core->block.fields));
    case CORE_FIELD:
        return MAKE(Operand, .form = OPERAND_FIELD, .field = core->field.field,
                    .parts = resolve_operands(resolver, CORE_LIST(core->field.block)));
    case CORE_SET_FIELD:
        return MAKE(
            Operand, .form = OPERAND_SET_FIELD, .field = core->field.field,
            .parts = resolve_operands(resolver, CORE_LIST(core->field.block, core->field.content)));
    case CORE_APPLY:
    case CORE_SEQUENCE:
    case CORE_EXTERNAL:
    case CORE_IF:
    case CORE_MATCH:
    case CORE_WHILE:
    case CORE_FOR: break;
    }
    UNREACHABLE();
}

Operand *resolver_operand(Resolver *resolver, const Core *core) {
    if (is_operand(core, 0))
        return resolve_operation(resolver, core);
    int slot = resolver_new_slot(resolver);
    resolve(resolver, core, slot);
    return resolver_slot(slot);
}

static Operand *resolve_kept(Resolver *resolver, const Core *core) {
    return resolver_keep(resolver, resolver_operand(resolver, core));
}

/* Sequences. */

static void resolve_discarded(Resolver *resolver, const Core *core) {
    resolve(resolver, core, resolver_new_slot(resolver));
    resolver->free_slot--;
}

static Core *function_of(const Resolver *resolver, CoreVarList params, Core *body) {
    return core_function(body->span, resolver->name, params, body);
}

static Core *thunk_of(const Resolver *resolver, Core *body) {
    return function_of(resolver, CORE_VARS(core_temporary("unit")), body);
}

/* A top-level definition runs in an environment of its own, so that its temporaries die with it. */
static Core *bound_by_step(const Resolver *resolver, Core *bound, bool is_global) {
    if (!is_global || is_operand(bound, 0))
        return bound;
    /* A tail call would leave no place in a backtrace. */
    CoreVar *result = core_temporary("result");
    Core *body = core_let(result, bound, core_variable(result));
    return core_apply((Span){0}, thunk_of(resolver, body), CORE_LIST(core_unit()));
}

static void resolve_let(Resolver *resolver, CoreDefinition let, bool is_global) {
    Core *bound = bound_by_step(resolver, let.bound, is_global);
    if (let.var == NULL)
        resolve_discarded(resolver, bound);
    else if (is_global)
        resolver_bind(resolver, let.var, resolver_operand(resolver, bound), true);
    else
        resolve(resolver, bound, declare(resolver, let.var, false)->index);
}

static void resolve_functions(Resolver *resolver, CoreDefinitionList functions, bool is_global) {
    EACH (CoreDefinition, function, functions)
        declare(resolver, function.var, is_global);
    OperandList closures = {0};
    EACH (CoreDefinition, function, functions) {
        Operand *closure = resolve_closure(resolver, function.bound);
        resolver_bind(resolver, function.var, closure, is_global);
        PUSH(closures, closure);
    }
    if (is_global)
        return;
    EACH (CoreDefinition, function, functions)
        emit(resolver, (Code){.kind = CODE_RECAPTURE,
                              .slot = place_of(resolver, function.var)->index,
                              .operand = closures.items[function_index]});
}

static void resolve_binding(Resolver *resolver, CoreStep step, bool is_global) {
    Operand *subject = resolve_kept(resolver, bound_by_step(resolver, step.match.bound, is_global));
    Exits failure = {0};
    resolver_match(resolver, step.match.pattern, subject, is_global, &failure);
    if (step.match.otherwise != NULL) {
        Exits matched = resolver->exits;
        resolver->exits = failure;
        resolve_discarded(resolver, step.match.otherwise);
        resolver->exits = matched;
    }
}

static void resolve_sequence(Resolver *resolver, const Core *core, int slot) {
    bool is_global = core == resolver->top_level;
    int free_slot = resolver->free_slot;
    EACH (CoreStep, step, core->sequence.steps) {
        switch (step.kind) {
        case STEP_LET: resolve_let(resolver, step.let, is_global); break;
        case STEP_FUNCTIONS: resolve_functions(resolver, step.functions, is_global); break;
        case STEP_MATCH: resolve_binding(resolver, step, is_global); break;
        }
        if (is_global)
            resolver->free_slot = free_slot;
    }
    if (is_global)
        resolver->top_level = core->sequence.result;
    resolve(resolver, core->sequence.result, slot);
}

/* Matches. */

/* Those that match leave by `done`; the resolver is left where none did. */
static void resolve_cases(Resolver *resolver, CoreCaseList cases, Operand *subject, int slot,
                          Exits *done) {
    int free_slot = resolver->free_slot;
    EACH (CoreCase, item, cases) {
        Exits failure = {0};
        resolver_match(resolver, item.pattern, subject, false, &failure);
        if (item.guard != NULL)
            resolver_require(resolver, resolver_operand(resolver, item.guard), &failure);
        resolve(resolver, item.body, slot);
        resolver_merge(done, &resolver->exits);
        resolver->exits = failure;
        resolver->free_slot = free_slot;
    }
}

static void resolve_match(Resolver *resolver, const Core *core, int slot) {
    const Code *outer_handler = resolver->handler;
    Code *handler = NULL;
    if (core->match.exceptions.count > 0) {
        handler = MAKE(Code, .kind = CODE_LABEL, .slot = resolver_new_slot(resolver),
                       .handler = outer_handler);
        resolver->handler = handler;
    }
    if (core == resolver->top_level)
        resolver->top_level = core->match.subject;
    Operand *subject = resolve_kept(resolver, core->match.subject);
    resolver->handler = outer_handler;

    Exits done = {0};
    resolve_cases(resolver, core->match.values, subject, slot, &done);
    if (handler != NULL) {
        resolver->exits = (Exits){0};
        PUSH(resolver->exits, &handler->next);
        Operand *exception = resolver_slot(handler->slot);
        resolve_cases(resolver, core->match.exceptions, exception, slot, &done);
        Code *pass_on = emit(resolver, (Code){.kind = CODE_CONTROL, .control = CONTROL_reraise});
        PUSH(pass_on->args, exception);
    }
    resolver->exits = done;
}

/* `fun params -> match FIRST_PARAM with cases | _ -> otherwise`. */
static Core *function_of_cases(const Resolver *resolver, CoreVarList params, CoreCaseList cases,
                               Core *otherwise) {
    CoreCaseList all = {0};
    EACH (CoreCase, item, cases) {
        if (item.continuation != NULL)
            item.body = core_let(item.continuation, core_variable(LAST(params)), item.body);
        PUSH(all, item);
    }
    if (otherwise != NULL)
        PUSH(all, core_case(core_match_any(), otherwise));
    return function_of(resolver, params,
                       core_match((Span){0}, core_variable(params.items[0]), all));
}

/* The subject and the cases of an effect handler may run after the procedure around them has moved
 * on, and many times at once, so each is a closure. */
static void resolve_handler(Resolver *resolver, const Core *core, int slot) {
    CoreVar *result = core_temporary("result");
    CoreVar *exception = core_temporary("exception");
    CoreVar *effect = core_temporary("effect");
    CoreVar *continuation = core_temporary("continuation");
    Span nowhere = {0};
    Core *parts[HANDLER_PARTS] = {
        [ON_START] = thunk_of(resolver, core->match.subject),
        [ON_VALUE] = function_of_cases(resolver, CORE_VARS(result), core->match.values, NULL),
        [ON_EXCEPTION] = function_of_cases(resolver, CORE_VARS(exception), core->match.exceptions,
                                           CORE_PRIM(nowhere, reraise, core_variable(exception))),
        [ON_EFFECT] = function_of_cases(
            resolver, CORE_VARS(effect, continuation), core->match.effects,
            CORE_PRIM(nowhere, reperform, core_variable(continuation), core_variable(effect)))};
    OperandList args = resolve_operands(resolver, core_list(parts, HANDLER_PARTS));
    emit(resolver, (Code){.kind = CODE_HANDLE,
                          .slot = slot,
                          .args = args,
                          .place = trace_place(resolver, core->span)});
}

/* Branches, loops and calls. */

static void resolve_if(Resolver *resolver, const Core *core, int slot) {
    int free_slot = resolver->free_slot;
    Exits failure = {0};
    resolver_require(resolver, resolver_operand(resolver, core->branch.condition), &failure);
    resolver->free_slot = free_slot;
    resolve(resolver, core->branch.then, slot);
    Exits done = resolver->exits;
    resolver->exits = failure;
    resolve(resolver, core->branch.otherwise, slot);
    resolver_merge(&resolver->exits, &done);
}

static void resolve_while(Resolver *resolver, const Core *core, int slot) {
    Exits done = {0};
    Code *start = emit(resolver, (Code){.kind = CODE_LABEL});
    resolver_require(resolver, resolver_operand(resolver, core->loop.condition), &done);
    resolve_discarded(resolver, core->loop.body);
    jump(resolver, start);
    resolver->exits = done;
    emit_evaluate(resolver, unit_operand(), slot);
}

static void resolve_for(Resolver *resolver, const Core *core, int slot) {
    bool downward = core->count.downward;
    Operand *index = declare(resolver, core->count.index, false);
    resolve(resolver, core->count.first, index->index);
    Operand *last = resolve_kept(resolver, core->count.last);
    Operand *step = resolver_constant((Constant){CONSTANT_INT, .integer = downward ? -1 : 1});
    Primitive within = downward ? PRIM_int_greater_equal : PRIM_int_less_equal;

    Exits done = {0};
    resolver_require(resolver, resolver_primitive(within, index, last), &done);
    Code *start = emit(resolver, (Code){.kind = CODE_LABEL});
    resolve_discarded(resolver, core->count.body);
    resolver_require(resolver, resolver_primitive(PRIM_not_same, index, last), &done);
    emit_evaluate(resolver, resolver_primitive(PRIM_int_add, index, step), index->index);
    jump(resolver, start);
    resolver->exits = done;
    emit_evaluate(resolver, unit_operand(), slot);
}

static void resolve_apply(Resolver *resolver, const Core *core, int slot) {
    Operand *callee = resolver_operand(resolver, core->apply.callee);
    if (!are_operands(core->apply.args, 0))
        callee = resolver_keep(resolver, callee);
    OperandList args = resolve_operands(resolver, core->apply.args);
    emit(resolver, (Code){CODE_APPLY, .slot = slot, .operand = callee, .args = args,
                          .place = trace_place(resolver, core->span)});
}

static void resolve_primitive(Resolver *resolver, const Core *core, int slot) {
    static const Control controls[PRIMITIVE_COUNT] = {
#define PRIM(name, arguments, result, effect)
#define CONTROL(name, arguments) [PRIM_##name] = CONTROL_##name,
#include "runtime/primitives.def"
#undef PRIM
#undef CONTROL
    };
    unsigned effects = primitive_info(core->primitive.op)->effects;
    Code code = {.kind = CODE_EVALUATE, .slot = slot};
    if (effects & EFFECT_RAISES)
        code.place = trace_place(resolver, core->span);
    if (effects & EFFECT_CONTROL) {
        code.kind = CODE_CONTROL;
        code.control = controls[core->primitive.op];
        code.args = resolve_operands(resolver, core->primitive.args);
    } else {
        code.operand = resolve_operation(resolver, core);
    }
    emit(resolver, code);
}

static _Noreturn void refuse_external(const Core *core) {
    diagnostic_begin_error(core->span, "the interpreter cannot call the C function %s",
                           core->external.callee->symbol->text);
    diagnostic_hint("compile the program instead, with the file that defines it");
    diagnostic_end_error();
}

static void resolve(Resolver *resolver, const Core *core, int slot) {
    int free_slot = resolver->free_slot;
    switch (core->kind) {
    case CORE_VARIABLE:
    case CORE_CONSTANT:
    case CORE_FUNCTION:
    case CORE_BLOCK:
    case CORE_FIELD:
    case CORE_SET_FIELD: emit_evaluate(resolver, resolve_operation(resolver, core), slot); break;
    case CORE_APPLY: resolve_apply(resolver, core, slot); break;
    case CORE_SEQUENCE: resolve_sequence(resolver, core, slot); break;
    case CORE_PRIMITIVE: resolve_primitive(resolver, core, slot); break;
    case CORE_EXTERNAL: refuse_external(core);
    case CORE_IF: resolve_if(resolver, core, slot); break;
    case CORE_MATCH:
        if (core->match.effects.count > 0)
            resolve_handler(resolver, core, slot);
        else
            resolve_match(resolver, core, slot);
        break;
    case CORE_WHILE: resolve_while(resolver, core, slot); break;
    case CORE_FOR: resolve_for(resolver, core, slot); break;
    }
    resolver->free_slot = free_slot;
}

const Procedure *code_of_function(const Core *function) {
    Resolver resolver = {.globals = NEW(Table)};
    resolve_body(&resolver, function);
    return resolver.procedure;
}

const Procedure *code_of_program(const Core *program, Table *globals) {
    Resolver resolver = {.globals = globals, .top_level = program};
    resolve_body(&resolver, core_function(program->span, NULL, CORE_VARS(core_temporary("unit")),
                                          (Core *)program));
    return resolver.procedure;
}
