/* Expressions, in ocamlopt's order of evaluation. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/format/format.h"
#include "frontend/typing/environment/predefined.h"
#include "support/threshold.h"

/* A longer list literal is built by steps, so that no pass recurses along it. */
enum { MAX_NESTED_CELLS = THRESHOLD(16) };

static CoreList elaborate_all(Elaborator *elaborator, CoreList before, TypedExprList exprs) {
    EACH (const TypedExpr *, expr, exprs) {
        Core *item = elaborate_expr(elaborator, expr);
        PUSH(before, item);
    }
    return before;
}

static Core *elaborate_variable(Elaborator *elaborator, const TypedExpr *expr) {
    const ValueDecl *decl = expr->variable.decl;
    if (decl->kind == VALUE_EXTERNAL)
        return external_value(elaborator,
                              (ExternalUse){decl->external, expr->env, expr->type, expr->span});
    return place_read(place_of_path(elaborator, expr->env, SPACE_VALUE, expr->variable.path));
}

/* Bindings. */

Core *elaborate_bound(Elaborator *elaborator, TypedBinding binding, bool in_structure) {
    bool is_function = binding.value->kind == EXPR_FUNCTION;
    if (binding.pattern->kind != PATTERN_BIND || !(is_function || in_structure))
        return elaborate_expr(elaborator, binding.value);
    Naming outer = elaborator->naming;
    elaborator->naming = naming_within(outer, binding.pattern->bind.ident->name);
    Core *bound = is_function ? elaborate_function(elaborator, binding.value, binding.attributes)
                              : elaborate_expr(elaborator, binding.value);
    elaborator->naming = outer;
    return bound;
}

void elaborate_let(Elaborator *elaborator, CoreStepList *steps, TypedLet let, bool in_structure) {
    if (let.is_recursive) {
        elaborate_let_rec(elaborator, steps, let.bindings, in_structure);
        return;
    }
    EACH (TypedBinding, binding, let.bindings)
        bind_pattern(elaborator, steps, binding.pattern->span, binding.pattern,
                     elaborate_bound(elaborator, binding, in_structure));
}

Core *extension_value(Elaborator *elaborator, const Env *env, const Path *path) {
    int predefined = predefined_exception_index(elaborator->units, path);
    if (predefined >= 0)
        return core_exception((ml_predefined_exception)predefined);
    return place_read(place_of_path(elaborator, env, SPACE_CONSTRUCTOR, path));
}

void elaborate_extension(Elaborator *elaborator, CoreStepList *steps,
                         const TypedExtension *extension, const Name *full_name) {
    Core *constructor =
        extension->rebinds != NULL
            ? extension_value(elaborator, extension->env, extension->rebinds)
            : core_block(ML_OBJECT_TAG, CORE_LIST(core_string(full_name->text),
                                                  CORE_PRIM((Span){0}, fresh_id, core_unit())));
    define_ident(elaborator, extension->ident,
                 place_of_value(steps, extension->ident->name->text, constructor));
}

/* A tuple that is matched is the only one evaluated from left to right. */
static Core *elaborate_subject(Elaborator *elaborator, CoreStepList *steps, const TypedExpr *expr) {
    Core *subject = elaborate_expr(elaborator, expr);
    if (expr->kind == EXPR_TUPLE)
        EACH (Core *, item, subject->block.fields)
            subject->block.fields.items[item_index] = core_share(steps, item);
    return subject;
}

/* OCaml treats `let P = e in` as a match if P holds a constructor. That shows in the order of
 * evaluation, and in the position that Match_failure gives. */
static void elaborate_local_let(Elaborator *elaborator, CoreStepList *steps, Span span,
                                TypedLet let) {
    TypedBinding first = let.bindings.items[0];
    if (let.bindings.count == 1 && pattern_has_constructor(first.pattern))
        bind_pattern(elaborator, steps, span, first.pattern,
                     elaborate_subject(elaborator, steps, first.value));
    else
        elaborate_let(elaborator, steps, let, false);
}

static void elaborate_statement(Elaborator *elaborator, CoreStepList *steps,
                                TypedStatement statement) {
    switch (statement.kind) {
    case STATEMENT_EVALUATE:
        core_add_let(steps, NULL, elaborate_expr(elaborator, statement.expr));
        break;
    case STATEMENT_LET:
        elaborate_local_let(elaborator, steps, statement.span, statement.let);
        break;
    case STATEMENT_MODULE:
        bind_module(elaborator, steps, statement.module.ident, statement.module.module);
        break;
    case STATEMENT_EXCEPTION:
        elaborate_extension(elaborator, steps, statement.exception,
                            statement.exception->ident->name);
        break;
    }
}

static Core *elaborate_block(Elaborator *elaborator, const TypedExpr *expr) {
    CoreStepList steps = {0};
    EACH (TypedStatement, statement, expr->block.statements)
        elaborate_statement(elaborator, &steps, statement);
    Core *result = elaborate_expr(elaborator, expr->block.result);
    return core_sequence(steps, result);
}

static Core *elaborate_pack(Elaborator *elaborator, const TypedModule *module) {
    CoreStepList steps = {0};
    Core *packed = place_read(elaborate_module(elaborator, &steps, module));
    return core_sequence(steps, packed);
}

/* Data. */

static Core *elaborate_list(Elaborator *elaborator, TypedExprList exprs) {
    CoreList items = elaborate_all(elaborator, (CoreList){0}, exprs);
    CoreStepList steps = {0};
    Core *list = core_int(0);
    EACH_REVERSED (Core *, item, items) {
        if (items.count > MAX_NESTED_CELLS)
            list = core_share(&steps, list);
        list = core_block(0, CORE_LIST(item, list));
    }
    return core_sequence(steps, list);
}

static Core *elaborate_array(Elaborator *elaborator, const TypedExpr *expr) {
    CoreList items = elaborate_all(elaborator, (CoreList){0}, expr->items);
    if (items.count == 0)
        return core_block(0, items);
    ArrayKind kind = array_kind_of_type(expr->env, expr->type);
    Core *block = core_mutable_block(kind == ARRAY_FLOATS ? ML_FLOAT_ARRAY_TAG : 0, items);
    return kind == ARRAY_UNKNOWN ? CORE_PRIM(expr->span, array_of_block, block) : block;
}

static Core *read_label(Core *record, const Env *env, const Label *label, Type *content) {
    if (label->layout == RECORD_UNBOXED)
        return record;
    if (label->is_atomic)
        return CORE_PRIM(record->span, atomic_field_get, record,
                         core_int(label_field_index(label)));
    return core_get_field(record, field_of_label(env, label, content));
}

/* Whether it makes no call and has no effect, so that it does not matter when it is evaluated. */
static bool is_immediate(const Core *core) {
    if (core->kind == CORE_FIELD)
        return is_immediate(core->field.block);
    if (core->kind != CORE_PRIMITIVE && core->kind != CORE_BLOCK)
        return core->kind == CORE_VARIABLE || core->kind == CORE_CONSTANT;
    if (core->kind == CORE_PRIMITIVE && primitive_info(core->primitive.op)->effects != EFFECT_PURE)
        return false;
    CoreList operands = core->kind == CORE_BLOCK ? core->block.fields : core->primitive.args;
    EACH (const Core *, operand, operands)
        if (!is_immediate(operand))
            return false;
    return true;
}

static Core *copy_record(const TypedExpr *expr, const Core *base, int tag) {
    int size =
        expr->record.fields.count + (LAST(expr->record.fields).label->layout == RECORD_EXTENSION);
    return CORE_PRIM(expr->span, record_copy, core_block_size(tag, size), core_int(tag),
                     core_again(base));
}

/* `{ base with ... }` as a copy and a store for each new field, or NULL if it is better written
 * out. `values` has an item for each field, which is NULL if the field is kept.
 *
 * The copy is made last, as a continuation that is resumed twice must not share it. OCaml reads the
 * kept fields of a large record before it evaluates anything, and those of a smaller one in turn.
 */
static Core *update_by_copying(const TypedExpr *expr, Core *base, int tag, CoreList values) {
    enum { FEWEST_KEPT = THRESHOLD(32), LARGE_RECORD = 256 };
    int kept = 0;
    bool are_immediate = true, keeps_mutable = false;
    EACH (TypedField, field, expr->record.fields) {
        const Core *content = values.items[field_index];
        kept += content == NULL;
        keeps_mutable |= content == NULL && field.label->is_mutable;
        are_immediate = are_immediate && (content == NULL || is_immediate(content));
    }
    if (kept < FEWEST_KEPT || (!are_immediate && values.count < LARGE_RECORD))
        return NULL;
    CoreStepList steps = {0}, stores = {0};
    if (keeps_mutable && !are_immediate)
        base = core_share(&steps, copy_record(expr, base, tag));
    CoreVar *copy = core_temporary("copy");
    EACH_REVERSED (TypedField, field, expr->record.fields) {
        if (field.value == NULL)
            continue;
        Field target = field_of_label(expr->env, field.label, field.value->type);
        target.is_mutable = true;
        Core *content = core_share(&steps, values.items[field_index]);
        core_add_let(&stores, NULL,
                     core_set_field(core_variable(copy), target, core_again(content)));
    }
    core_add_let(&steps, copy, copy_record(expr, base, tag));
    core_add_steps(&steps, stores);
    return core_sequence(steps, core_variable(copy));
}

/* `mark` is the extension constructor that an inline record follows, or NULL. */
static Core *elaborate_record(Elaborator *elaborator, const TypedExpr *expr, Core *mark) {
    const Label *first = expr->record.fields.items[0].label;
    CoreStepList steps = {0};
    Core *base = NULL;
    if (expr->record.base != NULL)
        base = core_share(&steps, elaborate_expr(elaborator, expr->record.base));
    CoreList values = {0}, fields = {0};
    EACH (TypedField, field, expr->record.fields) {
        Core *content = field.value != NULL ? elaborate_expr(elaborator, field.value) : NULL;
        PUSH(values, content);
    }
    int tag = first->layout == RECORD_FLOATS ? ML_FLOAT_ARRAY_TAG : first->tag;
    Core *update = mark == NULL ? update_by_copying(expr, base, tag, values) : NULL;
    if (update != NULL)
        return core_sequence(steps, update);
    if (first->layout == RECORD_EXTENSION)
        PUSH(fields, mark != NULL ? mark : core_field(core_again(base), 0));
    bool is_mutable = false;
    EACH (TypedField, field, expr->record.fields) {
        Core *content = field.value != NULL ? values.items[field_index]
                                            : read_label(core_again(base), expr->env, field.label,
                                                         field.label->type);
        PUSH(fields, content);
        is_mutable = is_mutable || field.label->is_mutable;
    }
    if (first->layout == RECORD_UNBOXED)
        return core_sequence(steps, fields.items[0]);
    return core_sequence(steps,
                         is_mutable ? core_mutable_block(tag, fields) : core_block(tag, fields));
}

static Core *elaborate_construct(Elaborator *elaborator, const TypedExpr *expr) {
    const Constructor *constructor = expr->construct.constructor;
    TypedExprList args = expr->construct.args;
    Core *mark = NULL;
    if (constructor->kind == CONSTRUCTOR_EXTENSION)
        mark = extension_value(elaborator, expr->env, constructor->extension);
    if (constructor->inline_record != NULL && args.items[0]->kind == EXPR_RECORD)
        return elaborate_record(elaborator, args.items[0], mark);
    if (constructor->inline_record != NULL || constructor->kind == CONSTRUCTOR_UNBOXED)
        return elaborate_expr(elaborator, args.items[0]);
    if (args.count == 0)
        return mark != NULL ? mark : core_int(constructor->tag);
    if (constructor_is_format(constructor))
        return core_apply(expr->span, library_value(elaborator, "Internal_directives", "to_format"),
                          elaborate_all(elaborator, (CoreList){0}, args));
    if (mark != NULL)
        return core_block(0, elaborate_all(elaborator, CORE_LIST(mark), args));
    return core_block(constructor->tag, elaborate_all(elaborator, (CoreList){0}, args));
}

static Core *elaborate_variant(Elaborator *elaborator, const TypedExpr *expr) {
    Core *hash = core_int(tag_hash(expr->variant.tag));
    if (expr->variant.argument == NULL)
        return hash;
    return core_block(0, CORE_LIST(hash, elaborate_expr(elaborator, expr->variant.argument)));
}

static Core *elaborate_set_field(Elaborator *elaborator, const TypedExpr *expr) {
    Field field = field_of_label(expr->env, expr->field.label, expr->field.value->type);
    Core *record = elaborate_expr(elaborator, expr->field.record);
    Core *content = elaborate_expr(elaborator, expr->field.value);
    if (!expr->field.label->is_atomic)
        return core_set_field(record, field, content);
    CoreStepList steps = {0};
    core_add_let(
        &steps, NULL,
        CORE_PRIM(expr->span, atomic_field_exchange, record, core_int(field.index), content));
    return core_sequence(steps, core_unit());
}

/* A variable counts only if nothing stands around it. */
static bool is_born_forced(const TypedExpr *suspended) {
    if (without_empty_blocks(suspended)->kind == EXPR_VARIABLE)
        return suspended->kind == EXPR_VARIABLE;
    return is_plain_value(suspended);
}

static Core *elaborate_lazy(Elaborator *elaborator, const TypedExpr *expr) {
    Core *body = elaborate_expr(elaborator, expr->inner);
    if (is_born_forced(expr->inner))
        return core_mutable_block(ML_FORWARD_TAG, CORE_LIST(body));
    Core *thunk = core_function(expr->span, elaborator->naming.function,
                                CORE_VARS(core_temporary("unit")), body);
    return core_mutable_block(ML_LAZY_TAG, CORE_LIST(thunk));
}

/* Control. */

static Core *elaborate_match(Elaborator *elaborator, const TypedExpr *expr) {
    CoreStepList steps = {0};
    bool has_handlers = expr->match.exceptions.count + expr->match.effects.count > 0;
    Core *subject = has_handlers ? elaborate_expr(elaborator, expr->match.subject)
                                 : elaborate_subject(elaborator, &steps, expr->match.subject);
    share_bodies(elaborator, &steps, expr->match.values, expr->match.exceptions);
    Core *match =
        expr->match.is_try
            ? core_try(expr->span, subject, (CoreCaseList){0})
            : core_match(expr->span, subject,
                         elaborate_total_cases(elaborator, expr->span, expr->match.values));
    match->match.exceptions = elaborate_cases(elaborator, expr->match.exceptions, true);
    match->match.effects = elaborate_cases(elaborator, expr->match.effects, false);
    return core_sequence(steps, match);
}

static Core *elaborate_if(Elaborator *elaborator, const TypedExpr *expr) {
    Core *condition = elaborate_expr(elaborator, expr->branch.condition);
    Core *then = elaborate_expr(elaborator, expr->branch.then);
    const TypedExpr *otherwise = expr->branch.otherwise;
    return core_if(condition, then,
                   otherwise == NULL ? core_unit() : elaborate_expr(elaborator, otherwise));
}

static Core *elaborate_while(Elaborator *elaborator, const TypedExpr *expr) {
    Core *condition = elaborate_expr(elaborator, expr->while_loop.condition);
    Core *body = elaborate_expr(elaborator, expr->while_loop.body);
    return MAKE(Core, .kind = CORE_WHILE, .loop = {condition, body});
}

static Core *elaborate_for(Elaborator *elaborator, const TypedExpr *expr) {
    Core *first = elaborate_expr(elaborator, expr->for_loop.first);
    Core *last = elaborate_expr(elaborator, expr->for_loop.last);
    const Ident *ident = expr->for_loop.index;
    CoreVar *index = ident == NULL ? core_temporary("index") : declare_ident(elaborator, ident);
    index->holds = HOLDS_INT;
    Core *body = elaborate_expr(elaborator, expr->for_loop.body);
    return MAKE(Core, .kind = CORE_FOR,
                .count = {index, first, last, body, expr->for_loop.is_downward});
}

static Core *elaborate_assert(Elaborator *elaborator, const TypedExpr *expr) {
    const TypedExpr *condition = expr->inner;
    Core *failure = raise_located(expr->span, ML_EXCEPTION_Assert_failure);
    if (condition->kind == EXPR_CONSTRUCT && condition->construct.constructor->tag == 0)
        return failure;
    if (elaborator->flags.no_assert)
        return core_unit();
    return core_if(elaborate_expr(elaborator, condition), core_unit(), failure);
}

static Core *elaborate_anonymous_function(Elaborator *elaborator, const TypedExpr *expr) {
    Naming outer = elaborator->naming;
    elaborator->naming = naming_anonymous(outer);
    Core *function = elaborate_function(elaborator, expr, (AstAttributeList){0});
    elaborator->naming = outer;
    return function;
}

static Core *elaborate_method_call(Elaborator *elaborator, const TypedExpr *expr) {
    CoreStepList steps = {0};
    Core *call = elaborate_send(elaborator, &steps, expr);
    return core_sequence(steps, call);
}

static Core *elaborate_form(Elaborator *elaborator, const TypedExpr *expr) {
    switch (expr->kind) {
    case EXPR_VARIABLE: return elaborate_variable(elaborator, expr);
    case EXPR_CONSTANT: return core_constant(constant_of_literal(expr->constant));
    case EXPR_FORMAT: return format_constant(expr->span, expr->constant.string);
    case EXPR_BLOCK: return elaborate_block(elaborator, expr);
    case EXPR_FUNCTION: return elaborate_anonymous_function(elaborator, expr);
    case EXPR_APPLY: return elaborate_application(elaborator, expr);
    case EXPR_MATCH: return elaborate_match(elaborator, expr);
    case EXPR_TUPLE: return core_block(0, elaborate_all(elaborator, (CoreList){0}, expr->items));
    case EXPR_LIST: return elaborate_list(elaborator, expr->items);
    case EXPR_ARRAY: return elaborate_array(elaborator, expr);
    case EXPR_CONSTRUCT: return elaborate_construct(elaborator, expr);
    case EXPR_VARIANT: return elaborate_variant(elaborator, expr);
    case EXPR_RECORD: return elaborate_record(elaborator, expr, NULL);
    case EXPR_FIELD:
        return read_label(elaborate_expr(elaborator, expr->field.record), expr->env,
                          expr->field.label, expr->type);
    case EXPR_SET_FIELD: return elaborate_set_field(elaborator, expr);
    case EXPR_IF: return elaborate_if(elaborator, expr);
    case EXPR_WHILE: return elaborate_while(elaborator, expr);
    case EXPR_FOR: return elaborate_for(elaborator, expr);
    case EXPR_ASSERT: return elaborate_assert(elaborator, expr);
    case EXPR_LAZY: return elaborate_lazy(elaborator, expr);
    case EXPR_PACK: return elaborate_pack(elaborator, expr->pack);
    case EXPR_SEND: return elaborate_method_call(elaborator, expr);
    case EXPR_OBJECT: return elaborate_object_expr(elaborator, expr);
    case EXPR_EXTENSION_CONSTRUCTOR:
        return extension_value(elaborator, expr->env, expr->construct.constructor->extension);
    case EXPR_UNREACHABLE: return raise_located(expr->span, ML_EXCEPTION_Match_failure);
    }
    UNREACHABLE();
}

Core *elaborate_expr(Elaborator *elaborator, const TypedExpr *expr) {
    Core *core = elaborate_form(elaborator, expr);
    return core->span.source == NULL ? core_at(expr->span, core) : core;
}
