/* The syntax of modules, module types, structures and signatures. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_MODULE_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_MODULE_H

#include "frontend/syntax/tree/ast_class.h"
#include "frontend/syntax/tree/ast_common.h"
#include "frontend/syntax/tree/ast_expression.h"
#include "frontend/syntax/tree/ast_type.h"

/* `(name : type)`, or `()`, which has no type. */
typedef struct {
    AstName name; /* absent for `_`, for `()` and in `S -> T` */
    AstModuleType *type;
} AstFunctorParameter;

typedef enum {
    AST_MODULE_PATH,
    AST_MODULE_STRUCTURE,
    AST_MODULE_FUNCTOR,
    AST_MODULE_APPLY,
    AST_MODULE_CONSTRAINT,
    AST_MODULE_UNPACK, /* `(val e : S)` holds (e : (module S)) */
    AST_MODULE_EXTENSION
} AstModuleKind;

struct AstModule {
    AstModuleKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        AstPath *path;
        AstItemList structure;
        struct {
            AstFunctorParameter parameter;
            AstModule *body;
        } functor;
        struct {
            AstModule *callee, *argument;
        } apply; /* F () passes an empty structure */
        struct {
            AstModule *module;
            AstModuleType *type;
        } constraint;
        AstExpr *unpack;
        AstAttribute *extension;
    };
};

typedef enum { AST_WITH_TYPE, AST_WITH_MODULE, AST_WITH_MODULE_TYPE } AstWithKind;

typedef struct {
    AstWithKind kind;
    Span span;
    AstPath *path;
    bool is_substitution; /* `:=` */
    union {
        AstTypeDeclaration *type; /* named as the last part of the path */
        AstPath *module;
        AstModuleType *module_type;
    };
} AstWith;

typedef VECTOR(AstWith *) AstWithList;

typedef enum {
    AST_MODULE_TYPE_PATH,
    AST_MODULE_TYPE_ALIAS, /* the path of `module M = path` in a signature */
    AST_MODULE_TYPE_SIGNATURE,
    AST_MODULE_TYPE_FUNCTOR,
    AST_MODULE_TYPE_WITH,
    AST_MODULE_TYPE_OF,
    AST_MODULE_TYPE_EXTENSION
} AstModuleTypeKind;

struct AstModuleType {
    AstModuleTypeKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        AstPath *path;
        AstItemList signature;
        struct {
            AstFunctorParameter parameter;
            AstModuleType *result;
        } functor;
        struct {
            AstModuleType *base;
            AstWithList constraints;
        } with;
        AstModule *of;
        AstAttribute *extension;
    };
};

typedef VECTOR(AstModuleBinding *) AstModuleBindingList;

/* `val name : type` or `external name : type = primitives`. */
typedef struct {
    AstName name;
    AstType *type;
    NameList primitives; /* empty for `val` */
} AstValueDescription;

/* Structures and signatures share one kind of item. The parser keeps each to its own forms. */
typedef enum {
    /* In structures only. */
    AST_ITEM_EVALUATE,
    AST_ITEM_LET,
    AST_ITEM_INCLUDE,
    /* In signatures only. */
    AST_ITEM_VALUE,
    AST_ITEM_INCLUDE_TYPE,
    AST_ITEM_TYPE_SUBSTITUTION,        /* types: `type t := ...` */
    AST_ITEM_MODULE_SUBSTITUTION,      /* module, whose type is an alias: `module M := path` */
    AST_ITEM_MODULE_TYPE_SUBSTITUTION, /* module_type: `module type S := ...` */
    /* In both. */
    AST_ITEM_EXTERNAL, /* value */
    AST_ITEM_TYPE,     /* types */
    AST_ITEM_TYPE_EXTENSION,
    AST_ITEM_EXCEPTION,
    AST_ITEM_MODULE,
    AST_ITEM_RECURSIVE_MODULES,
    AST_ITEM_MODULE_TYPE,
    AST_ITEM_OPEN,       /* of a path, in a signature */
    AST_ITEM_CLASS,      /* classes */
    AST_ITEM_CLASS_TYPE, /* classes */
    AST_ITEM_ATTRIBUTE,
    AST_ITEM_EXTENSION /* attribute */
} AstItemKind;

struct AstItem {
    AstItemKind kind;
    Span span;
    AstAttributeList attributes; /* those that no binding or declaration inside it holds */
    union {
        AstExpr *expr;
        AstLet let;
        AstModule *include;
        AstModuleType *include_type;
        AstValueDescription value;
        struct {
            bool is_recursive; /* not `nonrec` */
            AstTypeDeclarationList declarations;
        } types;
        AstTypeExtension *type_extension;
        AstConstructorDeclaration *exception;
        AstModuleBinding *module;
        AstModuleBindingList recursive_modules;
        struct {
            AstName name;
            AstModuleType *type; /* NULL if abstract */
        } module_type;
        AstOpen open;
        AstClassDeclarationList classes;
        AstAttribute *attribute;
    };
};

#endif
