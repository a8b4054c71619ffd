/* Finds the dropped values that are not unit, and the dropped calls that lack arguments. */
#include "frontend/typing/checks/discards.h"

#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "support/warning.h"

/* Warns of each call that may give the expression its value, and says whether all its results are
 * such calls. An annotation says that the function is meant. */
static bool report_calls(const TypedExpr *function) {
    if (function->is_annotated)
        return false;
    if (function->kind == EXPR_BLOCK)
        return report_calls(function->block.result);
    if (function->kind == EXPR_IF && function->branch.otherwise != NULL) {
        bool are_calls = report_calls(function->branch.then);
        return report_calls(function->branch.otherwise) && are_calls;
    }
    if (function->kind == EXPR_MATCH) {
        bool are_calls = !function->match.is_try || report_calls(function->match.subject);
        EACH (TypedCase, item, function->match.values)
            are_calls &= report_calls(item.body);
        EACH (TypedCase, item, function->match.exceptions)
            are_calls &= report_calls(item.body);
        return are_calls;
    }
    if (function->kind != EXPR_APPLY && function->kind != EXPR_SEND)
        return false;
    warning_report(WARNING_PARTIAL_APPLICATION, function->span,
                   "this call lacks arguments, so the function is not run");
    return true;
}

void discards_check_statement(const TypedExpr *statement) {
    while (statement->kind == EXPR_BLOCK && statement->block.statements.count > 0 &&
           !statement->is_annotated)
        statement = statement->block.result;
    const Env *env = statement->env;
    Type *type = type_expand_head(env, statement->type);
    if (type->kind == TYPE_VARIABLE || type_has_path(type, predefined_path(env, PREDEFINED_UNIT)) ||
        (type->kind == TYPE_ARROW && report_calls(statement)))
        return;
    const char *advice = type->kind != TYPE_ARROW ? "`ignore` says that this is meant"
                         : type_is_predefined(env, type->arrow.parameter, PREDEFINED_UNIT)
                             ? "did you forget to apply it to ()?"
                             : "it is a function, and is not run";
    TypePrinter printer = type_printer(env);
    warning_report(WARNING_NON_UNIT_STATEMENT, statement->span,
                   "this value of type %s is discarded; %s", type_text(&printer, statement->type),
                   advice);
}

void discards_check_ignored(const TypedExpr *ignored) {
    if (ignored != NULL && type_expand_head(ignored->env, ignored->type)->kind == TYPE_ARROW)
        report_calls(ignored);
}
