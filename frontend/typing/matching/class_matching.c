/* Matching class types: first the names and their qualifiers, then all the types at once. */
#include "frontend/typing/matching/class_matching.h"

#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/unify.h"

static const char *compare_slots(const char *noun, ClassSlotList actual, ClassSlotList wanted) {
    EACH (ClassSlot, slot, wanted) {
        const ClassSlot *provided = class_slot_find(actual, slot.name);
        const char *name = slot.name->text;
        if (provided == NULL)
            return text_format("the %s %s is missing", noun, name);
        if (provided->is_virtual && !slot.is_virtual)
            return text_format("the virtual %s %s cannot become concrete", noun, name);
        if (!provided->is_mutable && slot.is_mutable)
            return text_format("the %s %s is not mutable", noun, name);
        if (!provided->is_private && slot.is_private)
            return text_format("the public %s %s cannot become private", noun, name);
    }
    EACH (ClassSlot, slot, actual)
        if (slot.is_virtual && class_slot_find(wanted, slot.name) == NULL)
            return text_format("the virtual %s %s cannot be hidden", noun, slot.name->text);
    return NULL;
}

static const char *compare_names(const ClassType *actual, const ClassType *wanted) {
    if (actual->parameters.count != wanted->parameters.count)
        return "the two take different numbers of parameters";
    EACH (ClassParameter, parameter, wanted->parameters)
        if (!label_equal(parameter.label, actual->parameters.items[parameter_index].label))
            return "the labels of their parameters differ";
    EACH (ClassSlot, method, actual->methods)
        if (!method.is_private && class_slot_find(wanted->methods, method.name) == NULL)
            return text_format("the public method %s cannot be hidden", method.name->text);
    const char *reason = compare_slots("method", actual->methods, wanted->methods);
    return reason != NULL
               ? reason
               : compare_slots("instance variable", actual->variables, wanted->variables);
}

/* Pairs of types, with what each is the type of. */
typedef struct {
    TypeList actual, wanted;
    StringList owners;
} Pairs;

static void add_pair(Pairs *pairs, const char *owner, Type *actual, Type *wanted) {
    PUSH(pairs->owners, owner);
    PUSH(pairs->actual, actual);
    PUSH(pairs->wanted, wanted);
}

static void add_slot_pairs(Pairs *pairs, const char *noun, ClassSlotList actual,
                           ClassSlotList wanted) {
    EACH (ClassSlot, slot, wanted)
        add_pair(pairs, text_format("the %s %s", noun, slot.name->text),
                 class_slot_find(actual, slot.name)->type, slot.type);
}

/* Blames the first pair that fails on its own, if there is one. */
static const char *explain(const Env *env, const Pairs *pairs) {
    EACH (const char *, owner, pairs->owners) {
        Type *actual = pairs->actual.items[owner_index], *wanted = pairs->wanted.items[owner_index];
        Snapshot snapshot = snapshot_take(env);
        bool holds = type_is_more_general(env, actual, wanted, NULL);
        snapshot_undo(env, snapshot);
        if (holds)
            continue;
        TypePrinter printer = type_printer(env);
        const char *has = type_text(&printer, actual);
        return text_format("%s has type %s, but %s is required", owner, has,
                           type_text(&printer, wanted));
    }
    return "the types of their members are related in different ways";
}

static const char *compare_types(const Env *env, Pairs *pairs, const ClassType *actual,
                                 const ClassType *wanted) {
    add_slot_pairs(pairs, "method", actual->methods, wanted->methods);
    add_slot_pairs(pairs, "instance variable", actual->variables, wanted->variables);
    EACH (ClassParameter, parameter, wanted->parameters)
        add_pair(pairs, text_format("parameter %d", parameter_index + 1),
                 actual->parameters.items[parameter_index].type, parameter.type);
    add_pair(pairs, "self", actual->self, wanted->self);
    Snapshot snapshot = snapshot_take(env);
    bool holds = types_are_more_general(env, pairs->actual, pairs->wanted, NULL);
    snapshot_end(env, snapshot, holds);
    return holds ? NULL : explain(env, pairs);
}

const char *class_type_inclusion(const Env *env, const ClassType *actual, const ClassType *wanted) {
    const char *reason = compare_names(actual, wanted);
    TypeList variables = type_variables(env->store, class_type_parts(wanted));
    if (reason == NULL)
        reason = compare_types(env, &(Pairs){0}, actual, wanted);
    EACH (Type *, variable, variables)
        if (reason == NULL && !type_is_variable(type_row_variable(variable)))
            reason = "the class is less general than its type";
    return reason;
}

/* A declaration also defines the type of its objects, which must stay the same. */
static bool define_same_type(const Env *env, const ClassDecl *actual, const ClassDecl *wanted) {
    TypeList left = type_list_of(actual->type.self), right = type_list_of(wanted->type.self);
    EACH (Type *, param, actual->params) {
        PUSH(left, param);
        PUSH(right, wanted->params.items[param_index]);
    }
    return types_equal(env, true, left, right, NULL);
}

const char *class_decl_inclusion(const Env *env, const ClassDecl *actual, const ClassDecl *wanted) {
    if (actual->constructor == NULL && wanted->constructor != NULL)
        return "a virtual class cannot become concrete";
    if (actual->params.count != wanted->params.count)
        return "the two have different numbers of type parameters";
    const char *reason = compare_names(&actual->type, &wanted->type);
    if (reason != NULL)
        return reason;
    EACH (ClassSlot, method, wanted->type.methods)
        if (!method.is_private && class_slot_find(actual->type.methods, method.name)->is_private)
            return text_format("the private method %s cannot become public", method.name->text);
    Pairs pairs = {0};
    EACH (Type *, param, actual->params)
        add_pair(&pairs, text_format("type parameter %d", param_index + 1), param,
                 wanted->params.items[param_index]);
    reason = compare_types(env, &pairs, &actual->type, &wanted->type);
    if (reason == NULL && !define_same_type(env, actual, wanted))
        return "their objects have different types";
    return reason;
}
