/* The syntax of classes and class types. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_CLASS_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_CLASS_H

#include "frontend/syntax/tree/ast_common.h"
#include "frontend/syntax/tree/ast_expression.h"
#include "frontend/syntax/tree/ast_type.h"

typedef struct AstClass AstClass;
typedef struct AstClassType AstClassType;

typedef enum {
    AST_MEMBER_INHERIT,
    AST_MEMBER_VALUE,
    AST_MEMBER_METHOD,
    AST_MEMBER_CONSTRAINT,
    AST_MEMBER_INITIALIZER,
    AST_MEMBER_ATTRIBUTE,
    AST_MEMBER_EXTENSION
} AstMemberKind;

/* An instance variable or a method. `method m p = e` holds `fun p -> e`, and `method m : type a. t`
 * is expanded as in a `let`. */
typedef struct {
    AstName name;
    bool is_mutable, is_private, is_virtual, is_override;
    AstType *type;  /* NULL for a concrete `val` of a class, and a method with no `: t` */
    AstExpr *value; /* NULL if virtual, or in a class type */
} AstSlot;

/* A member of `object ... end`, in a class or in a class type. */
typedef struct {
    AstMemberKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        struct {
            AstClass *parent;          /* NULL in a class type */
            AstClassType *parent_type; /* NULL in a class */
            AstName alias;             /* may be absent */
            bool is_override;
        } inherit;
        AstSlot slot; /* a value or a method */
        AstTypeConstraint constraint;
        AstExpr *initializer;
        AstAttribute *attribute; /* an attribute or an extension */
    };
} AstMember;

typedef VECTOR(AstMember *) AstMemberList;

struct AstClassBody {
    Span span;
    AstPattern *self; /* `_` when none is written */
    AstMemberList members;
};

typedef enum {
    AST_CLASS_PATH,
    AST_CLASS_OBJECT,
    AST_CLASS_FUN,
    AST_CLASS_APPLY,
    AST_CLASS_LET,
    AST_CLASS_CONSTRAINT,
    AST_CLASS_OPEN,
    AST_CLASS_EXTENSION
} AstClassKind;

struct AstClass {
    AstClassKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        struct {
            AstPath *path;
            AstTypeList args;
        } path;
        AstClassBody *object;
        struct {
            AstParameter parameter;
            AstClass *body;
        } fun;
        struct {
            AstClass *callee;
            AstArgumentList args;
        } apply;
        struct {
            AstLet let;
            AstClass *body;
        } let;
        struct {
            AstClass *body;
            AstClassType *type;
        } constraint;
        struct {
            AstPath *path;
            AstClass *body;
        } open;
        AstAttribute *extension;
    };
};

typedef enum {
    AST_CLASS_TYPE_PATH,
    AST_CLASS_TYPE_OBJECT,
    AST_CLASS_TYPE_ARROW,
    AST_CLASS_TYPE_OPEN,
    AST_CLASS_TYPE_EXTENSION
} AstClassTypeKind;

struct AstClassType {
    AstClassTypeKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        struct {
            AstPath *path;
            AstTypeList args;
        } path;
        struct {
            AstType *self; /* `_` when none is written */
            AstMemberList members;
        } object;
        struct {
            ArgumentLabel label;
            AstType *parameter;
            AstClassType *result;
        } arrow;
        struct {
            AstPath *path;
            AstClassType *body;
        } open;
        AstAttribute *extension;
    };
};

/* `class c = body`, `class c : type` or `class type c = type`. */
typedef struct {
    AstName name;
    Span span;
    AstAttributeList attributes;
    bool is_virtual;
    AstTypeParameterList parameters;
    AstClass *body;     /* with its parameters and constraint; NULL in the last two forms */
    AstClassType *type; /* NULL in the first form */
} AstClassDeclaration;

typedef VECTOR(AstClassDeclaration *) AstClassDeclarationList;

#endif
