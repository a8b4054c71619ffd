/* Typing the values of explicitly polymorphic types: of a `let`, a field or a method. */
#include "frontend/typing/expressions/infer_general.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"

static Definition definition_of(const Env *env, const AstExpr *syntax, Expectation expected) {
    Definition definition = {.span = syntax->span, .expected = expected};
    definition.instance = poly_instance(env, expected.type, true, &definition.rigid);
    return definition;
}

Definition check_instance(const Env *env, const AstExpr *syntax, Expectation expected) {
    Definition definition = definition_of(env, syntax, expected);
    expected.type = definition.instance;
    definition.expr =
        (expected.reason == BECAUSE_FIELD ? check_operand : check)(env, syntax, &expected);
    return definition;
}

/* A `_` or a free variable of the quantified type may not have come to mention a rigid one. */
static bool captures_rigid(const Env *env, const Definition *definition) {
    TypeList quantified = type_list_of(definition->expected.type);
    return type_variables_beyond(env->store, definition->rigid, quantified).count !=
           definition->rigid.count;
}

static bool is_general(const Env *env, const Definition *definition) {
    return definition->rigid.count == 0 ||
           (poly_variables_are_general(env, definition->rigid) && !captures_rigid(env, definition));
}

static const char *less_general_text(const Env *env, const Definition *definition) {
    TypePrinter printer = type_printer(env);
    const char *wanted = type_text(&printer, definition->expected.type);
    return text_format("this definition has type %s, which is less general than %s",
                       type_text(&printer, definition->instance), wanted);
}

static _Noreturn void report_less_general(const Definition *definition, const char *text) {
    diagnostic_begin_error(definition->span, "%s", text);
    expectation_explain(&definition->expected);
    diagnostic_end_error();
}

void require_general(const Env *env, const Definition *definition) {
    if (!is_general(env, definition))
        report_less_general(definition, less_general_text(env, definition));
}

/* For a value to which the value restriction does not apply. */
static TypedExpr *check_unrestricted(const Env *env, const AstExpr *syntax, Expectation expected) {
    level_enter(env);
    Definition definition = check_instance(env, syntax, expected);
    level_leave(env);
    require_general(env, &definition);
    return definition.expr;
}

/* A method's body runs at each call, so the value restriction does not hold for it. */
TypedExpr *check_method(const Env *env, const AstExpr *syntax, Type *expected) {
    if (type_resolve(expected)->kind != TYPE_POLY)
        return check_expression(env, syntax, expected);
    return check_unrestricted(env, syntax, (Expectation){.type = expected});
}

/* Fields. */

typedef struct {
    const Env *env;
    const AstExpr *syntax;
    Expectation expected;
    TypedExpr *result;
} Retry;

/* The value restriction is milder on the type that the value has by itself: `failwith "x"` has
 * every type, and so is general enough for any field. */
static void infer_then_instantiate(void *context) {
    Retry *retry = context;
    const Env *env = retry->env;
    level_enter(env);
    retry->result = infer_expression(env, retry->syntax);
    level_leave(env);
    type_lower_contravariant(env, retry->result->type);
    level_enter(env);
    Definition definition = definition_of(env, retry->syntax, retry->expected);
    expectation_meet(&(Expectation){.type = definition.instance}, retry->result);
    level_leave(env);
    require_general(env, &definition);
}

static TypedExpr *check_computed_field(const Env *env, const AstExpr *syntax,
                                       const Expectation *expected) {
    Snapshot snapshot = snapshot_take(env);
    level_enter(env);
    Definition definition = check_instance(env, syntax, *expected);
    level_leave(env);
    bool is_expansive = !typed_is_nonexpansive(definition.expr);
    if (is_expansive)
        type_lower_contravariant(env, definition.instance);
    const char *text = is_general(env, &definition) ? NULL : less_general_text(env, &definition);
    if (snapshot_end(env, snapshot, text == NULL))
        return definition.expr;
    Retry retry = {env, syntax, *expected, NULL};
    if (!is_expansive || diagnostic_attempt(infer_then_instantiate, &retry)->has_failed)
        report_less_general(&definition, text);
    return retry.result;
}

TypedExpr *check_general_field(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    if (syntax->kind != AST_EXPR_FUN && syntax->kind != AST_EXPR_FUNCTION)
        return check_computed_field(env, syntax, expected);
    return check_unrestricted(env, syntax, *expected);
}
