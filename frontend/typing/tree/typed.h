/* The typed tree of patterns and expressions: names are resolved, arguments are matched with
 * parameters, and annotations are gone. Runs of `let` and `;` and list literals stay flat. Read a
 * node's `type` in its `env`, once the whole unit is typed. */
#ifndef MLCC_TYPING_TREE_TYPED_H
#define MLCC_TYPING_TREE_TYPED_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/typing/environment/env.h"

typedef struct TypedPattern TypedPattern;
typedef struct TypedExpr TypedExpr;
typedef struct TypedModule TypedModule;         /* see typed_module.h */
typedef struct TypedObjectExpr TypedObjectExpr; /* see typed_object.h */
typedef VECTOR(TypedPattern *) TypedPatternList;
typedef VECTOR(TypedExpr *) TypedExprList;

typedef struct {
    const Label *label;
    TypedPattern *pattern;
} TypedFieldPattern;

typedef VECTOR(TypedFieldPattern) TypedFieldPatternList;

typedef enum {
    PATTERN_ANY,
    PATTERN_BIND, /* a variable, an alias, or the module of `(module M)` */
    PATTERN_CONSTANT,
    PATTERN_RANGE, /* of characters; low <= high */
    PATTERN_TUPLE, /* items */
    PATTERN_LIST,  /* items, at least one */
    PATTERN_ARRAY, /* items */
    PATTERN_OR,    /* items, at least two, which bind the same Idents */
    PATTERN_CONSTRUCT,
    PATTERN_VARIANT,
    PATTERN_RECORD, /* fields, in order of position; some may be left out */
    PATTERN_LAZY    /* inner */
} TypedPatternKind;

struct TypedPattern {
    TypedPatternKind kind;
    Span span;
    Type *type;
    const Env *env; /* without the equations that this pattern teaches */
    union {
        struct {
            Ident *ident;
            TypedPattern *inner; /* NULL unless it is an alias */
            Span name_span;
            bool is_module, is_annotated;
        } bind;
        AstConstant constant;
        struct {
            int low, high;
        } range;
        struct {
            TypedPatternList items;
            const NameList
                *labels; /* of a tuple, whose items are complete and in the order of its type */
        };
        struct {
            const Constructor *constructor;
            TypedPatternList args; /* as many as the constructor has */
        } construct;
        struct {
            const Name *tag;
            TypedPattern *argument; /* may be NULL */
        } variant;
        TypedFieldPatternList fields;
        TypedPattern *inner;
    };
};

/* `P | exception Q -> e` gives a value case and an exception case with the same guard and body,
 * whose patterns bind the same Idents. */
typedef struct {
    TypedPattern *pattern;
    Ident *continuation; /* of an effect case; NULL if it is `_` */
    TypedExpr *guard;    /* may be NULL */
    TypedExpr *body;     /* EXPR_UNREACHABLE in a refutation case */
} TypedCase;

typedef VECTOR(TypedCase) TypedCaseList;

/* How a binding is written, which decides what `let rec` knows of its value. */
typedef enum {
    BINDING_PATTERN,
    BINDING_NAME, /* `let x` or `let x : t`, but not `let (x : t)` */
    BINDING_MATCH /* a single local one with a constructor, which is a match of one case */
} BindingForm;

typedef struct {
    Span span;
    AstAttributeList attributes;
    TypedPattern *pattern; /* under `let rec`, a PATTERN_BIND with no inner pattern */
    TypedExpr *value;
    BindingForm form;
} TypedBinding;

typedef VECTOR(TypedBinding) TypedBindingList;

typedef struct {
    bool is_recursive;
    TypedBindingList bindings;
} TypedLet;

/* The definition of an exception, or of a constructor of an extensible type. */
typedef struct {
    Ident *ident;
    const ExtensionDecl *decl;
    const Path *rebinds; /* NULL if the constructor is new */
    const Env *env;      /* where `rebinds` is read */
} TypedExtension;

typedef VECTOR(TypedExtension *) TypedExtensionList;

typedef enum {
    STATEMENT_EVALUATE,
    STATEMENT_LET,
    STATEMENT_MODULE, /* also `let open` of what is not a path; that of a path leaves nothing */
    STATEMENT_EXCEPTION
} TypedStatementKind;

typedef struct {
    TypedStatementKind kind;
    Span span;
    union {
        TypedExpr *expr;
        TypedLet let;
        struct {
            Ident *ident;
            TypedModule *module;
        } module;
        TypedExtension *exception;
    };
} TypedStatement;

typedef VECTOR(TypedStatement) TypedStatementList;

/* Arguments stand in the order of the callee's parameters. That of an optional parameter is an
 * option already. */
typedef struct {
    ArgumentLabel label;
    TypedExpr *value; /* NULL if it is omitted: the application is then a function of it */
} TypedArgument;

typedef VECTOR(TypedArgument) TypedArgumentList;

typedef struct {
    const Label *label;
    TypedExpr *value; /* NULL if it is kept from the base */
} TypedField;

typedef VECTOR(TypedField) TypedFieldList;

/* Binding operators become applications of them, to functions. */
typedef enum {
    EXPR_VARIABLE,
    EXPR_CONSTANT,
    EXPR_FORMAT,   /* a string literal of a format type, held in `constant` */
    EXPR_BLOCK,    /* with no statement, it gives its result another type */
    EXPR_FUNCTION, /* of one parameter */
    EXPR_APPLY,
    EXPR_MATCH, /* `try` has no value case */
    EXPR_TUPLE, /* items */
    EXPR_LIST,  /* items, at least one */
    EXPR_ARRAY, /* items */
    EXPR_CONSTRUCT,
    EXPR_VARIANT,
    EXPR_RECORD,
    EXPR_FIELD,
    EXPR_SET_FIELD, /* field */
    EXPR_IF,        /* branch */
    EXPR_WHILE,
    EXPR_FOR,
    EXPR_ASSERT, /* inner */
    EXPR_LAZY,   /* inner */
    EXPR_PACK,
    EXPR_SEND,                  /* a public method of any object */
    EXPR_OBJECT,                /* every other form that concerns objects */
    EXPR_EXTENSION_CONSTRUCTOR, /* [%extension_constructor C], held in `construct` */
    EXPR_UNREACHABLE
} TypedExprKind;

typedef enum { EXPANSION_UNKNOWN, EXPANSION_NONE, EXPANSION_POSSIBLE } Expansiveness;

struct TypedExpr {
    TypedExprKind kind;
    bool is_annotated;
    Expansiveness expansiveness; /* what typed_is_nonexpansive remembers */
    Span span;     /* as in OCaml, it takes in a `fun (type a) ->` before the expression */
    Span own_span; /* without that */
    AstAttributeList attributes;
    Type *type;
    const Env *env;
    union {
        struct {
            const Path *path;
            const ValueDecl *decl;
        } variable;
        AstConstant constant;
        struct {
            TypedStatementList statements;
            TypedExpr *result;
            bool has_silent_statement; /* an `open` or an alias of a module, which runs nothing */
        } block;
        /* With a default, the parameter is an option, and the one case matches its content or
         * else the default. That happens once the parameters that follow directly have arrived. */
        struct {
            ArgumentLabel label;
            TypedExpr *default_value; /* may be NULL */
            TypedCaseList cases;
            Span parameter_span; /* or nowhere */
            bool is_last;        /* of the parameters that are written together */
        } function;
        struct {
            TypedExpr *callee;
            TypedArgumentList args;
        } apply;
        struct {
            TypedExpr *subject;
            TypedCaseList values, exceptions, effects;
            bool is_try;
        } match;
        TypedExprList items;
        struct {
            const Constructor *constructor;
            TypedExprList args;
        } construct;
        struct {
            const Name *tag;
            TypedExpr *argument; /* may be NULL */
        } variant;
        struct {
            TypedExpr *base;       /* may be NULL */
            TypedFieldList fields; /* all of them, in order of position */
        } record;
        struct {
            TypedExpr *record;
            const Label *label;
            TypedExpr *value; /* only when it is set */
        } field;
        struct {
            TypedExpr *condition, *then;
            TypedExpr *otherwise; /* may be NULL */
        } branch;
        struct {
            TypedExpr *condition, *body;
        } while_loop;
        struct {
            Ident *index;
            TypedExpr *first, *last, *body;
            bool is_downward;
        } for_loop;
        TypedExpr *inner;
        TypedModule *pack;
        struct {
            TypedExpr *object;
            const Name *method;
        } send;
        TypedObjectExpr *object;
    };
};

TypedExpr *typed_expr(TypedExprKind kind, Span span, Type *type, const Env *env);
TypedPattern *typed_pattern(TypedPatternKind kind, Span span, Type *type, const Env *env);

/* A use of a new variable that the source cannot name, and the pattern that binds it. */
TypedExpr *typed_temporary(const Env *env, const char *name, Span span, Type *type,
                           TypedPattern **binder);

/* Adds to an EXPR_BLOCK a `let` of such a variable, and gives its use. */
TypedExpr *typed_save(TypedExpr *block, TypedExpr *value);

/* Whether the expression is a variable declared as `external ... = "name"`. */
bool typed_is_primitive(const TypedExpr *expr, const char *name);

/* Calls `visit` on each pattern directly inside this one. */
void typed_pattern_each_child(TypedPattern *pattern, void (*visit)(TypedPattern *, void *),
                              void *context);

/* The PATTERN_BIND nodes, one for each Ident, from left to right. */
TypedPatternList typed_pattern_binders(TypedPattern *pattern);

/* Whether evaluating it creates no mutable state, so that its type may be generalised. */
bool typed_is_nonexpansive(const TypedExpr *expr);

/* The expression itself, without the annotations and the opens around it. */
const TypedExpr *without_empty_blocks(const TypedExpr *expr);

#endif
