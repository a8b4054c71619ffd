/* The syntax of type expressions and of type declarations. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_TYPE_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_TYPE_H

#include "frontend/syntax/tree/ast_common.h"

/* `name : type` in an object type, or an inherited type, which has no name. */
typedef struct {
    AstName name;
    AstType *type;
    Span span;
    AstAttributeList attributes;
} AstObjectField;

typedef VECTOR(AstObjectField) AstObjectFieldList;

/* `Tag of t1 & t2` in a polymorphic variant type, or an inherited type, which has no tag and is
 * the only one of `types`. */
typedef struct {
    AstName tag;
    bool is_constant; /* the tag may stand alone: there is no `of`, or it is `of & t` */
    AstTypeList types;
    Span span;
    AstAttributeList attributes;
} AstRowField;

typedef VECTOR(AstRowField) AstRowFieldList;

typedef enum {
    AST_ROW_EXACT,    /* [ ... ] */
    AST_ROW_AT_LEAST, /* [> ... ] */
    AST_ROW_AT_MOST   /* [< ... > present ] */
} AstRowKind;

/* `type path = type` in a package type. */
typedef struct {
    AstPath *path;
    AstType *type;
} AstPackageConstraint;

typedef VECTOR(AstPackageConstraint) AstPackageConstraintList;

typedef enum {
    AST_TYPE_ANY,
    AST_TYPE_VARIABLE,
    AST_TYPE_ARROW,
    AST_TYPE_TUPLE,
    AST_TYPE_CONSTRUCTOR,
    AST_TYPE_CLASS, /* `args #path`, held in `constructor` */
    AST_TYPE_OBJECT,
    AST_TYPE_VARIANT,
    AST_TYPE_ALIAS,
    AST_TYPE_POLY, /* has at least one variable */
    AST_TYPE_PACKAGE,
    AST_TYPE_OPEN, /* `path.(body)` */
    AST_TYPE_EXTENSION
} AstTypeKind;

struct AstType {
    AstTypeKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        const Name *variable;
        struct {
            ArgumentLabel label;
            AstType *parameter, *result;
        } arrow;
        struct {
            AstTypeList tuple;
            const NameList *labels; /* see label.h */
        };
        struct {
            AstPath *path;
            AstTypeList args;
        } constructor;
        struct {
            AstObjectFieldList fields;
            bool is_open;
        } object;
        struct {
            AstRowKind kind;
            AstRowFieldList fields;
            AstNameList present;
        } variant;
        struct {
            AstType *type;
            AstName variable;
        } alias;
        struct {
            AstNameList variables;
            AstType *body;
        } poly;
        struct {
            AstPath *path;
            AstPackageConstraintList constraints;
        } package;
        struct {
            AstPath *path;
            AstType *body;
        } open;
        AstAttribute *extension;
    };
};

/* Calls `visit` on each type that is written directly inside another. */
void ast_type_each_child(const AstType *type, void (*visit)(const AstType *child, void *context),
                         void *context);

typedef enum { AST_VARIANCE_NONE, AST_VARIANCE_PLUS, AST_VARIANCE_MINUS } AstVariance;

typedef struct {
    AstType *type; /* a variable or `_` */
    AstVariance variance;
    bool is_injective;
} AstTypeParameter;

typedef VECTOR(AstTypeParameter) AstTypeParameterList;

typedef struct {
    AstName name;
    Span span;
    AstAttributeList attributes;
    bool is_mutable;
    AstType *type;
} AstFieldDeclaration;

typedef VECTOR(AstFieldDeclaration *) AstFieldDeclarationList;

/* A constructor of a variant, of an extensible type, or an exception. */
typedef struct {
    AstName name;
    Span span;
    AstAttributeList attributes;
    AstNameList variables;          /* of `C : 'a 'b. ...` */
    AstTypeList args;               /* empty if there are `fields` */
    AstFieldDeclarationList fields; /* not empty for an inline record */
    AstType *result;                /* NULL unless it is declared as in a GADT */
    AstPath *rebinds;               /* NULL unless it is `exception E = F` or `type t += E = F` */
} AstConstructorDeclaration;

typedef VECTOR(AstConstructorDeclaration *) AstConstructorDeclarationList;

/* `constraint left = right` */
typedef struct {
    Span span;
    AstType *left, *right;
} AstTypeConstraint;

typedef VECTOR(AstTypeConstraint) AstTypeConstraintList;

typedef enum {
    AST_DECLARATION_ABSTRACT,
    AST_DECLARATION_VARIANT,
    AST_DECLARATION_RECORD,
    AST_DECLARATION_OPEN
} AstDeclarationKind;

typedef struct {
    AstDeclarationKind kind;
    AstName name;
    Span span;
    AstAttributeList attributes;
    AstTypeParameterList parameters;
    AstType *manifest; /* may be NULL */
    bool is_private;
    AstConstructorDeclarationList constructors;
    AstFieldDeclarationList fields;
    AstTypeConstraintList constraints;
} AstTypeDeclaration;

typedef VECTOR(AstTypeDeclaration *) AstTypeDeclarationList;

/* `type parameters path += constructors` */
typedef struct {
    AstPath *path;
    Span span;
    AstTypeParameterList parameters;
    bool is_private;
    AstConstructorDeclarationList constructors;
} AstTypeExtension;

#endif
