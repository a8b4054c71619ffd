/* Typing module expressions: paths, functors, applications, constraints and unpacked values. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/declarations/package_type.h"
#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/mutual.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static InferredModule infer_path(const Env *env, const AstPath *syntax, ModulePlace place) {
    const Path *path = place.keeps_alias ? module_lookup_unread(env, syntax) : NULL;
    if (path != NULL)
        return (InferredModule){typed_variable(path->ident), module_type_alias(path), path};
    path = module_lookup(env, syntax);
    bool is_aliasable = module_is_aliasable(env, path);
    InferredModule result = {.path = module_normalize_path(env, path)};
    if (place.keeps_alias && is_aliasable) {
        /* An alias is not evaluated, so it does not count as a use. */
        int use_count = env->typer->used_modules.count;
        result.module = module_address(env, SPACE_MODULE, path);
        env->typer->used_modules.count = use_count;
        result.type = module_type_alias(path);
        return result;
    }
    result.module = module_address(env, SPACE_MODULE, path);
    result.module->span = syntax->span;
    /* A module that is reached through an alias is strengthened even under `module type of`. */
    if (place.is_unstrengthened && !module_is_through_alias(env, syntax))
        result.type = module_type_at(env, path);
    else
        result.type = module_type_of_path(env, path, is_aliasable && !place.is_unstrengthened);
    return result;
}

/* The search is short, since the path has just been typed. */
static void forget_last_use(IdentList *uses, const Ident *module) {
    int last = uses->count - 1;
    while (uses->items[last] != module)
        last--;
    for (uses->count--; last < uses->count; last++)
        uses->items[last] = uses->items[last + 1];
}

TypedModule *coerce_inferred(const Env *env, const AstModule *syntax, InferredModule inferred,
                             const ModuleType *wanted, MatchRequest request) {
    TypedModule *result = module_coerce(env, inferred.module, inferred.type, wanted, request);
    bool is_local_name = syntax->kind == AST_MODULE_PATH && inferred.path->kind == PATH_IDENT &&
                         !inferred.path->ident->is_unit;
    if (is_local_name && !typed_module_mentions(result, inferred.path->ident))
        forget_last_use(&env->typer->used_modules, inferred.path->ident);
    return result;
}

static InferredModule infer_functor(const Env *env, const AstModule *syntax, ModulePlace place) {
    ModuleType *type = infer_functor_parameter(&env, &syntax->functor.parameter);
    Ident *parameter = type->functor.parameter;
    ModulePlace inside = {.is_applicative = type->functor.argument != NULL};
    if (place.qualifier != NULL && inside.is_applicative)
        inside.qualifier = text_format("%s(%s)", place.qualifier, parameter->name->text);
    InferredModule body = infer_module(env, syntax->functor.body, inside);
    type->functor.result = body.type;
    return (InferredModule){typed_functor(syntax->span, parameter, body.module), type, NULL};
}

static void check_creates_no_type(const Env *env, const ModuleType *type, Span span,
                                  ModulePlace place) {
    if (place.is_applicative && module_type_creates_types(env, type)) {
        diagnostic_begin_error(span, "this creates new types, which the body of an applicative "
                                     "functor cannot do");
        diagnostic_hint("a last parameter () makes the functor generative");
        diagnostic_end_error();
    }
}

/* The result of a functor whose argument is no path cannot mention that argument. */
static const ModuleType *result_for_anonymous(const Env *env, const ModuleType *functor,
                                              const ModuleType *argument, Span span) {
    Ident *parameter =
        ident_new(env->store, functor->functor.parameter->name, level_new_scope(env));
    env = env_add_parameter(env, parameter, argument, span);
    Elimination elimination = {0};
    table_put(&elimination.hidden, parameter, parameter);
    const ModuleType *result =
        eliminate(env, &elimination, functor_result(functor, parameter->path));
    if (result != NULL)
        return result;
    const SignatureItem *victim = &elimination.victim;
    diagnostic_begin_error(span, "%s mentions the functor's argument, which has no name here",
                           victim->ident == NULL ? "the type of the result"
                                                 : text_format("the %s %s of the result",
                                                               item_kind_text(victim->kind),
                                                               victim->ident->name->text));
    diagnostic_hint("bind the argument to a module name first");
    diagnostic_end_error();
}

static bool is_empty_structure(const AstModule *syntax) {
    return syntax->kind == AST_MODULE_STRUCTURE && syntax->structure.count == 0;
}

static InferredModule infer_application(const Env *env, const AstModule *syntax,
                                        ModulePlace place) {
    ModulePlace operand = {.is_applicative = place.is_applicative};
    InferredModule argument = infer_module(env, syntax->apply.argument, operand);
    operand.is_unstrengthened = argument.path == NULL;
    InferredModule callee = infer_module(env, syntax->apply.callee, operand);
    const ModuleType *functor = module_type_reveal(env, callee.type);
    Span callee_span = syntax->apply.callee->span;
    if (functor->kind != MODULE_TYPE_FUNCTOR)
        diagnostic_error(callee_span, "this module is not a functor, so it cannot be applied");

    InferredModule result = {.type = functor->functor.result};
    if (functor->functor.argument == NULL) {
        if (!is_empty_structure(syntax->apply.argument))
            diagnostic_error(callee_span, "this functor is generative, so it is applied to ()");
        check_creates_no_type(env, functor, syntax->span, place);
    } else {
        MatchRequest request = {.span = syntax->span,
                                .headline = "the argument does not fit the functor's parameter"};
        argument.module = coerce_inferred(env, syntax->apply.argument, argument,
                                          functor->functor.argument, request);
        result.type = argument.path != NULL
                          ? functor_result(functor, argument.path)
                          : result_for_anonymous(env, functor, argument.type, syntax->span);
    }
    if (callee.path != NULL && argument.path != NULL)
        result.path = path_apply(callee.path, argument.path);
    result.module = typed_application(syntax->span, callee.module, argument.module);
    return result;
}

static InferredModule infer_constraint(const Env *env, const AstModule *syntax, ModulePlace place) {
    const AstModule *inner = syntax->constraint.module;
    place.keeps_alias = place.is_unstrengthened = false;
    InferredModule result = infer_module(env, inner, place);
    const ModuleType *type = infer_module_type(env, syntax->constraint.type);
    MatchRequest request = {.span = inner->span,
                            .headline = "this module does not match its signature"};
    result.module = coerce_inferred(env, inner, result, type, request);
    result.type = type;
    return result;
}

static InferredModule infer_unpack(const Env *env, const AstModule *syntax, ModulePlace place) {
    TypedExpr *expr = infer_expression(env, syntax->unpack);
    const ModuleType *type = package_unpacked_type(env, expr->type, syntax->span);
    check_creates_no_type(env, type, syntax->span, place);
    return (InferredModule){
        MAKE(TypedModule, .kind = MODULE_EXPRESSION, .span = syntax->span, .expr = expr), type,
        NULL};
}

InferredModule infer_module(const Env *env, const AstModule *syntax, ModulePlace place) {
    switch (syntax->kind) {
    case AST_MODULE_PATH: return infer_path(env, syntax->path, place);
    case AST_MODULE_STRUCTURE: return infer_structure(env, syntax->structure, syntax->span, place);
    case AST_MODULE_FUNCTOR: return infer_functor(env, syntax, place);
    case AST_MODULE_APPLY: return infer_application(env, syntax, place);
    case AST_MODULE_CONSTRAINT: return infer_constraint(env, syntax, place);
    case AST_MODULE_UNPACK: return infer_unpack(env, syntax, place);
    case AST_MODULE_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}

const char *module_place_qualify(ModulePlace place, const Name *name) {
    if (place.qualifier == NULL || place.qualifier[0] == '\0')
        return name->text;
    return text_format("%s.%s", place.qualifier, name->text);
}

ModulePlace module_place_inside(ModulePlace place, const Name *name) {
    ModulePlace inside = {.is_applicative = place.is_applicative, .keeps_alias = true};
    if (name != NULL && place.qualifier != NULL)
        inside.qualifier = module_place_qualify(place, name);
    if (name != NULL && place.anchor != NULL)
        inside.anchor = path_dot(place.anchor, name);
    return inside;
}

static void lower_weak_variables(const Env *env, int first, int level) {
    const TypeList *weak = &env->typer->weak_types;
    for (int i = first; i < weak->count; i++) {
        TypeList variables = type_variables(env->store, type_list_of(weak->items[i]));
        EACH (Type *, variable, variables)
            if (variable->level != LEVEL_GENERIC && variable->level > level)
                type_set_level(env, variable, level);
    }
}

InferredModule infer_module_binding(const Env *env, const AstModule *syntax, ModulePlace place,
                                    const Name *name, Ident **ident) {
    int outer_level = level_current(env), first_weak = env->typer->weak_types.count;
    *ident = ident_of_module(env->store, name, level_new_scope(env));
    InferredModule result = infer_module(env, syntax, place);
    lower_weak_variables(env, first_weak, outer_level);
    return result;
}

TypedItem infer_open(const Env **env, const AstModule *syntax, ModulePlace place) {
    if (syntax->kind == AST_MODULE_PATH) {
        *env = module_open(*env, syntax->path);
        return typed_bind(syntax->span, NULL, NULL);
    }
    Ident *ident = ident_anonymous((*env)->store, level_new_scope(*env));
    /* As under ocamlopt, its exceptions have a qualifier only outside functors and recursion. */
    ModulePlace inside = {.is_applicative = place.is_applicative};
    if (!place.is_applicative && place.anchor == NULL)
        inside.qualifier = place.qualifier;
    InferredModule opened = infer_module(*env, syntax, inside);
    module_type_signature(*env, opened.type, syntax->span);
    *env = env_open(env_add_module(*env, ident, opened.type, syntax->span), ident->path, false);
    return typed_bind(syntax->span, ident, opened.module);
}

bool module_infer_statement(const Env **env, const AstStatement *syntax, TypedStatement *typed) {
    *typed = (TypedStatement){.kind = STATEMENT_MODULE, .span = syntax->span};
    if (syntax->kind == AST_STATEMENT_OPEN) {
        TypedItem item = infer_open(env, syntax->open.module, (ModulePlace){0});
        typed->module.ident = item.bind.ident;
        typed->module.module = item.bind.module;
        return item.bind.ident != NULL;
    }
    const AstModuleBinding *binding = syntax->module;
    InferredModule bound =
        infer_module_binding(*env, binding->module, (ModulePlace){.keeps_alias = true},
                             binding->name.name, &typed->module.ident);
    typed->module.module = bound.module;
    *env = env_add_module(*env, typed->module.ident, bound.type, binding->span);
    return bound.type->kind != MODULE_TYPE_ALIAS;
}
