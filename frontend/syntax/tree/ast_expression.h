/* The syntax of patterns and expressions. The parser expands these forms:
 *
 *     a + b, -a, !a               applications of "+", "~-" and "!"; -1 is a constant
 *     a.(i), s.[i], a.(i) <- v    applications of Array.get, String.get and Array.set
 *     a.%(i), a.%(i; j) <- v      applications of ".%()" and ".%(;..)<-", the latter to an array
 *     a :: b                      the constructor "::" on a pair
 *     {x}, ~x, {< x >}, let* x    {x = x}, ~x:x, {< x = x >}, let* x = x
 *     fun p q : t -> e            fun p -> fun q -> (e : t)
 *     let f p : t = e             let f = fun p -> (e : t)
 *     let x : t = e               let (x : t) = (e : t)
 *     let x : 'a. t = e           let (x : 'a. t) = e
 *     let x : type a. t = e       let (x : 'a. t, with 'a for a) = fun (type a) -> (e : t)
 *     M.(e), M.[e], M.{f = e}     a block that opens M
 *     (module M : S)              ((module M) : (module S)), as an expression or a pattern */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_EXPRESSION_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_EXPRESSION_H

#include "frontend/syntax/tree/ast_common.h"
#include "frontend/syntax/tree/ast_type.h"

typedef struct {
    AstPath *field;
    AstPattern *pattern;
} AstFieldPattern;

typedef VECTOR(AstFieldPattern) AstFieldPatternList;

typedef enum {
    AST_PATTERN_ANY,
    AST_PATTERN_VARIABLE,
    AST_PATTERN_ALIAS,
    AST_PATTERN_CONSTANT,
    AST_PATTERN_RANGE,
    AST_PATTERN_TUPLE,     /* items */
    AST_PATTERN_LIST,      /* items, at least one: [] is a constructor */
    AST_PATTERN_ARRAY,     /* items */
    AST_PATTERN_OR,        /* items, at least two */
    AST_PATTERN_CONSTRUCT, /* `C (type existentials) argument` */
    AST_PATTERN_VARIANT,
    AST_PATTERN_RECORD,
    AST_PATTERN_CONSTRAINT,
    AST_PATTERN_TYPE,      /* `#path` */
    AST_PATTERN_LAZY,      /* inner */
    AST_PATTERN_EXCEPTION, /* inner */
    AST_PATTERN_EFFECT,
    AST_PATTERN_UNPACK, /* `(module M)` */
    AST_PATTERN_OPEN,
    AST_PATTERN_EXTENSION
} AstPatternKind;

struct AstPattern {
    AstPatternKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        AstName variable;
        struct {
            AstPattern *pattern;
            AstName name;
        } alias;
        AstConstant constant;
        struct {
            AstConstant low, high;
        } range; /* of any kinds, in any order */
        struct {
            AstPatternList items;
            const NameList *labels; /* of a tuple: see label.h */
            bool is_partial;        /* a tuple that ends in `..` */
        };
        struct {
            AstPath *path;
            AstPattern *argument; /* may be NULL */
            AstNameList existentials;
        } construct;
        struct {
            AstName tag;
            AstPattern *argument; /* may be NULL */
        } variant;
        struct {
            AstFieldPatternList fields;
            bool is_open;
        } record;
        struct {
            AstPattern *pattern;
            AstType *type;
        } constraint;
        AstPath *type;
        AstPattern *inner;
        struct {
            AstPattern *pattern, *continuation;
        } effect; /* only as a case's whole pattern */
        AstName unpack;
        struct {
            AstPath *path;
            AstPattern *pattern;
        } open;
        AstAttribute *extension;
    };
};

typedef struct {
    AstPattern *pattern;
    AstExpr *guard; /* may be NULL */
    AstExpr *body;  /* AST_EXPR_UNREACHABLE in a refutation case */
} AstCase;

typedef VECTOR(AstCase) AstCaseList;

typedef struct {
    Span span;
    AstAttributeList attributes; /* of both `let[@a] p = e` and `let p = e [@@a]` */
    AstPattern *pattern;
    AstExpr *value;
    AstName binder; /* "let*" or "and*" in an AST_EXPR_LET_OPERATOR; else absent */
} AstBinding;

typedef VECTOR(AstBinding *) AstBindingList;

typedef struct AstLet {
    bool is_recursive;
    AstBindingList bindings;
} AstLet;

typedef struct {
    AstModule *module;
    bool is_override; /* `open!` */
} AstOpen;

typedef struct {
    AstName name; /* absent for `_` */
    Span span;
    AstAttributeList attributes;
    AstModule *module;   /* NULL in a signature. `module M : S = E` holds the constraint (E : S). */
    AstModuleType *type; /* NULL in a structure or an expression */
} AstModuleBinding;

typedef enum {
    AST_STATEMENT_EVALUATE,  /* expr; */
    AST_STATEMENT_LET,       /* let ... in */
    AST_STATEMENT_MODULE,    /* let module ... in */
    AST_STATEMENT_EXCEPTION, /* let exception ... in */
    AST_STATEMENT_OPEN       /* let open ... in */
} AstStatementKind;

/* One step of a block. What it binds is in scope for the rest of the block. */
typedef struct {
    AstStatementKind kind;
    Span span; /* from its start to the end of the block */
    union {
        AstExpr *expr;
        AstLet let;
        AstModuleBinding *module;
        AstConstructorDeclaration *exception;
        AstOpen open;
    };
} AstStatement;

typedef VECTOR(AstStatement *) AstStatementList;

typedef struct {
    ArgumentLabel label;
    AstExpr *value;
} AstArgument;

typedef VECTOR(AstArgument) AstArgumentList;

/* `p`, `~label:p`, `?label:p` or `?label:(p = default_value)`. */
typedef struct {
    ArgumentLabel label;
    AstPattern *pattern;
    AstExpr *default_value; /* may be NULL */
} AstParameter;

/* `field = value` in a record, or in `{< ... >}`, where the path is a plain name. */
typedef struct {
    AstPath *field;
    AstExpr *value;
} AstFieldValue;

typedef VECTOR(AstFieldValue) AstFieldValueList;

typedef enum {
    AST_EXPR_VARIABLE, /* path */
    AST_EXPR_CONSTANT,
    AST_EXPR_BLOCK, /* a whole run of `let ... in` and `;`, with at least one statement */
    AST_EXPR_LET_OPERATOR,
    AST_EXPR_FUN,
    AST_EXPR_FUNCTION, /* cases */
    AST_EXPR_NEW_TYPE, /* fun (type name) -> body */
    AST_EXPR_APPLY,
    AST_EXPR_MATCH,
    AST_EXPR_TRY,   /* match */
    AST_EXPR_TUPLE, /* items */
    AST_EXPR_LIST,  /* items, at least one: [] is a constructor */
    AST_EXPR_ARRAY, /* items */
    AST_EXPR_CONSTRUCT,
    AST_EXPR_VARIANT,
    AST_EXPR_RECORD,
    AST_EXPR_FIELD,
    AST_EXPR_SET_FIELD, /* field */
    AST_EXPR_IF,        /* branch */
    AST_EXPR_WHILE,
    AST_EXPR_FOR,
    AST_EXPR_CONSTRAINT,
    AST_EXPR_COERCE,
    AST_EXPR_ASSERT, /* inner */
    AST_EXPR_LAZY,   /* inner */
    AST_EXPR_PACK,
    AST_EXPR_OBJECT,
    AST_EXPR_NEW, /* path */
    AST_EXPR_SEND,
    AST_EXPR_SET_VARIABLE, /* name <- value */
    AST_EXPR_OVERRIDE,     /* {< ... >} */
    AST_EXPR_UNREACHABLE,
    AST_EXPR_EXTENSION
} AstExprKind;

struct AstExpr {
    AstExprKind kind;
    Span span;
    AstAttributeList attributes;
    union {
        AstPath *path;
        AstConstant constant;
        struct {
            AstStatementList statements;
            AstExpr *result;
        } block;
        struct {
            AstBindingList bindings;
            AstExpr *body;
        } let_operator;
        struct {
            AstParameter parameter;
            AstExpr *body;
            Span parameter_span; /* nowhere in a preprocessor's tree */
        } fun;
        AstCaseList cases;
        struct {
            AstName name;
            AstExpr *body;
        } new_type;
        struct {
            AstExpr *callee;
            AstArgumentList args;
        } apply;
        struct {
            AstExpr *subject;
            AstCaseList cases;
        } match;
        struct {
            AstExprList items;
            const NameList *labels; /* of a tuple: see label.h */
        };
        struct {
            AstPath *path;
            AstExpr *argument; /* may be NULL */
        } construct;
        struct {
            AstName tag;
            AstExpr *argument; /* may be NULL */
        } variant;
        struct {
            AstExpr *base; /* may be NULL */
            AstFieldValueList fields;
        } record;
        struct {
            AstExpr *record;
            AstPath *path;
            AstExpr *value; /* only when it is set */
        } field;
        struct {
            AstExpr *condition, *then;
            AstExpr *otherwise; /* may be NULL */
        } branch;
        struct {
            AstExpr *condition, *body;
        } while_loop;
        struct {
            AstPattern *index; /* a variable or `_` */
            AstExpr *first, *last, *body;
            bool is_downward;
        } for_loop;
        struct {
            AstExpr *expr;
            AstType *type;
        } constraint;
        struct {
            AstExpr *expr;
            AstType *from; /* may be NULL */
            AstType *to;
        } coerce;
        AstExpr *inner;
        AstModule *pack;
        AstClassBody *object;
        struct {
            AstExpr *object;
            AstName method;
        } send;
        struct {
            AstName name;
            AstExpr *value;
        } set_variable;
        AstFieldValueList override;
        AstAttribute *extension;
    };
    bool ends_parameters; /* it follows the `=` or `->` of a function, and is no bare `function` */
};

#endif
