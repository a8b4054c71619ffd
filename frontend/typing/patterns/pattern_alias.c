/* The type of an alias, which forgets what its pattern rules out: in `None as x`, x is an option of
 * any type, and in `(`A | `B) as x` it has only those tags. */
#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/patterns/pattern.h"
#include "frontend/typing/relations/row_index.h"
#include "support/memory.h"

static bool fits(const PatternScope *scope, const TypedPattern *part, Type *type) {
    return unify_or_undo(scope->env, pattern_alias_type(scope, part), type);
}

/* These give NULL where the type cannot be made more general. */

static Type *constructor_alias(const PatternScope *scope, const TypedPattern *pattern) {
    const Constructor *constructor = pattern->construct.constructor;
    if (constructor->is_private || constructor->existentials.count > 0)
        return NULL;
    Copier copier = copier_at(scope->env->store, level_current(scope->env));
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

static Tag *tag_alias(const PatternScope *scope, const TypedPattern *variant) {
    const TypedPattern *argument = variant->variant.argument;
    return tag_present(argument == NULL ? NULL : pattern_alias_type(scope, argument));
}

static Type *common_alias(const PatternScope *scope, TypedPatternList patterns) {
    const Env *env = scope->env;
    Type *common = fresh_variable(env);
    EACH (const TypedPattern *, pattern, patterns) {
        if (pattern->kind != PATTERN_VARIANT || table_get(&scope->annotated, pattern) != NULL) {
            unify_or_report(env, pattern->span, "pattern", pattern_alias_type(scope, pattern),
                            common);
            continue;
        }
        const Name *name = pattern->variant.tag;
        Tag *tag = tag_alias(scope, pattern);
        if (!type_add_tag(env, common, name, tag))
            unify_or_report(env, pattern->span, "pattern", variant_with_tag(env, name, tag),
                            common);
    }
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
        return type_labelled_tuple(level_current(env), items, pattern->labels);
    }
    case PATTERN_LIST:
        return predefined_apply(env, PREDEFINED_LIST, common_alias(scope, pattern->items));
    case PATTERN_OR: return common_alias(scope, pattern->items);
    case PATTERN_CONSTRUCT: return constructor_alias(scope, pattern);
    case PATTERN_RECORD: return record_alias(scope, pattern);
    case PATTERN_VARIANT:
        return variant_with_tag(env, pattern->variant.tag, tag_alias(scope, pattern));
    case PATTERN_ANY:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
    case PATTERN_ARRAY:
    case PATTERN_LAZY: break;
    }
    return NULL;
}

/* An annotation holds for the alias too, but each `_` and each open row in it stands anew. */
Type *pattern_alias_type(const PatternScope *scope, const TypedPattern *pattern) {
    const PatternAnnotation *annotation = table_get(&scope->annotated, pattern);
    Type *general = general_type(scope, pattern);
    if (annotation == NULL)
        return general != NULL ? general : pattern->type;
    if (general == NULL || scope->env->equations != NULL)
        return annotation->type;
    Type *renewed = annotation_type(annotation->env, annotation->syntax, VARIABLES_FREE);
    return unify_or_undo(scope->env, general, renewed) ? renewed : annotation->type;
}
