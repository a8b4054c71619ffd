/* Signature matching. The items of the actual signature enter the environment, and a substitution
 * takes those of the wanted one to them. Each step is given the run-time value of the actual
 * module, in a form that may be repeated, and returns that very value if it will do as it is. */
#include "frontend/typing/matching/matching.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/matching/class_matching.h"
#include "frontend/typing/matching/match_failure.h"
#include "frontend/typing/relations/inclusion.h"
#include "frontend/typing/tree/typed_module.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    MatchRequest request;
    MatchFailure failure;
} Matcher;

/* What holds at one place in the two module types. */
typedef struct {
    Matcher *matcher;
    const Env *env;
    const Substitution *to_actual;
    const Map *values; /* from the paths of actual modules in `env` to their run-time values */
} Place;

static TypedModule *match_module(Place place, TypedModule *value, const ModuleType *actual,
                                 const ModuleType *wanted);

static TypedModule *fail(Place place, MatchFailure failure) {
    failure.env = place.env;
    place.matcher->failure = failure;
    return NULL;
}

static TypedModule *fail_in(Place place, const char *where, Span span) {
    MatchFailure *failure = &place.matcher->failure;
    PUSH(failure->places, where);
    if (failure->place_span.source == NULL)
        failure->place_span = span;
    return NULL;
}

static TypedModule *unknown_value(const Env *env) {
    return typed_variable(ident_anonymous(env->store, SCOPE_GLOBAL));
}

static bool same_value(const TypedModule *left, const TypedModule *right) {
    if (left->kind == MODULE_FIELD && right->kind == MODULE_FIELD)
        return left->field.position == right->field.position &&
               same_value(left->field.block, right->field.block);
    if (left->kind == MODULE_VARIABLE && right->kind == MODULE_VARIABLE)
        return left->variable == right->variable;
    return left == right;
}

/* An address may start at an item of the actual signature, which is no run-time variable. */
static TypedModule *relocate(Place place, TypedModule *address) {
    if (address->kind == MODULE_FIELD)
        return typed_field(relocate(place, address->field.block), address->field.position);
    TypedModule *value = map_get(place.values, address->variable->path->id);
    return value != NULL ? value : address;
}

/* Items. */

static TypedModule *external_as_value(Place place, const SignatureItem *external, Type *type) {
    TypedExpr *expr = typed_expr(EXPR_VARIABLE, place.matcher->request.span, type, place.env);
    expr->variable.path = external->ident->path;
    expr->variable.decl = external->value;
    return MAKE(TypedModule, .kind = MODULE_EXPRESSION, .span = expr->span, .expr = expr);
}

static TypedModule *conclude(Place place, TypedModule *value, const SignatureItem *actual,
                             const SignatureItem *wanted, const char *reason) {
    if (reason == NULL)
        return value;
    return fail(place, (MatchFailure){FAILURE_ITEM, .reason = reason, .actual = *actual,
                                      .wanted = *wanted});
}

/* Module types are equal if each matches the other, with the same fields in the same order. */
static TypedModule *match_module_type_items(Place place, TypedModule *value,
                                            const SignatureItem *actual,
                                            const SignatureItem *wanted) {
    const ModuleType *left = actual->module_type->type, *right = wanted->module_type->type;
    if (right == NULL)
        return value;
    if (left == NULL)
        left = module_type_named(actual->ident->path);
    place.to_actual = NULL;
    TypedModule *probe = unknown_value(place.env);
    TypedModule *forth = match_module(place, probe, left, right);
    TypedModule *back = forth != NULL ? match_module(place, probe, right, left) : NULL;
    if (forth != NULL && back == NULL)
        place.matcher->failure.reason =
            "module types must be equal, and the provided one asks for more";
    if (back == NULL)
        return fail_in(place, text_format("the module type %s", actual->ident->name->text),
                       item_span(actual));
    bool is_in_order = forth == probe && back == probe;
    return conclude(place, value, actual, wanted,
                    is_in_order ? NULL : "the two list their items in different orders");
}

static TypedModule *match_submodule(Place place, TypedModule *value, const SignatureItem *actual,
                                    const SignatureItem *wanted) {
    const ModuleType *type = actual->module->type, *required = wanted->module->type;
    bool are_same_name = type->kind == MODULE_TYPE_NAMED && required->kind == MODULE_TYPE_NAMED &&
                         substitute_module_type(place.to_actual, required)->path == type->path;
    if (are_same_name)
        return value;
    /* As an alias of itself it is strengthened, and equal to whatever it is an alias of. */
    TypedModule *result =
        match_module(place, value, module_type_alias(actual->ident->path), required);
    if (result != NULL)
        return result;
    return fail_in(place, text_format("the module %s", actual->ident->name->text),
                   item_span(actual));
}

/* `value` is the actual item's field, or a stand-in if it has none. */
static TypedModule *match_item(Place place, TypedModule *value, const SignatureItem *actual,
                               const SignatureItem *original) {
    if (actual->kind == SIGNATURE_MODULE)
        return match_submodule(place, value, actual, original);
    const Env *env = place.env;
    SignatureItem wanted = substitute_item(place.to_actual, *original);
    const char *reason = NULL;
    switch (actual->kind) {
    case SIGNATURE_VALUE:
        reason = value_inclusion(env, actual->value, wanted.value);
        if (!item_has_field(actual) && item_has_field(&wanted))
            value = external_as_value(place, actual, wanted.value->type);
        break;
    case SIGNATURE_TYPE:
        reason = type_inclusion(env, actual->ident->path, actual->type, wanted.type);
        break;
    case SIGNATURE_EXTENSION:
        reason = extension_inclusion(env, actual->extension, wanted.extension);
        break;
    case SIGNATURE_MODULE_TYPE: return match_module_type_items(place, value, actual, &wanted);
    case SIGNATURE_CLASS:
        reason = class_decl_inclusion(env, actual->class_decl, wanted.class_decl);
        break;
    case SIGNATURE_CLASS_TYPE:
        reason = class_decl_inclusion(env, actual->class_type, wanted.class_type);
        break;
    case SIGNATURE_MODULE: UNREACHABLE();
    }
    return conclude(place, value, actual, &wanted, reason);
}

/* Signatures. */

/* The row of a private row type `t` is whatever the actual `t` is. */
static const Slot *find_provider(Signature *actual, const SignatureItem *wanted) {
    const Name *owner = item_row_owner(wanted);
    return signature_find(actual, wanted->kind, owner != NULL ? owner : wanted->ident->name);
}

/* The items of a signature, renamed if they are in the environment already. */
static SignatureItemList items_to_enter(const Env *env, Signature *signature) {
    SignatureItemList items = signature_items(signature);
    EACH (SignatureItem, item, items)
        if (item_is_binder(&item) && env_find(env, item_space(item.kind), item.ident->path) != NULL)
            return substitute_items(NULL, items);
    return items;
}

static Place enter_signature(Place place, TypedModule *value, Signature *actual,
                             SignatureItemList provided) {
    place.env = env_add_binders(place.env, provided);
    EACH (SignatureItem, item, provided) {
        if (item.kind != SIGNATURE_MODULE || item.is_absent)
            continue;
        int position = signature_find(actual, item.kind, item.ident->name)->position;
        place.values = map_put(place.values, item.ident->path->id, typed_field(value, position));
    }
    return place;
}

/* Extends the substitution, and says whether every wanted item has a provider. */
static bool pair_items(Place *place, Signature *actual, SignatureItemList provided,
                       SignatureItemList required) {
    SignatureItemList missing = {0};
    EACH (SignatureItem, item, required) {
        const Slot *slot = find_provider(actual, &item);
        if (slot == NULL && !item.is_implied)
            PUSH(missing, item);
        else if (slot != NULL && item_is_binder(&item))
            place->to_actual = substitution_add(place->to_actual, item.kind, item.ident->path,
                                                provided.items[slot->item].ident->path);
    }
    if (missing.count > 0)
        fail(*place, (MatchFailure){FAILURE_MISSING, .missing = missing, .searched = actual});
    return missing.count == 0;
}

static TypedModule *match_signatures(Place place, TypedModule *value, Signature *actual,
                                     Signature *wanted) {
    SignatureItemList provided = actual == place.matcher->request.entered
                                     ? signature_items(actual)
                                     : items_to_enter(place.env, actual);
    SignatureItemList required = signature_items(wanted);
    place = enter_signature(place, value, actual, provided);
    if (!pair_items(&place, actual, provided, required))
        return NULL;
    TypedModule *nothing = typed_block(place.matcher->request.span, (TypedModuleList){0});
    TypedModuleList fields = {0};
    bool is_unchanged = signature_field_count(actual) == signature_field_count(wanted);
    EACH (SignatureItem, item, required) {
        /* What comes with a class or a private row is right if that is. */
        if (item.is_implied)
            continue;
        const Slot *slot = find_provider(actual, &item);
        TypedModule *field = slot->position >= 0 ? typed_field(value, slot->position) : nothing;
        TypedModule *result = match_item(place, field, &provided.items[slot->item], &item);
        if (result == NULL)
            return NULL;
        if (!item_has_field(&item))
            continue;
        is_unchanged = is_unchanged && slot->position == fields.count && same_value(result, field);
        PUSH(fields, result);
    }
    return is_unchanged ? value : typed_block(place.matcher->request.span, fields);
}

/* Functors. */

static TypedModule *match_functors(Place place, TypedModule *value, const ModuleType *actual,
                                   const ModuleType *wanted) {
    Span span = place.matcher->request.span;
    Ident *variable = ident_new(place.env->store, wanted->functor.parameter->name, SCOPE_GLOBAL);
    TypedModule *given = typed_variable(variable), *passed = given;
    const ModuleType *result = actual->functor.result;
    if (wanted->functor.argument != NULL) {
        const ModuleType *offered =
            substitute_module_type(place.to_actual, wanted->functor.argument);
        Place inverse = place;
        inverse.to_actual = NULL;
        passed = match_module(inverse, given, offered, actual->functor.argument);
        if (passed == NULL)
            return fail_in(place, "the parameter", (Span){0});
        const Ident *parameter = functor_open(place.env, actual, &result);
        place.env = env_add_module(place.env, parameter, offered, span);
        place.values = map_put(place.values, parameter->path->id, given);
        place.to_actual = substitution_add(place.to_actual, SIGNATURE_MODULE,
                                           wanted->functor.parameter->path, parameter->path);
    }
    TypedItemList steps = {0};
    TypedModule *made =
        typed_module_share(place.env->store, typed_application(span, value, passed), &steps);
    TypedModule *returned = match_module(place, made, result, wanted->functor.result);
    if (returned == NULL)
        return fail_in(place, "the result", (Span){0});
    if (passed == given && returned == made)
        return value;
    return typed_functor(span, variable, typed_sequence(span, steps, returned));
}

/* Module types. */

static TypedModule *fail_on_forms(Place place, const ModuleType *actual, const ModuleType *wanted) {
    return fail(place,
                (MatchFailure){FAILURE_MODULE_TYPE, .actual_type = actual, .wanted_type = wanted});
}

static TypedModule *match_alias(Place place, TypedModule *value, const Path *path,
                                const ModuleType *wanted) {
    const Env *env = place.env;
    path = module_normalize_path(env, path);
    if (wanted->kind == MODULE_TYPE_ALIAS) {
        wanted = substitute_module_type(place.to_actual, wanted);
        bool is_same =
            module_normalize_path(env, wanted->path) == path && module_is_aliasable(env, path);
        const ModuleType *actual = module_type_at(env, path);
        bool is_own = map_get(place.values, path->id) != NULL;
        return is_same ? value
                       : fail_on_forms(place, is_own ? actual : module_type_alias(path), wanted);
    }
    TypedModule *target = relocate(place, module_address(env, SPACE_MODULE, path));
    const ModuleType *actual = module_type_of_path(env, path, module_is_aliasable(env, path));
    return match_module(place, same_value(target, value) ? value : target, actual, wanted);
}

static TypedModule *match_module(Place place, TypedModule *value, const ModuleType *actual,
                                 const ModuleType *wanted) {
    if (wanted->kind == MODULE_TYPE_NAMED) {
        wanted = substitute_module_type(place.to_actual, wanted);
        place.to_actual = NULL;
        if (actual->kind == MODULE_TYPE_NAMED && actual->path == wanted->path)
            return value;
        wanted = module_type_expand(place.env, wanted);
    }
    actual = module_type_expand(place.env, actual);
    if (actual->kind == MODULE_TYPE_ALIAS)
        return match_alias(place, value, actual->path, wanted);
    if (actual->kind == MODULE_TYPE_SIGNATURE && wanted->kind == MODULE_TYPE_SIGNATURE)
        return match_signatures(place, value, actual->signature, wanted->signature);
    if (actual->kind == MODULE_TYPE_FUNCTOR && wanted->kind == MODULE_TYPE_FUNCTOR &&
        (actual->functor.argument == NULL) == (wanted->functor.argument == NULL))
        return match_functors(place, value, actual, wanted);
    if (actual->kind == MODULE_TYPE_NAMED && wanted->kind == MODULE_TYPE_NAMED &&
        actual->path == wanted->path)
        return value;
    return fail_on_forms(place, actual, substitute_module_type(place.to_actual, wanted));
}

TypedModule *module_coerce(const Env *env, TypedModule *module, const ModuleType *actual,
                           const ModuleType *wanted, MatchRequest request) {
    Matcher matcher = {.request = request};
    TypedItemList steps = {0};
    TypedModule *value = typed_module_share(env->store, module, &steps);
    TypedModule *result = match_module((Place){&matcher, env, NULL, NULL}, value, actual, wanted);
    if (result == NULL)
        match_failure_report(&matcher.failure, request);
    return result == value ? module : typed_sequence(request.span, steps, result);
}

void module_type_check_match(const Env *env, const ModuleType *actual, const ModuleType *wanted,
                             MatchRequest request) {
    int use_count = env->typer->used_modules.count;
    module_coerce(env, unknown_value(env), actual, wanted, request);
    env->typer->used_modules.count = use_count;
}

void item_check_match(const Env *env, const SignatureItem *actual, const SignatureItem *wanted,
                      MatchRequest request) {
    Matcher matcher = {.request = request};
    if (match_item((Place){&matcher, env, NULL, NULL}, unknown_value(env), actual, wanted) == NULL)
        match_failure_report(&matcher.failure, request);
}

bool module_type_matches_in_place(const Env *env, const ModuleType *actual,
                                  const ModuleType *wanted) {
    Matcher matcher = {0};
    TypedModule *value = unknown_value(env);
    return match_module((Place){&matcher, env, NULL, NULL}, value, actual, wanted) == value;
}
