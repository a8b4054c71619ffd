/* The typed tree of objects and classes.
 *
 * Methods and instance variables go by name. Within one object a name is one slot, however many
 * members define or inherit it, and the last definition wins. A class type may hide a name, and an
 * heir that reuses it then gets another slot. The parameters and the `let`s of a class are
 * ordinary variables, which its methods may use. */
#ifndef MLCC_TYPING_TREE_TYPED_OBJECT_H
#define MLCC_TYPING_TREE_TYPED_OBJECT_H

#include "frontend/typing/tree/typed_module.h"
#include "frontend/typing/types/class_type.h"

typedef enum { MEMBER_INHERIT, MEMBER_VARIABLE, MEMBER_METHOD, MEMBER_INITIALIZER } TypedMemberKind;

typedef struct {
    TypedMemberKind kind;
    Span span;
    const Name *name;         /* of a variable or a method */
    TypedExpr *value;         /* NULL if it is virtual. That of a variable cannot use self. */
    TypedClass *parent;       /* its arguments cannot use self either */
    bool is_mutable;          /* of a variable */
    ClassInterface inherited; /* of the parent */
} TypedMember;

typedef VECTOR(TypedMember *) TypedMemberList;

/* `object ... end`, in a class or in an expression. */
typedef struct {
    Span span;
    TypedMemberList members;
    NameList public_methods;
} TypedObject;

typedef enum {
    CLASS_PATH,
    CLASS_OBJECT,
    CLASS_FUNCTION,
    CLASS_APPLY,
    CLASS_LET,  /* at the very start of a class, it runs once, when the class is defined */
    CLASS_INNER /* under a constraint or an `open`, which ends that start */
} TypedClassKind;

struct TypedClass {
    TypedClassKind kind;
    Span span;
    union {
        TypedModule *address;
        TypedObject *object;
        /* With a default, the parameter is an option, and the pattern matches its content or else
         * the default. */
        struct {
            ArgumentLabel label;
            TypedExpr *default_value; /* may be NULL */
            TypedPattern *pattern;
            TypedClass *body;
        } function;
        struct {
            TypedClass *callee;
            TypedArgumentList args; /* some may be omitted, as in EXPR_APPLY */
        } apply;
        struct {
            TypedLet let;
            TypedClass *body;
        } let;
        TypedClass *inner;
    };
};

typedef struct {
    const Name *name;
    TypedExpr *value;
} TypedOverride;

typedef VECTOR(TypedOverride) TypedOverrideList;

typedef enum {
    OBJECT_LITERAL,
    OBJECT_NEW,          /* a function of the class's parameters, or the object if there are none */
    OBJECT_SELF,         /* every variable of the self pattern */
    OBJECT_GET,          /* the instance variable `name` */
    OBJECT_SET,          /* `name <- value` */
    OBJECT_COPY,         /* `{< overrides >}` */
    OBJECT_SEND_SELF,    /* `self#name`, which may be private */
    OBJECT_SEND_ANCESTOR /* the method `name` as `ancestor` defines it, applied to self */
} TypedObjectExprKind;

struct TypedObjectExpr {
    TypedObjectExprKind kind;
    /* The literal, or the enclosing object that is meant, which need not be the innermost. */
    const TypedObject *object;
    const Name *name;
    union {
        struct {
            TypedModule *address;
            bool has_parameters;
        } instantiated;
        TypedExpr *value;
        TypedOverrideList overrides;
        const TypedMember *ancestor; /* a MEMBER_INHERIT */
    };
};

/* As typed_module_visit. */
void typed_class_visit(const TypedClass *body, const ModuleVisitor *visitor);
void typed_object_visit(const TypedObjectExpr *object, const ModuleVisitor *visitor);

bool object_is_nonexpansive(const TypedObjectExpr *object);

#endif
