/* The typed tree of modules: what a module does at run time.
 *
 * Signatures have done their work by now. Whatever is reached through a module is a chain of fields
 * from an identifier, `include` is a series of bindings, and the coercion to a signature is written
 * out as the block or the functor that it builds. Types, module types, class types, externals and
 * module aliases take no field and leave no item. */
#ifndef MLCC_TYPING_TREE_TYPED_MODULE_H
#define MLCC_TYPING_TREE_TYPED_MODULE_H

#include "frontend/typing/tree/typed.h"

typedef VECTOR(TypedModule *) TypedModuleList;
typedef struct TypedClass TypedClass; /* see typed_object.h */

/* What stands in for a recursive module, or for one of its fields, until it has been evaluated. */
typedef enum { SHAPE_FUNCTION, SHAPE_LAZY, SHAPE_CLASS, SHAPE_MODULE } ShapeKind;

typedef struct Shape {
    ShapeKind kind;
    VECTOR(const struct Shape *) fields; /* of a module */
} Shape;

/* A group of these runs in three rounds, each in order: allocate the modules that have a shape,
 * evaluate those that have none, then evaluate the former and update them in place. */
typedef struct {
    Ident *ident;
    Span span;          /* for Undefined_recursive_module */
    const Shape *shape; /* may be NULL */
    TypedModule *module;
} TypedRecursiveModule;

typedef VECTOR(TypedRecursiveModule) TypedRecursiveModuleList;

typedef struct {
    Ident *ident;
    Span span;
    bool is_virtual;
    TypedClass *body;
} TypedClassBinding;

typedef VECTOR(TypedClassBinding) TypedClassBindingList;

typedef enum {
    ITEM_EVALUATE,
    ITEM_LET,
    ITEM_EXTENSION,
    ITEM_BIND, /* a module, or a member of one that is included */
    ITEM_RECURSIVE_MODULES,
    ITEM_CLASSES,  /* each may use any of the group under `new`, and inherit from an earlier one */
    ITEM_ATTRIBUTE /* does nothing at run time */
} TypedItemKind;

typedef struct {
    TypedItemKind kind;
    Span span;
    union {
        TypedExpr *expr;
        TypedLet let;
        struct {
            TypedExtension *definition;
            const Name *full_name; /* as Printexc shows it */
        } extension;
        struct {
            Ident *ident;
            TypedModule *module;
        } bind;
        TypedRecursiveModuleList recursive_modules;
        TypedClassBindingList classes;
        const AstAttribute *attribute;
    };
} TypedItem;

typedef VECTOR(TypedItem) TypedItemList;

typedef enum {
    MODULE_VARIABLE,   /* a value, extension, module or class; a unit; a predefined exception */
    MODULE_FIELD,      /* of a block */
    MODULE_EXPRESSION, /* `(val e)`, or an external that a signature turns into a value */
    MODULE_BLOCK,      /* its fields have no effects */
    MODULE_SEQUENCE,   /* runs the items, then gives the result */
    MODULE_FUNCTOR,
    MODULE_APPLY /* a generative functor is applied to an empty block */
} TypedModuleKind;

struct TypedModule {
    TypedModuleKind kind;
    Span span;
    union {
        Ident *variable;
        struct {
            TypedModule *block;
            int position;
        } field;
        TypedExpr *expr;
        TypedModuleList fields;
        struct {
            TypedItemList items;
            TypedModule *result;
        } sequence;
        struct {
            Ident *parameter;
            TypedModule *body;
        } functor;
        struct {
            TypedModule *functor, *argument;
        } apply;
    };
};

/* Where to find a value that is no external, an extension constructor (SPACE_CONSTRUCTOR), a module
 * or a class: a MODULE_VARIABLE under any number of MODULE_FIELD. */
TypedModule *module_address(const Env *env, Namespace space, const Path *path);

TypedModule *typed_variable(Ident *ident);

/* The field itself, if the block is written out. */
TypedModule *typed_field(TypedModule *block, int position);

TypedModule *typed_block(Span span, TypedModuleList fields);
TypedModule *typed_sequence(Span span, TypedItemList items, TypedModule *result);
TypedModule *typed_functor(Span span, Ident *parameter, TypedModule *body);
TypedModule *typed_application(Span span, TypedModule *functor, TypedModule *argument);
TypedItem typed_bind(Span span, Ident *ident, TypedModule *module);

/* Adds to `items` what evaluates the module, and gives its value in a form that may be repeated. */
TypedModule *typed_module_share(TypeStore *store, TypedModule *module, TypedItemList *items);

/* Calls `expression` on each outermost expression of a module, its classes included, and `variable`
 * on each identifier that it uses outside them. */
typedef struct {
    void (*expression)(TypedExpr *expr, void *context);
    void (*variable)(Ident *ident, void *context);
    void *context;
    void (*let)(const TypedLet *let, void *context); /* sees each `let` first; may be NULL */
} ModuleVisitor;

void typed_module_visit(const TypedModule *module, const ModuleVisitor *visitor);
void typed_let_visit(const TypedLet *let, const ModuleVisitor *visitor);

/* Whether the module uses the identifier outside its expressions. */
bool typed_module_mentions(const TypedModule *module, const Ident *ident);

bool module_is_nonexpansive(const TypedModule *module);

#endif
