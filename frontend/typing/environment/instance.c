/* Instances of schemes and of explicitly polymorphic types. */
#include "frontend/typing/environment/scheme.h"

#include "support/memory.h"

static Type *instance(const Env *env, Type *type, bool copies_structure) {
    Copier copier = copier_at(env->store, level_current(env));
    copier.copies_structure = copies_structure;
    Type *copy = copier_copy(&copier, type);
    if (copier.size > TYPE_MAX_SIZE)
        typer_report_size(env);
    return copy;
}

Type *type_instance(const Env *env, Type *type) {
    return instance(env, type, false);
}

Type *type_separate_instance(const Env *env, Type *type) {
    return instance(env, type, true);
}

/* The nodes under a quantifier, children first, and which of them mention its variables. */
typedef struct {
    const Type *poly;
    unsigned visited, dependent;
    TypeList nodes;
    bool has_dependent_child;
} Dependence;

static bool binds_same_variables(const Type *type, const Type *poly) {
    return type->kind == TYPE_POLY && type->poly.variables.count > 0 &&
           type_resolve(type->poly.variables.items[0]) ==
               type_resolve(poly->poly.variables.items[0]);
}

static void list_nodes(Type *type, void *context) {
    Dependence *dependence = context;
    type = type_resolve(type);
    if (type->mark == dependence->visited || type->mark == dependence->dependent)
        return;
    type->mark = dependence->visited;
    if (!binds_same_variables(type, dependence->poly))
        type_each_child(type, list_nodes, context);
    PUSH(dependence->nodes, type);
}

static void note_dependent_child(Type *child, void *context) {
    Dependence *dependence = context;
    if (type_resolve(child)->mark == dependence->dependent)
        dependence->has_dependent_child = true;
}

static Dependence find_dependence(const Env *env, const Type *poly) {
    Dependence dependence = {.poly = poly, .visited = type_new_stamp(env->store)};
    dependence.dependent = type_new_stamp(env->store);
    EACH (Type *, variable, poly->poly.variables)
        type_resolve(variable)->mark = dependence.dependent;
    list_nodes(poly->poly.body, &dependence);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        EACH (Type *, node, dependence.nodes) {
            if (node->mark == dependence.dependent || binds_same_variables(node, poly))
                continue;
            dependence.has_dependent_child = false;
            type_each_child(node, note_dependent_child, &dependence);
            if (dependence.has_dependent_child) {
                node->mark = dependence.dependent;
                has_changed = true;
            }
        }
    }
    return dependence;
}

Type *poly_instance(const Env *env, Type *poly, bool is_rigid, TypeList *variables) {
    poly = type_resolve(poly);
    if (poly->kind != TYPE_POLY)
        return poly;
    if (poly->poly.variables.count == 0)
        return poly->poly.body;
    Dependence dependence = find_dependence(env, poly);
    Copier copier = copier_at(env->store, level_current(env));
    copier.copies_structure = true;
    EACH (Type *, node, dependence.nodes)
        if (node->mark != dependence.dependent)
            copier_bind(&copier, node, node);
    EACH (Type *, universal, poly->poly.variables) {
        Type *variable = fresh_variable(env);
        variable->name = is_rigid ? type_resolve(universal)->name : NULL;
        copier_bind(&copier, universal, variable);
        if (variables != NULL)
            PUSH(*variables, variable);
    }
    Type *body = copier_copy(&copier, poly->poly.body);
    EACH (Type *, node, dependence.nodes)
        if (node->kind == TYPE_VARIANT && node->copy_stamp == copier.stamp &&
            type_row_variable(node)->mark == dependence.dependent)
            ((Row *)node->copy->row)->is_fixed = is_rigid;
    return body;
}

Type *label_instance(const Env *env, const Label *label, Type **record) {
    Copier copier = copier_at(env->store, level_current(env));
    *record = copier_copy(&copier, label->record);
    return copier_copy(&copier, label->type);
}
