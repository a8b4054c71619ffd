/* Declaring the members of an object, in a class, a class type or an expression. */
#include "frontend/typing/objects/infer_class.h"

#include <stdlib.h>

#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/row_index.h"
#include "support/diagnostic.h"
#include "support/memory.h"

ObjectScope *scope_new(const Env *env, bool stays_open) {
    int level = level_current(env);
    Type *fields = type_variable(level);
    if (stays_open)
        fields = type_method(level, name_of(DUMMY_METHOD), presence_new(PRESENCE_UNDECIDED),
                             predefined_type(env, PREDEFINED_UNIT), fields);
    return MAKE(ObjectScope, .self = type_object(level, fields));
}

ClassSlot *scope_method(const Env *env, ObjectScope *scope, const Name *name, bool is_private) {
    ClassSlot *method = table_get(&scope->methods, name);
    if (method != NULL && (is_private || !method->is_private))
        return method;
    Type *type = type_filter_method(env, scope->self, name, is_private);
    if (type == NULL)
        return NULL;
    if (method == NULL) {
        method = MAKE(ClassSlot, .name = name, .type = type, .is_virtual = true);
        table_put(&scope->methods, name, method);
    }
    method->is_private = is_private;
    return method;
}

static ClassSlot *require_method(const Env *env, ObjectScope *scope, const Name *name,
                                 bool is_private, Span span) {
    ClassSlot *method = scope_method(env, scope, name, is_private);
    if (method == NULL)
        diagnostic_error(span, "the type of self is closed, and has no method %s", name->text);
    return method;
}

static Type *without_empty_quantifier(Type *type) {
    type = type_resolve(type);
    return type->kind == TYPE_POLY && type->poly.variables.count == 0 ? type->poly.body : type;
}

static void unify_slot(const Env *env, Span span, const char *noun, const ClassSlot *slot,
                       Type *type) {
    Mismatch mismatch = {0};
    if (unify(env, type, slot->type, &mismatch))
        return;
    mismatch_begin_error(env, span, text_format("%s %s", noun, slot->name->text),
                         without_empty_quantifier(type), without_empty_quantifier(slot->type),
                         &mismatch);
    diagnostic_end_error();
}

ClassSlot *scope_declare_method(const Env *env, ObjectScope *scope, const AstMember *syntax) {
    const AstSlot *slot = &syntax->slot;
    return require_method(env, scope, slot->name.name, slot->is_private, syntax->span);
}

void scope_annotate_method(const Env *env, ObjectScope *scope, const AstMember *syntax,
                           VariablePolicy policy) {
    const AstSlot *slot = &syntax->slot;
    if (slot->type != NULL)
        unify_slot(env, syntax->span, "method", table_get(&scope->methods, slot->name.name),
                   annotation_method_type(env, slot->type, policy));
}

void method_assume_monomorphic(const Env *env, const ClassSlot *method) {
    if (type_is_variable(method->type))
        unify(env, method->type, type_poly(level_current(env), fresh_variable(env), (TypeList){0}),
              NULL);
}

ClassSlot *scope_declare_variable(const Env *env, ObjectScope *scope, ClassSlot variable,
                                  Span span) {
    ClassSlot *known = table_get(&scope->variables, variable.name);
    if (known == NULL) {
        known = memory_copy(&variable, sizeof variable);
        table_put(&scope->variables, variable.name, known);
    } else if (scope->typed == NULL) {
        /* In a class type, a later declaration replaces an earlier one. */
        variable.is_virtual = variable.is_virtual && known->is_virtual;
        *known = variable;
    } else {
        if (known->is_mutable != variable.is_mutable)
            diagnostic_error(span, "the instance variable %s is %s, and must stay so",
                             variable.name->text, known->is_mutable ? "mutable" : "immutable");
        unify_slot(env, span, "instance variable", known, variable.type);
        known->is_virtual = known->is_virtual && variable.is_virtual;
    }
    return known;
}

void scope_inherit(const Env *env, ObjectScope *scope, const ClassType *parent, Span span) {
    if (parent->parameters.count > 0)
        diagnostic_error(span, "this class still takes %d argument%s, so it cannot be inherited",
                         parent->parameters.count, parent->parameters.count == 1 ? "" : "s");
    EACH (ClassSlot, inherited, parent->methods) {
        ClassSlot *method = require_method(env, scope, inherited.name, inherited.is_private, span);
        unify_slot(env, span, "inherited method", method, inherited.type);
        method->is_virtual = method->is_virtual && inherited.is_virtual;
    }
    unify_or_report(env, span, "parent's self", parent->self, scope->self);
    EACH (ClassSlot, variable, parent->variables)
        scope_declare_variable(env, scope, variable, span);
}

void scope_constrain(const Env *env, const AstMember *syntax) {
    Type *left = annotation_type(env, syntax->constraint.left, VARIABLES_FREE);
    Type *right = annotation_type(env, syntax->constraint.right, VARIABLES_FREE);
    unify_or_report(env, syntax->span, "side of the constraint", left, right);
}

static Type *generic_spine(Table *copies, Type *type);

static TypeList generic_spines(Table *copies, TypeList types) {
    TypeList spines = {0};
    EACH (Type *, type, types)
        PUSH(spines, generic_spine(copies, type));
    return spines;
}

static Type *generic_spine(Table *copies, Type *type) {
    type = type_resolve(type);
    Type *copy = table_get(copies, type);
    if (copy != NULL)
        return copy;
    table_put(copies, type, type);
    if (type->kind == TYPE_ARROW)
        copy = type_arrow(LEVEL_GENERIC, type->arrow.label,
                          generic_spine(copies, type->arrow.parameter),
                          generic_spine(copies, type->arrow.result));
    else if (type->kind == TYPE_TUPLE)
        copy =
            type_labelled_tuple(LEVEL_GENERIC, generic_spines(copies, type->tuple), type->labels);
    else if (type->kind == TYPE_CONSTRUCTOR)
        copy = type_constructor(LEVEL_GENERIC, type->constructor.path,
                                generic_spines(copies, type->constructor.args));
    else if (type->kind == TYPE_POLY)
        copy =
            type_poly(LEVEL_GENERIC, generic_spine(copies, type->poly.body), type->poly.variables);
    else
        return type;
    table_put(copies, type, copy);
    return copy;
}

void scope_note_spines(ObjectScope *scope) {
    Table copies = {0};
    EACH (TableEntry, entry, scope->methods.entries)
        table_put(&scope->spines, entry.key,
                  generic_spine(&copies, ((const ClassSlot *)entry.value)->type));
}

static int compare_slots(const void *left, const void *right) {
    return name_compare(((const ClassSlot *)left)->name, ((const ClassSlot *)right)->name);
}

static ClassSlotList sorted_slots(const Table *table) {
    ClassSlotList slots = {0};
    EACH (TableEntry, entry, table->entries)
        PUSH(slots, *(const ClassSlot *)entry.value);
    if (slots.count > 1)
        qsort(slots.items, (size_t)slots.count, sizeof(ClassSlot), compare_slots);
    return slots;
}

ClassType scope_describe(const Env *env, ObjectScope *scope) {
    Type *self = type_expand_head(env, scope->self);
    MethodList methods = methods_of(self->fields, NULL);
    EACH (Method, method, methods) {
        if (name_is(method.name, DUMMY_METHOD))
            continue;
        /* A method that only an annotation or a use of self has named is virtual. */
        ClassSlot *slot = table_get(&scope->methods, method.name);
        if (slot == NULL) {
            slot = MAKE(ClassSlot, .name = method.name, .type = method.type, .is_virtual = true);
            table_put(&scope->methods, method.name, slot);
        }
        slot->is_private = presence_resolve(method.presence)->kind == PRESENCE_UNDECIDED;
    }
    return (ClassType){.self = self,
                       .variables = sorted_slots(&scope->variables),
                       .methods = sorted_slots(&scope->methods)};
}

ClassType scope_finish(const Env *env, ObjectScope *scope) {
    ClassType type = scope_describe(env, scope);
    MethodList methods = methods_of(type.self->fields, NULL);
    EACH (Method, method, methods) {
        Presence *presence = presence_resolve(method.presence);
        if (presence->kind == PRESENCE_UNDECIDED)
            presence_link(env, presence, presence_new(PRESENCE_ABSENT));
    }
    return type;
}

bool object_type_close(const Env *env, Type *object) {
    object = type_expand_head(env, object);
    if (object_is_unfinished_self(object))
        return false;
    Type *rest = type_row_variable(object);
    if (rest->kind == TYPE_VARIABLE)
        type_link(env, rest, type_new(TYPE_NIL, rest->level));
    return true;
}
