/* Typing coercions: `(e : from :> to)`, and `(e :> to)`. */
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/expressions/inference.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/mutual.h"
#include "support/diagnostic.h"

static void require_subtype(const Env *env, Span span, const Subtyping *subtyping, Type *from,
                            Type *to) {
    Mismatch mismatch;
    if (subtype_conclude(subtyping, &mismatch))
        return;
    TypePrinter printer = type_printer(env);
    const char *from_text = type_text(&printer, from);
    diagnostic_begin_error(span, "the type %s is not a subtype of %s", from_text,
                           type_text(&printer, to));
    mismatch_explain(&printer, &mismatch, from, to);
    diagnostic_end_error();
}

static bool is_ground(const Env *env, Type *type) {
    return type_variables(env->store, type_list_of(type)).count == 0;
}

/* Without a source type, full subtyping needs both types to be known completely. */
static void coerce_inferred(const Env *env, const TypedExpr *expr, Span span, Type *to,
                            NameLinkList links) {
    if (object_defer_coercion(env, expr, to)) {
        annotation_link(env, links);
        return;
    }
    if (is_ground(env, expr->type) && is_ground(env, to)) {
        const Subtyping *subtyping = subtype_compare(env, expr->type, to);
        annotation_link(env, links);
        require_subtype(env, span, subtyping, expr->type, to);
        return;
    }
    Type *enlarged = type_enlarge(env, to);
    annotation_link(env, links);
    Mismatch mismatch;
    if (unify(env, expr->type, enlarged, &mismatch))
        return;
    mismatch_begin_error(env, expr->span, "coerced expression", expr->type, enlarged, &mismatch);
    diagnostic_hint("a coercion that names both types, (e : from :> to), is more general");
    diagnostic_end_error();
}

TypedExpr *check_coercion(const Env *env, const AstExpr *syntax, const Expectation *expected) {
    const AstType *written = syntax->coerce.from;
    NameLinkList links = {0};
    Type *from = written == NULL ? NULL : annotation_detached(env, written, &links);
    Type *to = annotation_detached(env, syntax->coerce.to, &links);
    TypedExpr *expr = NULL;
    if (written == NULL) {
        expr = infer_expression(env, syntax->coerce.expr);
        coerce_inferred(env, expr, syntax->span, to, links);
    } else {
        const Subtyping *subtyping = subtype_compare(env, from, to);
        annotation_link(env, links);
        require_subtype(env, syntax->span, subtyping, from, to);
        expr = check_annotated(env, syntax->coerce.expr, written, from);
    }
    /* The coerced node keeps its own type, which may tell more of its representation. */
    TypedExpr *wrapper = typed_expr(EXPR_BLOCK, syntax->span, to, env);
    wrapper->block.result = expr;
    return expectation_meet(expected, wrapper);
}
