/* Enumerating the parts of a typed expression. */
#include "frontend/typing/checks/children.h"

#include "frontend/typing/tree/typed_object.h"
#include "support/table.h"

/* An absent part is NULL. */
static void visit(TypedExpr *expr, const ModuleVisitor *visitor) {
    if (expr != NULL)
        visitor->expression(expr, visitor->context);
}

static void visit_all(TypedExprList exprs, const ModuleVisitor *visitor) {
    EACH (TypedExpr *, expr, exprs)
        visit(expr, visitor);
}

static void visit_cases(TypedCaseList cases, const ModuleVisitor *visitor) {
    EACH (TypedCase, branch, cases) {
        visit(branch.guard, visitor);
        visit(branch.body, visitor);
    }
}

/* The exception cases, but for those that share their body with a value case. */
static TypedCaseList unshared_handlers(const TypedExpr *match) {
    if (match->match.values.count == 0 || match->match.exceptions.count == 0)
        return match->match.exceptions;
    Table bodies = {0};
    TypedCaseList handlers = {0};
    EACH (TypedCase, branch, match->match.values)
        table_put(&bodies, branch.body, branch.body);
    EACH (TypedCase, branch, match->match.exceptions)
        if (table_get(&bodies, branch.body) == NULL)
            PUSH(handlers, branch);
    return handlers;
}

static void visit_statement(TypedStatement statement, const ModuleVisitor *visitor) {
    switch (statement.kind) {
    case STATEMENT_EVALUATE: visit(statement.expr, visitor); break;
    case STATEMENT_LET:
        EACH (TypedBinding, binding, statement.let.bindings)
            visit(binding.value, visitor);
        break;
    case STATEMENT_MODULE: typed_module_visit(statement.module.module, visitor); break;
    case STATEMENT_EXCEPTION: break;
    }
}

void visit_children(const TypedExpr *expr, const ModuleVisitor *visitor) {
    switch (expr->kind) {
    case EXPR_VARIABLE:
    case EXPR_CONSTANT:
    case EXPR_FORMAT:
    case EXPR_EXTENSION_CONSTRUCTOR:
    case EXPR_UNREACHABLE: break;
    case EXPR_BLOCK:
        EACH (TypedStatement, statement, expr->block.statements)
            visit_statement(statement, visitor);
        visit(expr->block.result, visitor);
        break;
    case EXPR_FUNCTION:
        visit(expr->function.default_value, visitor);
        visit_cases(expr->function.cases, visitor);
        break;
    case EXPR_APPLY:
        visit(expr->apply.callee, visitor);
        EACH (TypedArgument, argument, expr->apply.args)
            visit(argument.value, visitor);
        break;
    case EXPR_MATCH:
        visit(expr->match.subject, visitor);
        visit_cases(expr->match.values, visitor);
        visit_cases(unshared_handlers(expr), visitor);
        visit_cases(expr->match.effects, visitor);
        break;
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY: visit_all(expr->items, visitor); break;
    case EXPR_CONSTRUCT: visit_all(expr->construct.args, visitor); break;
    case EXPR_VARIANT: visit(expr->variant.argument, visitor); break;
    case EXPR_RECORD:
        visit(expr->record.base, visitor);
        EACH (TypedField, field, expr->record.fields)
            visit(field.value, visitor);
        break;
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
        visit(expr->field.record, visitor);
        visit(expr->field.value, visitor);
        break;
    case EXPR_IF:
        visit(expr->branch.condition, visitor);
        visit(expr->branch.then, visitor);
        visit(expr->branch.otherwise, visitor);
        break;
    case EXPR_WHILE:
        visit(expr->while_loop.condition, visitor);
        visit(expr->while_loop.body, visitor);
        break;
    case EXPR_FOR:
        visit(expr->for_loop.first, visitor);
        visit(expr->for_loop.last, visitor);
        visit(expr->for_loop.body, visitor);
        break;
    case EXPR_ASSERT:
    case EXPR_LAZY: visit(expr->inner, visitor); break;
    case EXPR_PACK: typed_module_visit(expr->pack, visitor); break;
    case EXPR_SEND: visit(expr->send.object, visitor); break;
    case EXPR_OBJECT: typed_object_visit(expr->object, visitor); break;
    }
}
