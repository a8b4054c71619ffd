/* A phrase is a structure whose items stay in scope. All the phrases share one typer, so a later
 * one can decide a weak variable of an earlier one. */
#include "frontend/typing/program/phrase.h"

#include "frontend/typing/checks/checks.h"
#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/modules/infer_module.h"
#include "support/memory.h"

/* What the phrase evaluates, if it is `e` or `let _ = e`. Else NULL. */
static TypedExpr *sole_expression(AstItemList syntax, const TypedModule *module) {
    if (syntax.count != 1 || module->kind != MODULE_SEQUENCE || module->sequence.items.count != 1)
        return NULL;
    const TypedItem *item = &module->sequence.items.items[0];
    if (item->kind == ITEM_EVALUATE)
        return item->expr;
    if (item->kind != ITEM_LET || item->let.bindings.count != 1)
        return NULL;
    const TypedBinding *binding = &item->let.bindings.items[0];
    return binding->pattern->kind == PATTERN_ANY ? binding->value : NULL;
}

/* A member's type is copied out of its signature at its first use, and remembered. If that use were
 * in a phrase that is refused, the copy would keep what that phrase made of a weak variable. */
static void settle_members(const Env *env, const Path *module) {
    if (module_type_at(env, module)->kind == MODULE_TYPE_ALIAS)
        return;
    Signature *signature = module_signature_at(env, module);
    SignatureItemList items =
        signature != NULL ? signature_items(signature) : (SignatureItemList){0};
    EACH (SignatureItem, item, items) {
        if (item.kind == SIGNATURE_VALUE)
            module_member(env, module, SPACE_VALUE, item.ident->name);
        if (item.kind == SIGNATURE_MODULE)
            settle_members(env, path_dot(module, item.ident->name));
    }
}

TypedPhrase phrase_check(const Env *env, AstItemList items) {
    TypedPhrase phrase = {.env = env};
    env->typer->used_modules.count = 0;
    InferredModule inferred =
        infer_phrase(&phrase.env, items, span_join(items.items[0]->span, LAST(items)->span));
    TypedExpr *expr = sole_expression(items, inferred.module);
    phrase.module = inferred.module;
    phrase.items = signature_items(inferred.type->signature);
    if (expr != NULL) {
        if (!typed_is_nonexpansive(expr))
            type_lower_contravariant(env, expr->type);
        type_generalize(env, expr->type);
        phrase.type = expr->type;
        phrase.module = MAKE(TypedModule, MODULE_EXPRESSION, expr->span, .expr = expr);
    }
    checks_run(phrase.module);
    report_unsafe_recursion(env);
    phrase.units = units_check_used(env);
    EACH (SignatureItem, item, phrase.items)
        if (item.kind == SIGNATURE_MODULE && env->typer->weak_types.count > 0)
            settle_members(phrase.env, item.ident->path);
    return phrase;
}

Attempt *phrase_attempt(const Env *env, void (*work)(void *context), void *context) {
    Typer before = *env->typer;
    Snapshot snapshot = snapshot_take(env);
    Attempt *attempt = diagnostic_survive(work, context);
    if (attempt->has_failed) {
        typer_recover(env, &before);
        env->typer->units->unfinished.count = 0;
    } else {
        snapshot_end(env, snapshot, true);
    }
    return attempt;
}
