/* Reports an expression of the wrong type, with the cause of the expectation. */
#include "frontend/typing/messages/expectation.h"

#include "frontend/typing/messages/hints.h"
#include "frontend/typing/messages/type_error.h"
#include "support/diagnostic.h"

Expectation expectation_after(const Expectation *expected, bool was_open, Reason reason,
                              Span first) {
    if (was_open)
        return (Expectation){.type = expected->type, .reason = reason, .origin = first};
    Expectation same = *expected;
    same.function = NULL;
    return same;
}

Expectation expectation_part(const Expectation *whole, Type *type) {
    Expectation part = *whole;
    part.type = type;
    part.is_part = true;
    part.function = NULL;
    return part;
}

static void explain_argument(const TypedExpr *callee, const char *it_is, const char *role) {
    TypePrinter printer = type_printer(callee->env);
    if (callee->kind != EXPR_VARIABLE) {
        diagnostic_note(callee->span, "%s %s this function, of type %s", it_is, role,
                        type_text(&printer, callee->type));
        return;
    }
    const Path *path = callee->variable.path;
    const char *name = value_name_text(path->name);
    diagnostic_note((Span){0}, "%s %s %s : %s", it_is, role,
                    name[0] == '(' ? name : type_path_text(callee->env, path),
                    type_text(&printer, callee->variable.decl->type));
}

void expectation_explain(const Expectation *expected) {
    const char *it_is = expected->is_part ? "it is part of" : "it is";
    const char *role = NULL;
    const char *origin = NULL;
    switch (expected->reason) {
    case BECAUSE_UNKNOWN: break;
    case BECAUSE_CONDITION: role = "a condition"; break;
    case BECAUSE_GUARD: role = "the guard of a case"; break;
    case BECAUSE_LOOP_BOUND: role = "a bound of a `for` loop"; break;
    case BECAUSE_NO_ELSE: role = "the result of an `if` that has no `else`"; break;
    case BECAUSE_STATEMENT: role = "a statement, under -strict-sequence"; break;
    case BECAUSE_ANNOTATION: origin = "annotation"; break;
    case BECAUSE_PATTERN: origin = "pattern"; break;
    case BECAUSE_SUBJECT: origin = "matched value"; break;
    case BECAUSE_EARLIER_PATTERN: origin = "earlier pattern"; break;
    case BECAUSE_EARLIER_BRANCH: origin = "earlier branch"; break;
    case BECAUSE_EARLIER_ITEM: origin = "earlier item"; break;
    case BECAUSE_ARGUMENT: explain_argument(expected->callee, it_is, "an argument of"); break;
    case BECAUSE_CALLBACK:
        explain_argument(expected->callee, it_is, "the result of a function given to");
        break;
    case BECAUSE_ACCESS:
        role = text_format("the record of the field %s", expected->name->text);
        break;
    case BECAUSE_FIELD:
        role = text_format("the value of the field %s", expected->name->text);
        break;
    case BECAUSE_CONSTRUCTOR:
        role = text_format("an argument of the constructor %s", value_name_text(expected->name));
        break;
    }
    if (role != NULL)
        diagnostic_note((Span){0}, "%s %s", it_is, role);
    if (origin != NULL)
        diagnostic_note(expected->origin, "the expectation comes from this %s", origin);
    if (expected->earlier != NULL)
        diagnostic_note(expected->earlier->span,
                        "the expectation comes from this earlier argument");
}

void expectation_meet_type(const Env *env, const Expectation *expected, Span span, Type *type) {
    Mismatch mismatch;
    if (unify(env, type, expected->type, &mismatch))
        return;
    mismatch_begin_error(env, span, "expression", type, expected->type, &mismatch);
    expectation_explain(expected);
    diagnostic_end_error();
}

TypedExpr *expectation_meet(const Expectation *expected, TypedExpr *expr) {
    Mismatch mismatch;
    if (unify(expr->env, expr->type, expected->type, &mismatch))
        return expr;
    mismatch_begin_error(expr->env, expr->span, "expression", expr->type, expected->type,
                         &mismatch);
    expectation_explain(expected);
    if (mismatch.kind == MISMATCH_CLASH)
        hint_likely_mistake(expected, expr);
    diagnostic_end_error();
}
