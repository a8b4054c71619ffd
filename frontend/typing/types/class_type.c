/* Copying and describing the types of classes. */
#include "frontend/typing/types/class_type.h"

#include "support/memory.h"
#include "support/text.h"

static ClassSlotList copy_slots(Copier *copier, ClassSlotList slots) {
    ClassSlotList copies = {0};
    EACH (ClassSlot, slot, slots) {
        slot.type = copier_copy(copier, slot.type);
        PUSH(copies, slot);
    }
    return copies;
}

ClassType class_type_copy(Copier *copier, const ClassType *type) {
    ClassType copy = {.self = type->self != NULL ? copier_copy(copier, type->self) : NULL};
    EACH (ClassParameter, parameter, type->parameters) {
        parameter.type = copier_copy(copier, parameter.type);
        PUSH(copy.parameters, parameter);
    }
    copy.variables = copy_slots(copier, type->variables);
    copy.methods = copy_slots(copier, type->methods);
    copy.origin = type->origin != NULL && copier->rename != NULL
                      ? copier->rename(copier, type->origin)
                      : type->origin;
    copy.origin_args = copier_copy_list(copier, type->origin_args);
    return copy;
}

ClassDecl *class_decl_copy(Copier *copier, const ClassDecl *decl) {
    ClassDecl *copy = memory_copy(decl, sizeof *copy);
    copy->params = copier_copy_list(copier, decl->params);
    copy->type = class_type_copy(copier, &decl->type);
    if (decl->constructor != NULL)
        copy->constructor = copier_copy(copier, decl->constructor);
    return copy;
}

TypeList class_type_parts(const ClassType *type) {
    TypeList parts = {0};
    if (type->self != NULL)
        PUSH(parts, type->self);
    EACH (ClassParameter, parameter, type->parameters)
        PUSH(parts, parameter.type);
    EACH (ClassSlot, variable, type->variables)
        PUSH(parts, variable.type);
    EACH (ClassSlot, method, type->methods)
        PUSH(parts, method.type);
    return parts;
}

void class_decl_each_type(const ClassDecl *decl, void (*visit)(Type *, void *), void *context) {
    TypeList parts = class_type_parts(&decl->type);
    EACH (Type *, param, decl->params)
        visit(param, context);
    EACH (Type *, part, parts)
        visit(part, context);
    if (decl->constructor != NULL)
        visit(decl->constructor, context);
}

bool class_type_self_occurs_in(TypeStore *store, const ClassType *type, TypeList types) {
    const Type *row = type_row_variable(type->self);
    TypeList variables = type_variables(store, types);
    EACH (const Type *, variable, variables)
        if (variable == row)
            return true;
    return false;
}

ClassType class_type_with_parameter(ClassParameter parameter, ClassType type) {
    ClassParameterList parameters = {0};
    PUSH(parameters, parameter);
    EACH (ClassParameter, later, type.parameters)
        PUSH(parameters, later);
    type.parameters = parameters;
    return type;
}

const ClassSlot *class_slot_find(ClassSlotList slots, const Name *name) {
    int low = 0, high = slots.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (slots.items[middle].name == name)
            return &slots.items[middle];
        if (name_compare(slots.items[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

ClassInterface class_type_interface(const ClassType *type) {
    ClassInterface interface = {0};
    EACH (ClassSlot, variable, type->variables)
        PUSH(interface.variables, variable.name);
    EACH (ClassSlot, method, type->methods) {
        NameList *names =
            method.is_virtual ? &interface.virtual_methods : &interface.concrete_methods;
        PUSH(*names, method.name);
    }
    return interface;
}

NameList class_type_public_methods(const ClassType *type) {
    NameList names = {0};
    EACH (ClassSlot, method, type->methods)
        if (!method.is_private)
            PUSH(names, method.name);
    return names;
}

static void add_virtual_slots(Text *text, const char *noun, ClassSlotList slots) {
    EACH (ClassSlot, slot, slots)
        if (slot.is_virtual)
            text_printf(text, "%sthe %s %s", text->length > 0 ? " and " : "", noun,
                        slot.name->text);
}

const char *class_type_virtual_slots(const ClassType *type) {
    Text text = {0};
    add_virtual_slots(&text, "method", type->methods);
    add_virtual_slots(&text, "variable", type->variables);
    return text.length > 0 ? text_string(&text) : NULL;
}
