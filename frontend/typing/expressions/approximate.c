/* A first guess at a type from syntax alone, which gives a recursive function its labels before its
 * body is typed. */
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/types/copy.h"
#include "support/diagnostic.h"

static Type *approximate_arrow(const Env *env, ArgumentLabel label, Type *result) {
    Type *arrow = fresh_arrow(env, level_current(env), label);
    arrow->arrow.result = result;
    return arrow;
}

static Type *approximate_annotation(const Env *env, const AstType *syntax) {
    if (syntax->kind == AST_TYPE_ARROW)
        return approximate_arrow(env, syntax->arrow.label,
                                 approximate_annotation(env, syntax->arrow.result));
    if (syntax->kind == AST_TYPE_POLY)
        return approximate_annotation(env, syntax->poly.body);
    if (syntax->kind != AST_TYPE_TUPLE && syntax->kind != AST_TYPE_CONSTRUCTOR)
        return fresh_variable(env);
    AstTypeList written = syntax->kind == AST_TYPE_TUPLE ? syntax->tuple : syntax->constructor.args;
    TypeList parts = {0};
    EACH (const AstType *, part, written)
        PUSH(parts, approximate_annotation(env, part));
    if (syntax->kind == AST_TYPE_TUPLE)
        return type_labelled_tuple(level_current(env), parts, syntax->labels);
    const Entry *entry = env_lookup(env, SPACE_TYPE, syntax->constructor.path);
    if (entry->type.decl->params.count != parts.count ||
        params_are_constrained(entry->type.decl->params))
        return fresh_variable(env);
    return type_constructor(level_current(env), entry->path, parts);
}

/* The part that gives an expression its type, unless that may depend on a local module. */
static const AstExpr *deciding_part(const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_BLOCK) {
        EACH (const AstStatement *, statement, syntax->block.statements)
            if (statement->kind != AST_STATEMENT_EVALUATE && statement->kind != AST_STATEMENT_LET)
                return NULL;
        return syntax->block.result;
    }
    if (syntax->kind == AST_EXPR_MATCH)
        return syntax->match.cases.items[0].body;
    if (syntax->kind == AST_EXPR_TRY)
        return syntax->match.subject;
    return syntax->kind == AST_EXPR_IF ? syntax->branch.then : NULL;
}

/* OCaml 5 reads the annotation of a parameter here, and 4.13 does not. That decides where an error
 * is found, and whether a GADT case may pass its types to a later function of the same `let rec`.
 */
static Type *approximate_function(const Env *env, AstParameter parameter, const AstExpr *body) {
    Type *arrow = approximate_arrow(env, parameter.label, approximate_type(env, body));
    if (parameter.pattern->kind == AST_PATTERN_CONSTRAINT &&
        parameter.label.kind != LABEL_OPTIONAL && follows_ocaml5(env))
        arrow->arrow.parameter = approximate_annotation(env, parameter.pattern->constraint.type);
    return arrow;
}

static Type *approximate_constraint(const Env *env, const AstExpr *syntax) {
    const AstExpr *part = syntax->constraint.expr;
    Type *actual = approximate_type(env, part);
    Type *annotated = approximate_annotation(env, syntax->constraint.type);
    Mismatch mismatch;
    if (unify(env, actual, annotated, &mismatch))
        return annotated;
    mismatch_begin_error(env, syntax->span, "expression", actual, annotated, &mismatch);
    while (deciding_part(part) != NULL)
        part = deciding_part(part);
    diagnostic_note(part->span, "the type comes from this part");
    expectation_explain(
        &(Expectation){.reason = BECAUSE_ANNOTATION, .origin = syntax->constraint.type->span});
    diagnostic_end_error();
}

Type *approximate_type(const Env *env, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_FUN)
        return approximate_function(env, syntax->fun.parameter, syntax->fun.body);
    if (syntax->kind == AST_EXPR_FUNCTION)
        return approximate_arrow(env, NO_LABEL, approximate_type(env, syntax->cases.items[0].body));
    if (syntax->kind == AST_EXPR_COERCE)
        return approximate_annotation(env, syntax->coerce.to);
    if (syntax->kind == AST_EXPR_CONSTRAINT)
        return approximate_constraint(env, syntax);
    if (syntax->kind == AST_EXPR_TUPLE) {
        TypeList items = {0};
        EACH (const AstExpr *, item, syntax->items)
            PUSH(items, approximate_type(env, item));
        return type_labelled_tuple(level_current(env), items, syntax->labels);
    }
    const AstExpr *part = deciding_part(syntax);
    return part == NULL ? fresh_variable(env) : approximate_type(env, part);
}
