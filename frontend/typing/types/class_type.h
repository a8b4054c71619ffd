/* The types of classes.
 *
 * The type of self is an open object that lists the public methods. Private methods and instance
 * variables are known to heirs only, and are listed beside it. */
#ifndef MLCC_TYPING_TYPES_CLASS_TYPE_H
#define MLCC_TYPING_TYPES_CLASS_TYPE_H

#include "frontend/typing/types/copy.h"

/* An instance variable or a method. */
typedef struct {
    const Name *name;
    Type *type;
    bool is_mutable, is_private, is_virtual;
} ClassSlot;

typedef VECTOR(ClassSlot) ClassSlotList;

typedef struct {
    ArgumentLabel label;
    Type *type;
} ClassParameter;

typedef VECTOR(ClassParameter) ClassParameterList;

typedef struct {
    ClassParameterList parameters;
    Type *self;
    ClassSlotList variables, methods; /* in order of name_compare */
    /* The object type of the class or the class type that it is an instance of, or NULL. Only a
     * hint for printing, since that may be out of scope. */
    const Path *origin;
    TypeList origin_args;
} ClassType;

/* Of a class or of a class type. */
struct ClassDecl {
    Span span;
    bool is_virtual;
    TypeList params;
    ClassType type;    /* has no self while the class is being defined */
    Type *constructor; /* the type of `new`; NULL for a virtual class and for a class type */
};

/* What a class type lets an heir see. Each list is in order of name_compare. */
typedef struct {
    NameList variables;        /* virtual ones too */
    NameList concrete_methods; /* private ones too */
    NameList virtual_methods;
} ClassInterface;

ClassType class_type_copy(Copier *copier, const ClassType *type);
ClassDecl *class_decl_copy(Copier *copier, const ClassDecl *decl);

/* Every type that it holds, self first. */
TypeList class_type_parts(const ClassType *type);

void class_decl_each_type(const ClassDecl *decl, void (*visit)(Type *, void *), void *context);

bool class_type_self_occurs_in(TypeStore *store, const ClassType *type, TypeList types);

ClassType class_type_with_parameter(ClassParameter parameter, ClassType type);

/* NULL if there is none. */
const ClassSlot *class_slot_find(ClassSlotList slots, const Name *name);

ClassInterface class_type_interface(const ClassType *type);
NameList class_type_public_methods(const ClassType *type);

/* What is left virtual, as "the method m and the variable x"; NULL if nothing is. */
const char *class_type_virtual_slots(const ClassType *type);

#endif
