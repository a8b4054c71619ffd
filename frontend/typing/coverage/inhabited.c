/* Whether any value can match a pattern, given what GADTs and empty types rule out. */
#include "frontend/typing/coverage/inhabited.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/row_index.h"
#include "frontend/typing/relations/unify.h"
#include "support/memory.h"

/* As in OCaml, a wildcard is split five times along one path, or once into several cases. */
enum { SPLIT_FUEL = 5 };

/* Typing one part of an example costs about as much as visiting this many rows of a matrix. */
enum { COST_OF_GOAL = 4 };

/* Above every scope of the program. */
enum { LEVEL_SEARCH = LEVEL_GENERIC / 2 };

/* The parts that remain to be matched. An equation from one part bears on the later ones. */
typedef struct Goal {
    const TypedPattern *pattern; /* NULL for a wildcard */
    Type *type;
    int fuel;
    const struct Goal *next;
} Goal;

/* What is known on one path of the search. */
typedef struct {
    const Env *env;
    long *budget;
} Search;

static bool solve(Search search, const Goal *goal);

/* `parts` may be empty, and then stands for wildcards. */
static const Goal *add_goals(TypedPatternList parts, TypeList types, int fuel, const Goal *next) {
    EACH_REVERSED (Type *, type, types)
        next = MAKE(Goal, .pattern = parts.count == 0 ? NULL : parts.items[type_index],
                    .type = type, .fuel = fuel, .next = next);
    return next;
}

static bool refines(const Env **env, Type *actual, Type *expected) {
    return unify_refining(env, LEVEL_SEARCH, actual, expected, NULL);
}

static bool solve_constructor(Search search, const Goal *goal, const Constructor *constructor,
                              TypedPatternList args, int fuel) {
    Copier copier = copier_at(search.env->store, LEVEL_SEARCH);
    Type *result = copier_copy(&copier, constructor->result);
    TypeList types = copier_copy_list(&copier, constructor->args);
    Snapshot snapshot = snapshot_take(search.env);
    bool is_inhabited = refines(&search.env, result, goal->type) &&
                        solve(search, add_goals(args, types, fuel, goal->next));
    snapshot_undo(search.env, snapshot);
    return is_inhabited;
}

static bool solve_record(Search search, const Goal *goal, TypedFieldPatternList fields, int fuel) {
    const Goal *next = goal->next;
    EACH_REVERSED (TypedFieldPattern, field, fields) {
        Type *record = NULL;
        Type *type = poly_instance(search.env, label_instance(search.env, field.label, &record),
                                   false, NULL);
        if (!refines(&search.env, record, goal->type))
            return false;
        next = MAKE(Goal, .pattern = field.pattern, .type = type, .fuel = fuel, .next = next);
    }
    return solve(search, next);
}

static bool solve_variant_wildcard(Search search, const Goal *goal, const ConstructorList *all) {
    EACH (const Constructor *, constructor, *all)
        if (all->count > 1 && !constructor->is_generalized)
            return solve(search, goal->next);
    int fuel = goal->fuel - (all->count > 1 ? SPLIT_FUEL : 1);
    EACH (const Constructor *, constructor, *all)
        if (solve_constructor(search, goal, constructor, (TypedPatternList){0}, fuel))
            return true;
    return false;
}

static bool solve_wildcard(Search search, const Goal *goal) {
    if (goal->fuel <= 0)
        return solve(search, goal->next);
    Type *type = type_expand_head(search.env, goal->type);
    if (type->kind == TYPE_TUPLE)
        return solve(search,
                     add_goals((TypedPatternList){0}, type->tuple, goal->fuel - 1, goal->next));
    const Entry *entry = type_concrete_entry(search.env, type);
    if (entry == NULL || entry->type.decl->kind == DECL_OPEN)
        return solve(search, goal->next);
    if (entry->type.decl->kind == DECL_VARIANT)
        return solve_variant_wildcard(search, goal, entry_constructors(entry));
    TypedFieldPatternList fields = {0};
    EACH (const Label *, label, *entry_labels(entry))
        PUSH(fields, (TypedFieldPattern){label, NULL});
    return solve_record(search, goal, fields, goal->fuel - 1);
}

static bool solve_items(Search search, const Goal *goal, TypedPatternList items,
                        Predefined container) {
    Type *item_type = fresh_variable(search.env);
    TypeList types = {0};
    for (int i = 0; i < items.count; i++)
        PUSH(types, item_type);
    return refines(&search.env, predefined_apply(search.env, container, item_type), goal->type) &&
           solve(search, add_goals(items, types, goal->fuel, goal->next));
}

/* Any pattern of floats has a value. */
static bool solve_array(Search search, const Goal *goal, TypedPatternList items) {
    Type *head = type_expand_head(search.env, goal->type);
    if (type_has_path(head, predefined_path(search.env, PREDEFINED_FLOATARRAY)))
        return solve(search, goal->next);
    bool is_immutable = type_has_path(head, predefined_path(search.env, PREDEFINED_IARRAY));
    return solve_items(search, goal, items, is_immutable ? PREDEFINED_IARRAY : PREDEFINED_ARRAY);
}

static bool solve_tag(Search search, const Goal *goal) {
    const TypedPattern *pattern = goal->pattern;
    Type *type = type_expand_head(search.env, goal->type);
    const Tag *tag = type->kind == TYPE_VARIANT
                         ? variant_find_tag(search.env, type, pattern->variant.tag)
                         : NULL;
    if (tag == NULL || tag->types.count == 0 || pattern->variant.argument == NULL)
        return solve(search, goal->next);
    return solve(search,
                 &(Goal){pattern->variant.argument, tag->types.items[0], goal->fuel, goal->next});
}

static bool solve_instead(Search search, const Goal *goal, const TypedPattern *pattern) {
    Snapshot snapshot = snapshot_take(search.env);
    bool is_inhabited = solve(search, &(Goal){pattern, goal->type, goal->fuel, goal->next});
    snapshot_undo(search.env, snapshot);
    return is_inhabited;
}

static bool solve(Search search, const Goal *goal) {
    if (goal == NULL)
        return true;
    *search.budget -= COST_OF_GOAL;
    if (*search.budget < 0)
        return false;
    const TypedPattern *pattern = goal->pattern;
    switch (pattern == NULL ? PATTERN_ANY : pattern->kind) {
    case PATTERN_ANY: return solve_wildcard(search, goal);
    case PATTERN_BIND: return solve_instead(search, goal, pattern->bind.inner);
    case PATTERN_CONSTANT:
    case PATTERN_RANGE: return solve(search, goal->next);
    case PATTERN_TUPLE: {
        TypeList types = fresh_variables(search.env, pattern->items.count);
        return refines(&search.env, type_labelled_tuple(LEVEL_SEARCH, types, pattern->labels),
                       goal->type) &&
               solve(search, add_goals(pattern->items, types, goal->fuel, goal->next));
    }
    case PATTERN_LIST: return solve_items(search, goal, pattern->items, PREDEFINED_LIST);
    case PATTERN_ARRAY: return solve_array(search, goal, pattern->items);
    case PATTERN_LAZY:
        return solve_items(search, goal, (TypedPatternList){(TypedPattern **)&pattern->inner, 1, 1},
                           PREDEFINED_LAZY);
    case PATTERN_OR:
        EACH (const TypedPattern *, side, pattern->items)
            if (solve_instead(search, goal, side))
                return true;
        return false;
    case PATTERN_CONSTRUCT:
        return solve_constructor(search, goal, pattern->construct.constructor,
                                 pattern->construct.args, goal->fuel);
    case PATTERN_VARIANT: return solve_tag(search, goal);
    case PATTERN_RECORD: return solve_record(search, goal, pattern->fields, goal->fuel);
    }
    return true;
}

bool pattern_is_inhabited(const Env *env, const TypedPattern *example, Type *expected,
                          long *budget) {
    level_enter(env);
    env->typer->level = LEVEL_SEARCH;
    Copier copier = copier_at(env->store, LEVEL_SEARCH);
    copier.copies_all = true;
    Goal goal = {.type = copier_copy(&copier, expected), .fuel = SPLIT_FUEL};
    *budget -= copier.size;
    bool is_inhabited = solve_instead((Search){env, budget}, &goal, example);
    level_leave(env);
    return is_inhabited;
}
