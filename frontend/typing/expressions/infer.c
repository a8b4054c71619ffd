/* Infers the type of an expression: the dispatch on its kind, and the small forms. The expected
 * type is pushed inward, so that errors point at the part that is wrong and so that constructors,
 * labels and formats can be told by it. */
#include "frontend/typing/expressions/infer.h"

#include "frontend/format/format_type.h"
#include "frontend/typing/declarations/package_type.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/mutual.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"

bool follows_ocaml5(const Env *env) {
    return ocaml_has(env->typer->flags.version, FEATURE_TYPING_OF_5) ||
           unit_has_named(env, "Effect");
}

/* Variables and constants. */

static TypedExpr *variable_use(const Env *env, const AstExpr *syntax, const Entry *entry,
                               Type *type) {
    TypedExpr *expr = typed_expr(EXPR_VARIABLE, syntax->span, type, env);
    expr->attributes = syntax->attributes;
    expr->variable.path = entry->path;
    expr->variable.decl = entry->value;
    return expr;
}

/* In a match on a GADT, what is known of a variable's type at its first use is copied at each use,
 * so that an equation makes only that use ambiguous. What is learnt later is shared, except that
 * OCaml 5 looks again at a type that was wholly unknown. */
static Type *value_instance(const Env *env, const ValueDecl *decl) {
    if (env->value_copies == NULL)
        return type_instance(env, decl->type);
    const void *key = follows_ocaml5(env) ? (const void *)type_resolve(decl->type) : decl;
    if (table_get(env->value_copies, key) == NULL)
        table_put(env->value_copies, key, type_copy_structure(env->store, decl->type));
    return type_instance(env, table_get(env->value_copies, key));
}

static TypedExpr *infer_any_variable(const Env *env, const AstExpr *syntax) {
    env->typer->position = syntax->span;
    const Entry *entry = env_lookup(env, SPACE_VALUE, syntax->path);
    if (entry->value->kind == VALUE_OF_OBJECT)
        return object_infer_expression(env, syntax);
    return variable_use(env, syntax, entry, value_instance(env, entry->value));
}

/* An inline record is part of its constructor's block, so it is no value of its own. */
static TypedExpr *reject_inline_record(TypedExpr *expr) {
    const Type *type = type_resolve(expr->type);
    if (type->kind == TYPE_CONSTRUCTOR && path_is_capitalized(type->constructor.path))
        diagnostic_error(expr->span, "this inline record cannot leave its constructor: use its "
                                     "fields, or put the constructor around it");
    return expr;
}

TypedExpr *infer_record_operand(const Env *env, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_RECORD)
        return check_record_expr(env, syntax, &(Expectation){.type = fresh_variable(env)});
    return syntax->kind == AST_EXPR_VARIABLE ? infer_any_variable(env, syntax)
                                             : infer_expression(env, syntax);
}

/* The path of the library's `format6`, if that is what the type is. */
static const Path *format_path(const Env *env, Type *type) {
    type = type_expand_head(env, type);
    if (type->kind != TYPE_CONSTRUCTOR || !name_is(type->constructor.path->name, "format6"))
        return NULL;
    const TypeDecl *decl = env_find_type(env, type->constructor.path);
    return decl != NULL && decl->span.source->is_library ? type->constructor.path : NULL;
}

static TypedExpr *infer_constant(const Env *env, const AstExpr *syntax, Type *expected) {
    AstConstant constant = syntax->constant;
    const Path *format = constant.kind == AST_CONSTANT_STRING ? format_path(env, expected) : NULL;
    Type *type = format == NULL ? constant_type(env, constant, syntax->span)
                                : format_type(env, format, syntax->span, constant.string);
    TypedExpr *expr =
        typed_expr(format == NULL ? EXPR_CONSTANT : EXPR_FORMAT, syntax->span, type, env);
    expr->constant = constant;
    return expr;
}

/* Control. */

static TypedExpr *check_predefined(const Env *env, const AstExpr *syntax, Predefined type,
                                   Reason reason) {
    return check(env, syntax, &(Expectation){.type = predefined_type(env, type), .reason = reason});
}

TypedExpr *check_condition(const Env *env, const AstExpr *syntax, Reason reason) {
    return check_predefined(env, syntax, PREDEFINED_BOOL, reason);
}

static TypedExpr *unit_expr(const Env *env, TypedExprKind kind, const AstExpr *syntax) {
    return typed_expr(kind, syntax->span, predefined_type(env, PREDEFINED_UNIT), env);
}

static TypedExpr *check_if(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypedExpr *expr = unit_expr(env, EXPR_IF, syntax);
    expr->branch.condition = check_condition(env, syntax->branch.condition, BECAUSE_CONDITION);
    if (syntax->branch.otherwise == NULL) {
        expr->branch.then =
            check_predefined(env, syntax->branch.then, PREDEFINED_UNIT, BECAUSE_NO_ELSE);
        return expectation_meet(expected, expr);
    }
    Span then_span = syntax->branch.then->span;
    Expectation first = expectation_after(expected, false, BECAUSE_UNKNOWN, then_span);
    Expectation second = expectation_after(expected, type_is_variable(expected->type),
                                           BECAUSE_EARLIER_BRANCH, then_span);
    expr->type = expected->type;
    expr->branch.then = check(env, syntax->branch.then, &first);
    expr->branch.otherwise = check(env, syntax->branch.otherwise, &second);
    return expr;
}

TypedExpr *infer_statement(const Env *env, const AstExpr *syntax) {
    TypedExpr *statement = infer_expression(env, syntax);
    if (!env->typer->flags.has_strict_sequence)
        return statement;
    Expectation unit = {.type = predefined_type(env, PREDEFINED_UNIT), .reason = BECAUSE_STATEMENT};
    return expectation_meet(&unit, statement);
}

static TypedExpr *infer_while(const Env *env, const AstExpr *syntax) {
    TypedExpr *expr = unit_expr(env, EXPR_WHILE, syntax);
    expr->while_loop.condition =
        check_condition(env, syntax->while_loop.condition, BECAUSE_CONDITION);
    expr->while_loop.body = infer_statement(env, syntax->while_loop.body);
    return expr;
}

static TypedExpr *infer_for(const Env *env, const AstExpr *syntax) {
    TypedExpr *expr = unit_expr(env, EXPR_FOR, syntax);
    const AstPattern *index = syntax->for_loop.index;
    expr->for_loop.first =
        check_predefined(env, syntax->for_loop.first, PREDEFINED_INT, BECAUSE_LOOP_BOUND);
    expr->for_loop.last =
        check_predefined(env, syntax->for_loop.last, PREDEFINED_INT, BECAUSE_LOOP_BOUND);
    expr->for_loop.is_downward = syntax->for_loop.is_downward;
    if (index->kind != AST_PATTERN_VARIABLE && index->kind != AST_PATTERN_ANY)
        diagnostic_error(index->span, "the index of a `for` loop must be a name or `_`");
    BoundVariableList bound = {0};
    check_plain_pattern(env, index, predefined_type(env, PREDEFINED_INT), &bound);
    expr->for_loop.index =
        bound.count > 0 ? bound.items[0].ident : ident_new(env->store, name_of("_"), SCOPE_GLOBAL);
    if (bound.count > 0)
        env = env_add_value(env, bound.items[0].ident, bound.items[0].decl);
    expr->for_loop.body = infer_statement(env, syntax->for_loop.body);
    return expr;
}

static TypedExpr *infer_assert(const Env *env, const AstExpr *syntax) {
    TypedExpr *expr = unit_expr(env, EXPR_ASSERT, syntax);
    expr->inner = check_condition(env, syntax->inner, BECAUSE_CONDITION);
    if (expr->inner->kind == EXPR_CONSTRUCT &&
        name_is(expr->inner->construct.constructor->name, "false"))
        expr->type = fresh_variable(env);
    return expr;
}

static TypedExpr *check_lazy(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    Type *content = fresh_variable(env);
    Type *type = predefined_apply(env, PREDEFINED_LAZY, content);
    TypedExpr *expr = expectation_meet(expected, typed_expr(EXPR_LAZY, syntax->span, type, env));
    Expectation part = expectation_part(expected, content);
    expr->inner = check(env, syntax->inner, &part);
    return expr;
}

/* Annotations. */

/* An expression under an annotation keeps its node, and so its span, for the later passes. */
static TypedExpr *meet_as(const Expectation *expected, TypedExpr *expr, Span span, Type *type) {
    expectation_meet_type(expr->env, expected, span, type);
    expr->type = type;
    return expr;
}

TypedExpr *check_annotated(const Env *env, const AstExpr *syntax, const AstType *annotation,
                           Type *type) {
    Expectation inside = {.type = env->equations != NULL ? type_separate_instance(env, type) : type,
                          .reason = BECAUSE_ANNOTATION,
                          .origin = annotation->span};
    return check_operand(env, syntax, &inside);
}

static TypedExpr *check_constraint(const Env *env, const AstExpr *syntax,
                                   const Expectation *expected) {
    Type *type = annotation_type(env, syntax->constraint.type, VARIABLES_FREE);
    TypedExpr *expr = check_annotated(env, syntax->constraint.expr, syntax->constraint.type, type);
    expr->is_annotated = true;
    return meet_as(expected, expr, syntax->span, type);
}

/* Inside `fun (type a) -> e`, a is abstract. Outside it is a variable. */
static TypedExpr *check_new_type(const Env *env, const AstExpr *syntax,
                                 const Expectation *expected) {
    Type *variable = fresh_variable(env);
    variable->name = syntax->new_type.name.name;
    level_enter(env);
    const Env *inner = env;
    env->typer->position = syntax->new_type.name.span;
    const Path *path = local_type_new(&inner, variable->name, level_current(env), true)->path;
    TypedExpr *body = infer_expression(inner, syntax->new_type.body);
    level_leave(env);
    TypeList uses = type_constructor_nodes(env->store, body->type);
    EACH (Type *, use, uses)
        if (type_has_path(use, path))
            type_link(env, use, variable);
    Type *type = fresh_variable(env);
    unify_or_report(inner, syntax->span, "expression", body->type, type);
    body->span = syntax->span;
    return meet_as(expected, body, syntax->span, type);
}

/* Modules and objects. */

static TypedExpr *check_pack(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    Type *package = known_package(env, expected->type, syntax->span);
    TypedExpr *expr = typed_expr(EXPR_PACK, syntax->span, package, env);
    expr->pack = module_infer_pack(env, syntax->pack, package, syntax->span);
    return expr;
}

static _Noreturn void report_missing_method(const TypedExpr *object, const Name *name) {
    TypePrinter printer = type_printer(object->env);
    Type *type = type_expand_head(object->env, object->type);
    diagnostic_begin_error(object->span, "this expression has type %s, which has no method %s",
                           type_text(&printer, object->type), name->text);
    MethodList methods =
        type->kind == TYPE_OBJECT ? methods_of(type->fields, NULL) : (MethodList){0};
    NameList names = {0};
    EACH (Method, method, methods)
        PUSH(names, method.name);
    hint_spelling(name, names);
    diagnostic_end_error();
}

/* Types the object of a call, and gives the type of the method. Of a variable with a generic type,
 * only that method is instantiated. */
static Type *infer_receiver(const Env *env, const AstExpr *syntax, const Name *name,
                            TypedExpr **object) {
    const Entry *entry = syntax->kind == AST_EXPR_VARIABLE && env->equations == NULL
                             ? env_lookup(env, SPACE_VALUE, syntax->path)
                             : NULL;
    Type *method = entry != NULL && entry->value->kind == VALUE_REGULAR
                       ? scheme_method(env, entry->value->type, name)
                       : NULL;
    if (method != NULL) {
        *object = variable_use(env, syntax, entry, entry->value->type);
        return method;
    }
    *object = infer_expression(env, syntax);
    return type_filter_method(env, (*object)->type, name, false);
}

static TypedExpr *infer_send(const Env *env, const AstExpr *syntax) {
    TypedExpr *special = object_infer_expression(env, syntax);
    if (special != NULL)
        return special;
    TypedExpr *object = NULL;
    Type *method = infer_receiver(env, syntax->send.object, syntax->send.method.name, &object);
    if (method == NULL)
        report_missing_method(object, syntax->send.method.name);
    if (type_is_variable(method))
        unify(env, method, type_poly(level_current(env), fresh_variable(env), (TypeList){0}), NULL);
    TypedExpr *expr =
        typed_expr(EXPR_SEND, syntax->span, poly_instance(env, method, false, NULL), env);
    expr->send.object = object;
    expr->send.method = syntax->send.method.name;
    return expr;
}

/* [%extension_constructor C] and [%atomic.loc r.f] need no preprocessor. */
static TypedExpr *infer_extension(const Env *env, const AstExpr *syntax) {
    AstItemList payload = syntax->extension->payload;
    const AstExpr *written = payload.count == 1 && payload.items[0]->kind == AST_ITEM_EVALUATE
                                 ? payload.items[0]->expr
                                 : NULL;
    if (name_is(syntax->extension->name, "atomic.loc"))
        return infer_atomic_location(env, written, syntax->span);
    if (!name_is(syntax->extension->name, "extension_constructor"))
        ast_reject_extension(syntax->extension);
    if (written == NULL || written->kind != AST_EXPR_CONSTRUCT || written->construct.argument)
        diagnostic_error(syntax->span, "[%%extension_constructor] takes one constructor");
    TypedExpr *expr = typed_expr(EXPR_EXTENSION_CONSTRUCTOR, syntax->span,
                                 predefined_type(env, PREDEFINED_EXTENSION_CONSTRUCTOR), env);
    expr->construct.constructor =
        env_lookup(env, SPACE_CONSTRUCTOR, written->construct.path)->constructor;
    if (expr->construct.constructor->kind != CONSTRUCTOR_EXTENSION)
        diagnostic_error(written->span, "this constructor is not of an extensible type");
    return expr;
}

/* The dispatch. */

static TypedExpr *check_form(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypedExpr *inferred = NULL;
    switch (syntax->kind) {
    case AST_EXPR_BLOCK: return check_block(env, syntax, expected);
    case AST_EXPR_FUN:
    case AST_EXPR_FUNCTION: return check_function(env, syntax, expected);
    case AST_EXPR_NEW_TYPE: return check_new_type(env, syntax, expected);
    case AST_EXPR_MATCH:
    case AST_EXPR_TRY: return check_match(env, syntax, expected);
    case AST_EXPR_TUPLE: return check_tuple_expr(env, syntax, expected);
    case AST_EXPR_LIST: return check_list(env, syntax, expected);
    case AST_EXPR_ARRAY: return check_array(env, syntax, expected);
    case AST_EXPR_CONSTRUCT: return check_construction(env, syntax, expected);
    case AST_EXPR_VARIANT: return check_tagged(env, syntax, expected);
    case AST_EXPR_RECORD: return reject_inline_record(check_record_expr(env, syntax, expected));
    case AST_EXPR_IF: return check_if(env, syntax, expected);
    case AST_EXPR_CONSTRAINT: return check_constraint(env, syntax, expected);
    case AST_EXPR_COERCE: return check_coercion(env, syntax, expected);
    case AST_EXPR_LAZY: return check_lazy(env, syntax, expected);
    case AST_EXPR_PACK: return check_pack(env, syntax, expected);
    case AST_EXPR_UNREACHABLE:
        return typed_expr(EXPR_UNREACHABLE, syntax->span, expected->type, env);
    case AST_EXPR_VARIABLE: inferred = infer_expression(env, syntax); break;
    case AST_EXPR_CONSTANT: inferred = infer_constant(env, syntax, expected->type); break;
    case AST_EXPR_LET_OPERATOR: inferred = infer_let_operator(env, syntax); break;
    case AST_EXPR_APPLY: inferred = infer_application(env, syntax); break;
    case AST_EXPR_FIELD: inferred = infer_field(env, syntax); break;
    case AST_EXPR_SET_FIELD: inferred = infer_set_field(env, syntax); break;
    case AST_EXPR_WHILE: inferred = infer_while(env, syntax); break;
    case AST_EXPR_FOR: inferred = infer_for(env, syntax); break;
    case AST_EXPR_ASSERT: inferred = infer_assert(env, syntax); break;
    case AST_EXPR_SEND: inferred = infer_send(env, syntax); break;
    case AST_EXPR_EXTENSION: inferred = infer_extension(env, syntax); break;
    case AST_EXPR_OBJECT:
    case AST_EXPR_NEW:
    case AST_EXPR_SET_VARIABLE:
    case AST_EXPR_OVERRIDE: inferred = object_infer_expression(env, syntax); break;
    }
    return expectation_meet(expected, inferred);
}

TypedExpr *check(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    env->typer->position = syntax->span;
    TypedExpr *expr = check_form(env, syntax, expected);
    if (syntax->attributes.count > 0)
        expr->attributes = syntax->attributes;
    return expr;
}

TypedExpr *check_expression(const Env *env, const AstExpr *syntax, Type *expected) {
    return check(env, syntax, &(Expectation){.type = expected});
}

TypedExpr *infer_expression(const Env *env, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_VARIABLE)
        return reject_inline_record(infer_any_variable(env, syntax));
    return check_expression(env, syntax, fresh_variable(env));
}
