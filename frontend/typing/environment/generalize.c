/* Generalisation by levels, the relaxed value restriction, and generalising the type of self. */
#include "frontend/typing/environment/scheme.h"
#include "support/memory.h"

static void generalize(Type *type, void *context) {
    const Env *env = context;
    type = type_resolve(type);
    if (type->level <= env->typer->level || type->level == LEVEL_GENERIC)
        return;
    type_set_level(env, type, LEVEL_GENERIC);
    type_each_child(type, generalize, context);
}

void type_generalize(const Env *env, Type *type) {
    generalize(type, (void *)env);
}

/* A node is visited at most twice: first where it is covariant, then where it is not. */
typedef struct {
    const Env *env;
    unsigned covariant_stamp, weak_stamp;
    bool is_weak;
} Restriction;

static void restrict_type(Type *type, void *context);

static void restrict_weakly(Type *type, const Restriction *restriction) {
    Restriction weak = *restriction;
    weak.is_weak = true;
    restrict_type(type, &weak);
}

static void restrict_arguments(Type *type, Restriction *restriction) {
    const TypeDecl *decl = env_find_type(restriction->env, type->constructor.path);
    EACH (Type *, arg, type->constructor.args) {
        int variance = decl == NULL ? VARIANCE_UNKNOWN : decl->variances.items[arg_index];
        if (variance & VARIANCE_MAY_BE_WEAK)
            restrict_weakly(arg, restriction);
        else if (variance != 0)
            restrict_type(arg, restriction);
    }
}

static void restrict_type(Type *type, void *context) {
    Restriction *restriction = context;
    const Env *env = restriction->env;
    unsigned stamp = restriction->is_weak ? restriction->weak_stamp : restriction->covariant_stamp;
    type = type_resolve(type);
    if (type->level <= level_current(env) || type->mark == stamp ||
        type->mark == restriction->weak_stamp)
        return;
    type->mark = stamp;
    if (type->kind == TYPE_VARIABLE) {
        if (restriction->is_weak && type->level != LEVEL_GENERIC)
            type_set_level(env, type, level_current(env));
    } else if (type->kind == TYPE_CONSTRUCTOR) {
        restrict_arguments(type, restriction);
    } else if (type->kind == TYPE_ARROW) {
        restrict_weakly(type->arrow.parameter, restriction);
        restrict_type(type->arrow.result, restriction);
    } else if (type->kind == TYPE_PACKAGE) {
        EACH (PackageField, field, type->package.fields)
            restrict_weakly(field.type, restriction);
    } else {
        type_each_child(type, restrict_type, restriction);
    }
}

void type_lower_contravariant(const Env *env, Type *type) {
    Restriction restriction = {.env = env, .covariant_stamp = type_new_stamp(env->store)};
    restriction.weak_stamp = type_new_stamp(env->store);
    restrict_type(type, &restriction);
}

bool type_has_weak_variable(TypeStore *store, Type *type) {
    TypeList variables = type_variables(store, type_list_of(type));
    EACH (Type *, variable, variables)
        if (variable->level != LEVEL_GENERIC)
            return true;
    return false;
}

/* The nodes above a level, each with the list of its parents. */
typedef struct {
    int level;
    Table parents;
    Type *parent;
} Graph;

static void add_to_graph(Type *type, void *context) {
    Graph *graph = context;
    type = type_resolve(type);
    if (type->level <= graph->level)
        return;
    TypeList *parents = table_get(&graph->parents, type);
    if (parents == NULL) {
        parents = NEW(TypeList);
        table_put(&graph->parents, type, parents);
    }
    if (graph->parent != NULL)
        PUSH(*parents, graph->parent);
}

void class_type_generalize_self(const Env *env, const ClassType *type, TypeList params) {
    Graph graph = {.level = level_current(env)};
    class_decl_each_type(&(ClassDecl){.params = params, .type = *type}, add_to_graph, &graph);
    EACH (TableEntry, entry, graph.parents.entries) {
        graph.parent = (Type *)entry.key;
        type_each_child(graph.parent, add_to_graph, &graph);
    }
    Type *row = type_row_variable(type->self);
    TypeList generic = {0};
    EACH (TableEntry, entry, graph.parents.entries) {
        Type *node = (Type *)entry.key;
        bool is_generic = node == row || node->level == LEVEL_GENERIC;
        type_set_level(env, node, is_generic ? LEVEL_GENERIC : graph.level);
        if (is_generic)
            PUSH(generic, node);
    }
    EACH (Type *, node, generic) {
        const TypeList *parents = table_get(&graph.parents, node);
        EACH (Type *, parent, *parents) {
            if (parent->level == LEVEL_GENERIC)
                continue;
            type_set_level(env, parent, LEVEL_GENERIC);
            PUSH(generic, parent);
        }
    }
}
