/* Typing `let`, blocks of statements, and binding operators. */
#include "frontend/typing/checks/recursion.h"
#include "frontend/typing/declarations/definition.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/infer_general.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/mutual.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* `let`. */

static void require_variable(TypedPattern *pattern) {
    if (pattern->kind == PATTERN_BIND && pattern->bind.inner != NULL &&
        pattern->bind.inner->kind == PATTERN_ANY)
        pattern->bind.inner = NULL;
    if (pattern->kind != PATTERN_BIND || pattern->bind.inner != NULL || pattern->bind.is_module)
        diagnostic_error(pattern->span, "`let rec` can only bind variables");
}

static Definition check_bound_value(const Env *env, const AstBinding *syntax, Type *type) {
    const AstPattern *pattern = syntax->pattern;
    Expectation expected = {.type = type};
    if (pattern->kind == AST_PATTERN_CONSTRAINT) {
        expected.reason = BECAUSE_ANNOTATION;
        expected.origin = pattern->constraint.type->span;
    } else if (pattern->kind != AST_PATTERN_VARIABLE) {
        expected.reason = BECAUSE_PATTERN;
        expected.origin = pattern->span;
    }
    if (env->equations != NULL && pattern->kind == AST_PATTERN_CONSTRAINT)
        expected.type = type_separate_instance(env, type);
    Definition definition = check_instance(env, syntax->value, expected);
    definition.expr->is_annotated |= pattern->kind == AST_PATTERN_CONSTRAINT;
    return definition;
}

static BindingForm form_of(const AstPattern *pattern) {
    const AstPattern *name =
        pattern->kind == AST_PATTERN_CONSTRAINT ? pattern->constraint.pattern : pattern;
    return name->kind == AST_PATTERN_VARIABLE && name->span.start == pattern->span.start
               ? BINDING_NAME
               : BINDING_PATTERN;
}

/* The bindings, with no values yet. */
static TypedLet check_let_patterns(PatternScope *scope, const AstLet *syntax, TypeList types) {
    const Env *env = scope->env;
    TypedLet let = {.is_recursive = syntax->is_recursive};
    EACH (const AstBinding *, binding, syntax->bindings) {
        TypedPattern *pattern = check_pattern(scope, binding->pattern, types.items[binding_index]);
        if (scope->has_variants)
            settle_variant_patterns((TypedPatternList){&pattern, 1, 1});
        PUSH(let.bindings, (TypedBinding){binding->span, binding->attributes, pattern, NULL,
                                          form_of(binding->pattern)});
    }
    if (let.is_recursive)
        EACH (TypedBinding, binding, let.bindings)
            unify_or_report(env, binding.pattern->span, "pattern",
                            poly_instance(env, binding.pattern->type, false, NULL),
                            approximate_type(env, syntax->bindings.items[binding_index]->value));
    annotation_link(env, scope->links);
    return let;
}

static DefinitionList check_let_values(const Env *env, const AstLet *syntax, TypeList types) {
    DefinitionList definitions = {0};
    if (!syntax->is_recursive)
        PUSH(env->typer->open_lets, syntax);
    EACH (const AstBinding *, binding, syntax->bindings)
        PUSH(definitions, check_bound_value(env, binding, types.items[binding_index]));
    if (!syntax->is_recursive)
        env->typer->open_lets.count--;
    return definitions;
}

/* Adds the variables to `scope->env`. */
static TypedLet infer_let(PatternScope *scope, const AstLet *syntax) {
    const Env *env = scope->env;
    level_enter(env);
    TypeList types = fresh_variables(env, syntax->bindings.count);
    TypedLet let = check_let_patterns(scope, syntax, types);
    const Env *inner = let.is_recursive ? bind_variables(env, scope->variables) : env;
    DefinitionList definitions = check_let_values(inner, syntax, types);
    level_leave(env);
    EACH (Definition, definition, definitions) {
        let.bindings.items[definition_index].value = definition.expr;
        if (!typed_is_nonexpansive(definition.expr))
            type_lower_contravariant(env, definition.instance);
    }
    /* Only now: a quantified variable may pass through the other functions of a `let rec`, and
     * through the named variables of the item, which are generalised with it. */
    EACH (Definition, definition, definitions)
        require_general(env, &definition);
    if (let.is_recursive)
        EACH (TypedBinding, binding, let.bindings)
            require_variable(binding.pattern);
    EACH (Type *, type, types)
        type_generalize(env, type);
    generalize_variables(env, scope->variables);
    scope->env = let.is_recursive ? inner : bind_variables(env, scope->variables);
    return let;
}

TypedLet infer_let_item(const Env **env, const AstLet *syntax, BoundVariableList *bound) {
    PatternScope scope = {.env = *env, .scope = level_current(*env)};
    TypedLet let = infer_let(&scope, syntax);
    recursion_check(let);
    *env = scope.env;
    EACH (BoundVariable, variable, scope.variables)
        PUSH(*bound, variable);
    return let;
}

/* Blocks. */

typedef struct {
    const Env *env;
    Expectation expected;
    int open_levels; /* one for each statement that may have brought types into scope */
} Block;

static void open_scope(Block *block) {
    level_enter(block->env);
    block->open_levels++;
}

/* A single `let` of a constructor pattern is a match of one case, so that it may open a GADT. */
static TypedLet infer_matching_let(Block *block, const AstBinding *binding) {
    TypedExpr *value = infer_subject(block->env, binding->value);
    open_scope(block);
    AstCase only = {.pattern = binding->pattern};
    const CaseHead *head =
        check_heads(block->env, (AstCaseList){&only, 1, 0}, subject_expectation(value), false);
    block->env = bind_variables(head->env, head->variables);
    if (head->has_gadt)
        block->expected.type = type_separate_instance(block->env, block->expected.type);
    TypedLet let = {0};
    PUSH(let.bindings,
         (TypedBinding){binding->span, binding->attributes, head->value, value, BINDING_MATCH});
    return let;
}

static TypedLet infer_local_let(Block *block, const AstLet *syntax) {
    const AstBinding *first = syntax->bindings.items[0];
    if (!syntax->is_recursive && syntax->bindings.count == 1 && first->attributes.count == 0 &&
        pattern_mentions(first->pattern, AST_PATTERN_CONSTRUCT))
        return infer_matching_let(block, first);
    EACH (const AstBinding *, binding, syntax->bindings)
        if (pattern_mentions(binding->pattern, AST_PATTERN_UNPACK))
            open_scope(block);
    PatternScope scope = {
        .env = block->env, .scope = level_current(block->env), .allows_modules = true};
    TypedLet let = infer_let(&scope, syntax);
    block->env = scope.env;
    return let;
}

/* As in OCaml, the named type variables of the item are forgotten after one of these. */
static bool starts_variable_scope(const AstStatement *syntax) {
    if (syntax->kind != AST_STATEMENT_OPEN)
        return syntax->kind == AST_STATEMENT_EXCEPTION;
    const AstModule *opened = syntax->open.module;
    return opened->kind == AST_MODULE_STRUCTURE && opened->structure.count > 0;
}

/* False if the statement leaves nothing to run. */
static bool infer_step(Block *block, const AstStatement *syntax, TypedStatement *typed) {
    switch (syntax->kind) {
    case AST_STATEMENT_EVALUATE:
        typed->kind = STATEMENT_EVALUATE;
        typed->expr = infer_statement(block->env, syntax->expr);
        break;
    case AST_STATEMENT_LET:
        typed->kind = STATEMENT_LET;
        typed->let = infer_local_let(block, &syntax->let);
        break;
    case AST_STATEMENT_EXCEPTION:
        open_scope(block);
        typed->kind = STATEMENT_EXCEPTION;
        typed->exception = define_exception(&block->env, syntax->exception);
        break;
    case AST_STATEMENT_MODULE:
    case AST_STATEMENT_OPEN:
        open_scope(block);
        return module_infer_statement(&block->env, syntax, typed);
    }
    return true;
}

/* The expected type is older than every type that the block defines, so none can escape. */
TypedExpr *check_block(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    TypedExpr *expr = typed_expr(EXPR_BLOCK, syntax->span, expected->type, env);
    Block block = {.env = env, .expected = *expected};
    block.expected.function = NULL;
    EACH (const AstStatement *, statement, syntax->block.statements) {
        TypedStatement typed = {.span = statement->span};
        if (infer_step(&block, statement, &typed))
            PUSH(expr->block.statements, typed);
        else
            expr->block.has_silent_statement = true;
        if (starts_variable_scope(statement))
            variable_scope_begin(env);
    }
    expr->block.result = check(block.env, syntax->block.result, &block.expected);
    EACH_REVERSED (TypedStatement, statement, expr->block.statements)
        if (statement.kind == STATEMENT_LET)
            recursion_check(statement.let);
    for (int i = 0; i < block.open_levels; i++)
        level_leave(env);
    return expr;
}

/* Binding operators. */

/* The operator applied to two arguments that are yet to be filled in. */
static TypedExpr *operator_call(const Env *env, AstName name, Type *first, Type *second) {
    AstPath path = {.kind = AST_PATH_NAME, .span = name.span, .name = name.name};
    TypedExpr *callee = infer_expression(
        env, &(AstExpr){.kind = AST_EXPR_VARIABLE, .span = name.span, .path = &path});
    TypedExpr *call = typed_expr(EXPR_APPLY, name.span, fresh_variable(env), env);
    int level = level_current(env);
    unify_or_report(
        env, name.span, "operator", callee->type,
        type_arrow(level, NO_LABEL, first, type_arrow(level, NO_LABEL, second, call->type)));
    call->apply.callee = callee;
    PUSH(call->apply.args, (TypedArgument){NO_LABEL, NULL});
    PUSH(call->apply.args, (TypedArgument){NO_LABEL, NULL});
    return call;
}

/* The first `count` bindings, joined by their `and` operators. They are saved in `block`, so that
 * they are evaluated from left to right. */
static TypedExpr *check_joined(const Env *env, AstBindingList bindings, int count, Type *expected,
                               TypedExpr *block) {
    const AstBinding *last = bindings.items[count - 1];
    if (count == 1)
        return check_expression(env, last->value, expected);
    TypeList operands = fresh_variables(env, 2);
    TypedExpr *call = operator_call(env, last->binder, operands.items[0], operands.items[1]);
    call->apply.args.items[0].value =
        typed_save(block, check_joined(env, bindings, count - 1, operands.items[0], block));
    call->apply.args.items[1].value = check_expression(env, last->value, operands.items[1]);
    unify_or_report(env, span_join(bindings.items[0]->span, last->span), "binding", call->type,
                    expected);
    return call;
}

static AstPattern *joined_pattern(AstBindingList bindings) {
    AstPattern *joined = bindings.items[0]->pattern;
    for (int i = 1; i < bindings.count; i++) {
        AstPattern *next = bindings.items[i]->pattern;
        AstPattern *pair = MAKE(AstPattern, .kind = AST_PATTERN_TUPLE,
                                .span = span_join(joined->span, next->span));
        PUSH(pair->items, joined);
        PUSH(pair->items, next);
        joined = pair;
    }
    return joined;
}

TypedExpr *infer_let_operator(const Env *env, const AstExpr *syntax) {
    AstBindingList bindings = syntax->let_operator.bindings;
    int level = level_current(env);
    Type *parameter = fresh_variable(env);
    for (int i = 1; i < bindings.count; i++) {
        TypeList pair = type_list_of(parameter);
        PUSH(pair, fresh_variable(env));
        parameter = type_tuple(level, pair);
    }
    Type *operand = fresh_variable(env);
    Expectation result = {.type = fresh_variable(env)};
    TypedExpr *function = typed_expr(EXPR_FUNCTION, syntax->let_operator.body->span,
                                     type_arrow(level, NO_LABEL, parameter, result.type), env);
    TypedExpr *call = operator_call(env, bindings.items[0]->binder, operand, function->type);
    TypedExpr *block = typed_expr(EXPR_BLOCK, syntax->span, call->type, env);
    call->span = syntax->span;
    call->apply.args.items[0].value = check_joined(env, bindings, bindings.count, operand, block);
    call->apply.args.items[1].value = function;
    AstCase only = {.pattern = joined_pattern(bindings), .body = syntax->let_operator.body};
    result.reason = BECAUSE_CALLBACK;
    result.callee = call->apply.callee;
    function->function.cases = check_cases(env, (AstCaseList){&only, 1, 0}, parameter, &result);
    block->block.result = call;
    return bindings.count == 1 ? call : block;
}
