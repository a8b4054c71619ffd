/* Typing the expressions that build and take apart data: tuples, lists, arrays, constructors, tags
 * and records. */
#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/infer_general.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/lookup/disambiguate.h"
#include "frontend/typing/lookup/literal_forms.h"
#include "frontend/typing/lookup/other_version.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"
#include "support/memory.h"

TypedExpr *check_tuple_expr(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypeList types = fresh_variables(env, syntax->items.count);
    Type *type = tuple_as_written(env, types, syntax->labels, syntax->span);
    TypedExpr *expr = expectation_meet(expected, typed_expr(EXPR_TUPLE, syntax->span, type, env));
    EACH (const AstExpr *, item, syntax->items) {
        Expectation part = expectation_part(expected, types.items[item_index]);
        PUSH(expr->items, check(env, item, &part));
    }
    return expr;
}

static TypedExpr *check_items(const Env *env, const AstExpr *syntax, const Expectation *expected,
                              TypedExprKind kind) {
    Expectation part = expectation_part(expected, fresh_variable(env));
    Type *type = kind == EXPR_LIST
                     ? predefined_apply(env, PREDEFINED_LIST, part.type)
                     : array_literal_type(env, expected->type, part.type, syntax->span);
    TypedExpr *expr = expectation_meet(expected, typed_expr(kind, syntax->span, type, env));
    bool was_open = type_is_variable(part.type);
    EACH (const AstExpr *, item, syntax->items) {
        PUSH(expr->items, (kind == EXPR_LIST ? check_operand : check)(env, item, &part));
        if (item_index == 0)
            part = expectation_after(&part, was_open, BECAUSE_EARLIER_ITEM, item->span);
    }
    return expr;
}

/* An ordinary list stays flat. Any other is its first constructor, around a shorter literal. */
TypedExpr *check_list(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    AstExprList items = syntax->items;
    AstPath *first =
        own_list_constructor(env, expected->type, syntax->span,
                             items.count > 0 ? items.items[0]->span : syntax->span, items.count);
    if (first == NULL)
        return check_items(env, syntax, expected, EXPR_LIST);
    AstExpr cell = {AST_EXPR_CONSTRUCT, syntax->span, .construct.path = first};
    if (items.count > 0) {
        AstExpr *pair = cell.construct.argument =
            MAKE(AstExpr, .kind = AST_EXPR_TUPLE, .span = first->span);
        PUSH(pair->items, items.items[0]);
        PUSH(pair->items,
             MAKE(AstExpr, AST_EXPR_LIST,
                  items.count > 1 ? span_join(items.items[1]->span, syntax->span) : first->span,
                  .items = {items.items + 1, items.count - 1, 0}));
    }
    return check_construction(env, &cell, expected);
}

TypedExpr *check_array(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    return check_items(env, syntax, expected, EXPR_ARRAY);
}

/* Constructors. */

static _Noreturn void report_private(const Env *env, Span span, const char *action, Type *type) {
    TypePrinter printer = type_printer(env);
    diagnostic_error(span, "cannot %s of the private type %s", action, type_text(&printer, type));
}

/* The argument is a record written here, or a variable that holds the same inline record. */
static TypedExpr *check_inline_record(const Env *env, const AstExpr *syntax, Span construction,
                                      const Expectation *expected) {
    const AstExpr *source = syntax->kind == AST_EXPR_RECORD ? syntax->record.base : syntax;
    if (source != NULL) {
        TypedExpr *variable =
            source->kind == AST_EXPR_VARIABLE ? infer_record_operand(env, source) : NULL;
        if (variable == NULL || type_is_variable(variable->type))
            diagnostic_error(variable == NULL ? construction : source->span,
                             "this constructor takes an inline record, { ... }");
        if (source == syntax)
            return expectation_meet(expected, variable);
    }
    return check_record_expr(env, syntax, expected);
}

TypedExpr *check_construction(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    const AstPath *path = syntax->construct.path;
    const Constructor *constructor = choose_constructor(env, path, expected->type);
    AstExpr *argument = syntax->construct.argument;
    AstExprList args = {&argument, argument != NULL, 0};
    if (argument != NULL && argument->kind == AST_EXPR_TUPLE && argument->labels == NULL &&
        splits_tuple(constructor, syntax->attributes))
        args = argument->items;
    if (args.count != constructor->args.count)
        report_constructor_arity(constructor, args.count, syntax->span);
    Copier copier = copier_at(env->store, level_current(env));
    Type *result = copier_copy(&copier, constructor->result);
    TypeList types = copier_copy_list(&copier, constructor->args);
    Span span = constructor_clash_span(env, constructor, expected->type, path->span, syntax->span);
    TypedExpr *expr = expectation_meet(expected, typed_expr(EXPR_CONSTRUCT, span, result, env));
    expr->construct.constructor = constructor;
    EACH (const AstExpr *, arg, args) {
        Expectation part = {.type = types.items[arg_index],
                            .reason = BECAUSE_CONSTRUCTOR,
                            .name = constructor->name};
        if (expected->reason != BECAUSE_UNKNOWN &&
            type_is_variable(constructor->args.items[arg_index]))
            part = expectation_part(expected, part.type);
        if (env->equations != NULL)
            part.type = type_separate_instance(env, part.type);
        PUSH(expr->construct.args, constructor->inline_record != NULL
                                       ? check_inline_record(env, arg, syntax->span, &part)
                                       : check_operand(env, arg, &part));
    }
    if (constructor->is_private)
        report_private(env, syntax->span, "build a value", result);
    return expr;
}

TypedExpr *check_tagged(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    const Name *name = syntax->variant.tag.name;
    const AstExpr *argument = syntax->variant.argument;
    TypedExpr *expr = typed_expr(EXPR_VARIANT, syntax->span, expected->type, env);
    expr->variant.tag = name;
    TypeList known = {0};
    if (type_has_present_tag(env, expected->type, name, &known) &&
        known.count == (argument != NULL)) {
        if (argument != NULL) {
            Expectation part = expectation_part(expected, known.items[0]);
            expr->variant.argument = check_operand(env, argument, &part);
        }
        return expr;
    }
    if (argument != NULL)
        expr->variant.argument = infer_expression(env, argument);
    Tag *tag = tag_present(argument == NULL ? NULL : expr->variant.argument->type);
    if (type_add_tag(env, expected->type, name, tag))
        return expr;
    expr->type = variant_with_tag(env, name, tag);
    return expectation_meet(expected, expr);
}

/* Records. */

static TypedExpr *check_field_value(const Env *env, const AstExpr *syntax, const Label *label,
                                    Type *type) {
    Expectation expected = {.type =
                                env->equations != NULL ? type_separate_instance(env, type) : type,
                            .reason = BECAUSE_FIELD,
                            .name = label->name};
    if (type_resolve(type)->kind == TYPE_POLY)
        return check_general_field(env, syntax, &expected);
    return check_operand(env, syntax, &expected);
}

static void require_all_fields(const TypedExpr *record) {
    Text missing = {0};
    int count = 0;
    EACH (TypedField, field, record->record.fields)
        if (field.value == NULL)
            text_printf(&missing, "%s%s", count++ > 0 ? ", " : "", field.label->name->text);
    if (count > 0)
        diagnostic_error(record->span, "this record lacks the field%s %s", count > 1 ? "s" : "",
                         text_string(&missing));
}

/* The fields that are kept have the same types in both records; the others may change. */
static void keep_fields(const Env *env, const TypedExpr *record) {
    const TypedExpr *base = record->record.base;
    EACH (TypedField, field, record->record.fields) {
        Type *old_record = NULL;
        Type *old_type = label_instance(env, field.label, &old_record);
        unify_or_report(env, base->span, "expression", base->type, old_record);
        if (field.value != NULL)
            continue;
        Type *new_record = NULL;
        unify_or_report(env, record->span, "record's field", old_type,
                        label_instance(env, field.label, &new_record));
        unify_or_report(env, record->span, "expression", new_record, record->type);
    }
}

TypedExpr *check_record_expr(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypedExpr *expr = typed_expr(EXPR_RECORD, syntax->span, NULL, env);
    Type *known = expected->type;
    if (syntax->record.base != NULL) {
        expr->record.base = infer_record_operand(env, syntax->record.base);
        if (!type_is_record(env, known))
            known = expr->record.base->type;
    }
    AstPathList paths = {0};
    EACH (AstFieldValue, field, syntax->record.fields)
        PUSH(paths, field.field);
    LabelList labels = choose_labels(env, paths, known, syntax->record.base == NULL);
    IntList order = label_order(labels);
    const Label *first = labels.items[order.items[0]];
    EACH (const Label *, label, *first->siblings)
        PUSH(expr->record.fields, (TypedField){label, NULL});
    /* An expectation that is no record has nothing to tell the fields, and is met last. */
    Expectation own = type_is_record(env, expected->type)
                          ? *expected
                          : (Expectation){.type = fresh_variable(env)};
    EACH (int, index, order) {
        const Label *label = labels.items[index];
        require_same_record(env, label, first, paths.items[index]->span);
        Type *type = label_instance(env, label, &expr->type);
        expectation_meet(&own, expr);
        if (label->is_private)
            report_private(env, syntax->span, "build a value", expr->type);
        expr->record.fields.items[label->position].value =
            check_field_value(env, syntax->record.fields.items[index].value, label, type);
    }
    require_distinct_labels(labels, syntax->span);
    if (expr->record.base == NULL)
        require_all_fields(expr);
    else
        keep_fields(env, expr);
    return expectation_meet(expected, expr);
}

/* Fills in the record and the label of an access, and gives the type of the field. `owner` becomes
 * what the label expects of the record. */
static Type *access_field(const Env *env, const AstExpr *syntax, TypedExpr *access,
                          Expectation *owner) {
    TypedExpr *record = infer_record_operand(env, syntax->field.record);
    const AstPath *path = syntax->field.path;
    const Label *label =
        choose_labels(env, (AstPathList){&path, 1, 1}, record->type, false).items[0];
    access->field.record = record;
    access->field.label = label;
    *owner = (Expectation){.reason = BECAUSE_ACCESS, .name = label->name};
    return label_instance(env, label, &owner->type);
}

TypedExpr *infer_field(const Env *env, const AstExpr *syntax) {
    TypedExpr *expr = typed_expr(EXPR_FIELD, syntax->span, NULL, env);
    Expectation owner;
    expr->type = poly_instance(env, access_field(env, syntax, expr, &owner), false, NULL);
    expectation_meet(&owner, expr->field.record);
    return expr;
}

/* A record whose type is unknown stays so while the value is typed. */
TypedExpr *infer_set_field(const Env *env, const AstExpr *syntax) {
    TypedExpr *expr =
        typed_expr(EXPR_SET_FIELD, syntax->span, predefined_type(env, PREDEFINED_UNIT), env);
    Expectation owner;
    Type *type = access_field(env, syntax, expr, &owner);
    const Label *label = expr->field.label;
    if (type_is_record(env, expr->field.record->type))
        expectation_meet(&owner, expr->field.record);
    if (label->is_private)
        report_private(env, syntax->field.path->span, "assign a field", owner.type);
    expr->field.value = check_field_value(env, syntax->field.value, label, type);
    expectation_meet(&owner, expr->field.record);
    if (!label->is_mutable) {
        diagnostic_begin_error(syntax->span, "the field %s is not mutable", label->name->text);
        diagnostic_note(label->span, "it is declared here, without `mutable`");
        diagnostic_end_error();
    }
    return expr;
}

/* At run time it is the pair of the record and the index of the field. */
TypedExpr *infer_atomic_location(const Env *env, const AstExpr *syntax, Span span) {
    require_feature(env, FEATURE_ATOMIC_FIELDS, span);
    if (syntax == NULL || syntax->kind != AST_EXPR_FIELD)
        diagnostic_error(span, "[%%atomic.loc] takes a field of a record, as in r.count");
    const TypedExpr *access = infer_field(env, syntax);
    const Label *label = access->field.label;
    if (!label->is_atomic)
        diagnostic_error(span, "the field %s is not atomic", label->name->text);
    if (type_resolve(label->type)->kind == TYPE_POLY)
        diagnostic_error(span, "the field %s is polymorphic, so it has no location",
                         label->name->text);
    if (label->is_private)
        report_private(env, span, "assign a field", access->field.record->type);
    TypedExpr *index = typed_expr(EXPR_CONSTANT, span, predefined_type(env, PREDEFINED_INT), env);
    index->constant = (AstConstant){AST_CONSTANT_INT, .integer = label_field_index(label)};
    TypedExpr *pair = typed_expr(EXPR_TUPLE, span,
                                 predefined_apply(env, PREDEFINED_ATOMIC_LOC, access->type), env);
    PUSH(pair->items, access->field.record);
    PUSH(pair->items, index);
    return pair;
}
