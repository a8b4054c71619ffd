/* One walk over a typed unit, which runs each check where it applies and finds unused variables. */
#include "frontend/typing/checks/checks.h"

#include "frontend/typing/checks/children.h"
#include "frontend/typing/checks/matches.h"
#include "frontend/typing/checks/recursion.h"
#include "support/memory.h"
#include "support/table.h"
#include "support/warning.h"

typedef struct {
    const TypedPattern *binder;
    const TypedBinding *binding; /* NULL for the variable of a case */
    bool is_used;
} Variable;

typedef struct {
    ModuleVisitor visitor;
    Table variables;     /* the local ones, by Ident */
    Table used_bindings; /* those of which some variable is used */
} Checker;

static void declare_variables(Checker *checker, TypedPattern *pattern,
                              const TypedBinding *binding) {
    TypedPatternList binders = typed_pattern_binders(pattern);
    EACH (TypedPattern *, binder, binders)
        if (!binder->bind.is_module && binder->bind.ident->name->text[0] != '_')
            table_put(&checker->variables, binder->bind.ident,
                      MAKE(Variable, .binder = binder, .binding = binding));
}

static void declare_cases(Checker *checker, TypedCaseList cases) {
    EACH (TypedCase, branch, cases)
        declare_variables(checker, branch.pattern, NULL);
}

static bool is_within(Span inner, Span outer) {
    return outer.start <= inner.start && inner.start < outer.end;
}

/* A recursive function that only calls itself is unused. */
static void note_use(Checker *checker, const Ident *ident, Span span) {
    Variable *variable = table_get(&checker->variables, ident);
    if (variable == NULL || variable->is_used)
        return;
    const TypedBinding *binding = variable->binding;
    if (binding != NULL && is_within(span, binding->value->span))
        return;
    variable->is_used = true;
    if (binding != NULL)
        table_put(&checker->used_bindings, binding, variable);
}

/* A variable that only helps to take a value apart gets the milder warning, which starts off. */
static void report_unused_variables(const Checker *checker) {
    EACH (TableEntry, entry, checker->variables.entries) {
        const Variable *variable = entry.value;
        if (variable->is_used)
            continue;
        bool is_pointless = variable->binding == NULL
                                ? variable->binder->bind.inner != NULL
                                : table_get(&checker->used_bindings, variable->binding) == NULL;
        warning_report(is_pointless ? WARNING_UNUSED_VARIABLE : WARNING_UNUSED_PATTERN_VARIABLE,
                       variable->binder->bind.name_span, "the variable %s is unused",
                       variable->binder->bind.ident->name->text);
    }
}

static void check_let(const TypedLet *let, void *context) {
    (void)context;
    if (let->is_recursive)
        recursion_check(*let);
    EACH (TypedBinding, binding, let->bindings)
        matches_check_pattern(binding.pattern);
}

static void check_block(Checker *checker, TypedStatementList statements) {
    EACH (TypedStatement, statement, statements) {
        if (statement.kind != STATEMENT_LET)
            continue;
        check_let(&statement.let, checker);
        TypedBindingList bindings = statement.let.bindings;
        for (int i = 0; i < bindings.count; i++)
            declare_variables(checker, bindings.items[i].pattern, &bindings.items[i]);
    }
}

static void check_expr(TypedExpr *expr, void *context) {
    Checker *checker = context;
    if (expr->kind == EXPR_VARIABLE) {
        note_use(checker, path_head(expr->variable.path), expr->span);
    } else if (expr->kind == EXPR_BLOCK) {
        check_block(checker, expr->block.statements);
    } else if (expr->kind == EXPR_FUNCTION) {
        matches_check_cases(expr->span, expr->function.cases);
        declare_cases(checker, expr->function.cases);
    } else if (expr->kind == EXPR_MATCH) {
        matches_check_cases(expr->span, expr->match.values);
        matches_check_handlers(expr->match.exceptions);
        matches_check_handlers(expr->match.effects);
        declare_cases(checker, expr->match.values);
        declare_cases(checker, expr->match.exceptions);
        declare_cases(checker, expr->match.effects);
    }
    visit_children(expr, &checker->visitor);
}

static void check_module_variable(Ident *ident, void *context) {
    note_use(context, ident, (Span){0});
}

void checks_run(const TypedModule *unit) {
    Checker checker = {.visitor = {.expression = check_expr,
                                   .variable = check_module_variable,
                                   .let = check_let,
                                   .context = &checker}};
    typed_module_visit(unit, &checker.visitor);
    report_unused_variables(&checker);
}
