/* The type of an alias, which forgets what its pattern rules out: in `None as x`, x is an option of
 * any type, and in `(`A | `B) as x` it has only those tags. */
#include "frontend/typing/inference.h"
#include "frontend/typing/pattern.h"
#include "frontend/typing/predefined.h"
#include "frontend/typing/scheme.h"
#include "frontend/typing/type_error.h"
#include "support/memory.h"

static bool fits(const PatternScope *scope, const TypedPattern *part, Type *type) {
    return unify_or_undo(scope->env, pattern_alias_type(scope, part), type);
}

/* These give NULL where the type cannot be made more general. */

static Type *constructor_alias(const PatternScope *scope, const TypedPattern *pattern) {
    const Constructor *constructor = pattern->construct.constructor;
    if (constructor->is_private || constructor->existentials.count > 0)
        return NULL;
    Copier copier = copier_at(level_current(scope->env));
    Type *result = copier_copy(&copier, constructor->result);
    TypeList args = copier_copy_list(&copier, constructor->args);
    EACH (const TypedPattern *, arg, pattern->construct.args)
        if (!fits(scope, arg, args.items[arg_index]))
            return NULL;
    return result;
}

static Type *record_alias(const PatternScope *scope, const TypedPattern *pattern) {
    const Env *env = scope->env;
    const Label *first = pattern->fields.items[0].label;
    if (first->is_private || type_resolve(first->record)->constructor.args.count == 0)
        return NULL;
    Type *result = fresh_variable(env);
    int next = 0;
    EACH (const Label *, label, *first->siblings) {
        const TypedPattern *part = NULL;
        if (next < pattern->fields.count &&
            pattern->fields.items[next].label->position == label->position)
            part = pattern->fields.items[next++].pattern;
        Type *record = NULL;
        Type *type = label_instance(env, label, &record);
        bool holds = unify_or_undo(env, result, record);
        if (part != NULL && !label->is_mutable && type_resolve(type)->kind != TYPE_POLY)
            holds = holds && fits(scope, part, type);
        else
            holds = holds && unify_or_undo(env, label_instance(env, label, &record), type) &&
                    unify_or_undo(env, record, pattern->type);
        if (!holds)
            return NULL;
    }
    return result;
}

static Type *common_alias(const PatternScope *scope, TypedPatternList patterns) {
    Type *common = fresh_variable(scope->env);
    EACH (const TypedPattern *, pattern, patterns)
        unify_or_report(scope->env, pattern->span, "pattern", pattern_alias_type(scope, pattern),
                        common);
    return common;
}

static Type *general_type(const PatternScope *scope, const TypedPattern *pattern) {
    const Env *env = scope->env;
    switch (pattern->kind) {
    case PATTERN_BIND:
        return pattern->bind.inner == NULL ? NULL : pattern_alias_type(scope, pattern->bind.inner);
    case PATTERN_TUPLE: {
        TypeList items = {0};
        EACH (const TypedPattern *, item, pattern->items)
            PUSH(items, pattern_alias_type(scope, item));
        return type_tuple(level_current(env), items);
    }
    case PATTERN_LIST:
        return predefined_apply(env, PREDEFINED_LIST, common_alias(scope, pattern->items));
    case PATTERN_OR: return common_alias(scope, pattern->items);
    case PATTERN_CONSTRUCT: return constructor_alias(scope, pattern);
    case PATTERN_RECORD: return record_alias(scope, pattern);
    case PATTERN_VARIANT: {
        const TypedPattern *argument = pattern->variant.argument;
        return variant_with_tag(env, pattern->variant.tag,
                                argument == NULL ? NULL : pattern_alias_type(scope, argument));
    }
    case PATTERN_ANY:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
    case PATTERN_ARRAY:
    case PATTERN_LAZY: break;
    }
    return NULL;
}

Type *pattern_alias_type(const PatternScope *scope, const TypedPattern *pattern) {
    Type *type = table_get(&scope->annotated, pattern);
    if (type == NULL)
        type = general_type(scope, pattern);
    return type != NULL ? type : pattern->type;
}
