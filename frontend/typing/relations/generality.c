/* Whether one scheme is more general than another. It is if their instances unify without binding
 * any variable of the other. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unifier.h"

/* The instances lie above every scope, and a weak variable pulls down what it meets. */
enum { LEVEL_COMPARED = LEVEL_GENERIC - 1 };

/* Whether they are still distinct variables, each above `level`. */
static bool variables_stay_above(const Env *env, TypeList variables, int level) {
    unsigned seen = type_new_stamp(env->store);
    EACH (Type *, variable, variables) {
        Type *now = type_expand_head(env, variable);
        if (now->kind != TYPE_VARIABLE || now->level <= level || now->mark == seen)
            return false;
        now->mark = seen;
    }
    return true;
}

bool poly_variables_are_general(const Env *env, TypeList variables) {
    return variables_stay_above(env, variables, level_current(env));
}

static void fix_row(Type *node, void *context) {
    (void)context;
    if (node->kind == TYPE_VARIANT && type_row_variable(node)->level == LEVEL_COMPARED &&
        type_row_variable(node)->kind == TYPE_VARIABLE && !row_is_static(node->row))
        ((Row *)node->row)->is_fixed = true;
}

bool types_are_more_general(const Env *env, TypeList general, TypeList specific,
                            Mismatch *mismatch) {
    Copier rigid_copier = copier_at(env->store, LEVEL_COMPARED);
    Type *rigid = type_tuple(LEVEL_COMPARED, copier_copy_list(&rigid_copier, specific));
    Copier flexible_copier = copier_at(env->store, LEVEL_COMPARED);
    Type *flexible = type_tuple(LEVEL_COMPARED, copier_copy_list(&flexible_copier, general));
    type_each_node(env->store, rigid, fix_row, NULL);
    TypeList all_variables = type_variables(env->store, rigid->tuple);
    TypeList variables = {0};
    EACH (Type *, variable, all_variables)
        if (variable->level == LEVEL_COMPARED)
            PUSH(variables, variable);
    Snapshot snapshot = snapshot_take(env);
    Unifier unifier = {.env = env, .mismatch = mismatch, .compares_schemes = true};
    bool holds = unifier_unify(&unifier, flexible, rigid);
    if (holds && !variables_stay_above(env, variables, LEVEL_COMPARED - 1))
        holds = mismatch_set(mismatch, (Mismatch){.kind = MISMATCH_LESS_GENERAL});
    return snapshot_end(env, snapshot, holds);
}

bool type_is_more_general(const Env *env, Type *general, Type *specific, Mismatch *mismatch) {
    return types_are_more_general(env, type_list_of(general), type_list_of(specific), mismatch);
}
