/* One walk over a typed unit, which runs each check where it applies. */
#include "frontend/typing/checks/checks.h"

#include "frontend/typing/checks/children.h"
#include "frontend/typing/checks/discards.h"
#include "frontend/typing/checks/usage.h"
#include "frontend/typing/coverage/matches.h"

typedef struct {
    ModuleVisitor visitor;
    Usage usage;
} Checker;

static void check_let(const TypedLet *let, void *context) {
    (void)context;
    EACH (TypedBinding, binding, let->bindings) {
        matches_check_pattern(binding.pattern);
        if (binding.pattern->kind == PATTERN_ANY)
            discards_check_ignored(binding.value);
    }
}

static void check_block(Checker *checker, TypedStatementList statements) {
    EACH (TypedStatement, statement, statements) {
        if (statement.kind == STATEMENT_EVALUATE)
            discards_check_statement(statement.expr);
        if (statement.kind == STATEMENT_LET) {
            check_let(&statement.let, checker);
            usage_declare_let(&checker->usage, statement.let);
        }
    }
}

static void check_match(Checker *checker, const TypedExpr *match) {
    matches_check_cases(match->own_span, match->match.values);
    matches_check_handlers(match->match.exceptions);
    matches_check_handlers(match->match.effects);
    usage_declare_cases(&checker->usage, match->match.values);
    usage_declare_cases(&checker->usage, match->match.exceptions);
    usage_declare_cases(&checker->usage, match->match.effects);
}

static void check_expr(TypedExpr *expr, void *context) {
    Checker *checker = context;
    if (expr->kind == EXPR_VARIABLE) {
        usage_note(&checker->usage, path_head(expr->variable.path), expr->span);
    } else if (expr->kind == EXPR_BLOCK) {
        check_block(checker, expr->block.statements);
    } else if (expr->kind == EXPR_FUNCTION) {
        matches_check_cases(expr->own_span, expr->function.cases);
        usage_declare_cases(&checker->usage, expr->function.cases);
    } else if (expr->kind == EXPR_MATCH) {
        check_match(checker, expr);
    } else if (expr->kind == EXPR_WHILE) {
        discards_check_statement(expr->while_loop.body);
    } else if (expr->kind == EXPR_FOR) {
        discards_check_statement(expr->for_loop.body);
    } else if (expr->kind == EXPR_APPLY && typed_is_primitive(expr->apply.callee, "%ignore")) {
        discards_check_ignored(expr->apply.args.items[0].value);
    }
    visit_children(expr, &checker->visitor);
}

static void check_module_variable(Ident *ident, void *context) {
    usage_note(&((Checker *)context)->usage, ident, (Span){0});
}

void checks_run(const TypedModule *unit) {
    Checker checker = {.visitor = {.expression = check_expr,
                                   .variable = check_module_variable,
                                   .let = check_let,
                                   .context = &checker}};
    typed_module_visit(unit, &checker.visitor);
    usage_report(&checker.usage);
}
