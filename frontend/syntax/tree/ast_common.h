/* The leaves of the syntax tree: names, labels, constants and attributes. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_COMMON_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_COMMON_H

#include <stdbool.h>
#include <stdint.h>

#include "frontend/syntax/tree/label.h"
#include "support/name.h"
#include "support/source.h"
#include "support/vector.h"

typedef struct AstType AstType;
typedef struct AstPattern AstPattern;
typedef struct AstExpr AstExpr;
typedef struct AstClassBody AstClassBody;
typedef struct AstModule AstModule;
typedef struct AstModuleType AstModuleType;
typedef struct AstItem AstItem;

typedef VECTOR(AstType *) AstTypeList;
typedef VECTOR(AstPattern *) AstPatternList;
typedef VECTOR(AstExpr *) AstExprList;
typedef VECTOR(AstItem *) AstItemList; /* a structure or a signature */

/* A name where it is written. Operators are bare ("+", "let*", ".%()<-", ".%(;..)"), the built-in
 * constructors are "()", "[]", "::", "true" and "false", and type variables and variant tags lose
 * their quote. `name` is NULL where the name is absent or is `_`. */
typedef struct {
    const Name *name;
    Span span;
} AstName;

typedef VECTOR(AstName) AstNameList;

typedef enum { AST_PATH_NAME, AST_PATH_DOT, AST_PATH_APPLY } AstPathKind;

/* `name`, `prefix.name` or `prefix(argument)`. */
typedef struct AstPath AstPath;
struct AstPath {
    AstPathKind kind;
    Span span;
    const Name *name;
    AstPath *prefix, *argument;
};

/* The path as it is written. */
const char *ast_path_text(const AstPath *path);

typedef enum {
    AST_CONSTANT_INT,
    AST_CONSTANT_INT32,
    AST_CONSTANT_INT64,
    AST_CONSTANT_NATIVEINT,
    AST_CONSTANT_CHAR,
    AST_CONSTANT_FLOAT,
    AST_CONSTANT_STRING
} AstConstantKind;

/* A literal with its sign. Integers are in range, and wrapped and sign-extended to their type. */
typedef struct {
    AstConstantKind kind;
    union {
        int64_t integer; /* the four kinds of integer, and a character's code */
        double real;
        const Name *string;
    };
    const char *fault; /* of a number that only a preprocessor could read; else NULL */
} AstConstant;

typedef enum {
    AST_PAYLOAD_STRUCTURE,
    AST_PAYLOAD_SIGNATURE,
    AST_PAYLOAD_TYPE,
    AST_PAYLOAD_PATTERN
} AstPayloadKind;

typedef struct {
    AstPayloadKind kind;
    AstItemList items; /* a structure or a signature */
    AstType *type;
    AstPattern *pattern;
    AstExpr *guard; /* may be NULL */
} AstPayload;

/* `[@name payload]` with any number of `@`, or the extension node `[%name payload]`. */
typedef struct {
    const Name *name; /* dotted, without a leading "ocaml." */
    Span span;
    AstItemList payload; /* empty when it is a signature, a type or a pattern */
    /* What only a preprocessor needs. A quoted extension `{%name|text|}` has no payload here. */
    AstName written_name;
    const AstPayload *whole_payload;
    bool is_infix; /* as in `let%name`, whose payload is the construct around it */
} AstAttribute;

typedef VECTOR(AstAttribute *) AstAttributeList;

/* The last attribute with this name, or NULL. */
const AstAttribute *ast_find_attribute(AstAttributeList attributes, const char *name);

/* The payload if it is one string or one identifier, as in [@inline never]. Else NULL. */
const Name *ast_attribute_word(const AstAttribute *attribute);

/* A [@@deriving] within the span that no preprocessor has acted on, or else nowhere. */
Span ast_ignored_deriving(Span declaration);

/* Adds to the current error the way to run a preprocessor. */
void ast_hint_preprocessor(void);

/* Reports the error that a preprocessor left as [%ocaml.error], or else that the extension node
 * needs a preprocessor, and exits. */
_Noreturn void ast_reject_extension(const AstAttribute *extension);

#endif
