/* Core: the small untyped language that both front ends produce, and that the interpreter and the
 * compiler both consume. A whole program is one closed expression.
 *
 * Operands are evaluated from right to left, and the callee before them. A module is an immutable
 * block and a functor is a function. Every variable is bound exactly once, except that the two
 * sides of an or-pattern bind the same ones, and none is ever assigned. */
#ifndef MLCC_CORE_CORE_H
#define MLCC_CORE_CORE_H

#include <stdbool.h>
#include <stdint.h>

#include "frontend/core/primitive.h"
#include "support/name.h"
#include "support/source.h"
#include "support/vector.h"

typedef struct Core Core;
typedef struct CorePattern CorePattern;
typedef VECTOR(Core *) CoreList;
typedef VECTOR(CorePattern *) CorePatternList;

/* What the type of a variable says of its values, where it is bound. */
typedef enum {
    HOLDS_ANYTHING,
    HOLDS_NO_FLOAT,
    HOLDS_INT, /* always immediate */
    HOLDS_FLOAT
} Holds;

/* A variable is identified by its address. */
typedef struct {
    const Name *name;
    const Core *bound; /* what a `let` binds it to, or NULL; only a hint, for elaboration */
    Holds holds;
    bool is_root; /* bound at the top level of the program's own units, so its value never dies */
    bool is_structure; /* the block of a module, whose members have variables of their own */
} CoreVar;

typedef VECTOR(CoreVar *) CoreVarList;

typedef enum {
    CONSTANT_INT, /* also characters, booleans and constant constructors */
    CONSTANT_FLOAT,
    CONSTANT_STRING,
    CONSTANT_INT32,
    CONSTANT_INT64,
    CONSTANT_NATIVEINT,
    CONSTANT_EXCEPTION /* `integer` is an ml_predefined_exception */
} ConstantKind;

typedef struct {
    ConstantKind kind;
    union {
        int64_t integer;
        double real;
        const Name *string;
    };
} Constant;

/* What the types say of a field. */
typedef enum {
    FIELD_VALUE,
    FIELD_INT,  /* always immediate */
    FIELD_FLOAT /* unboxed, in a block of ML_FLOAT_ARRAY_TAG */
} FieldKind;

typedef struct {
    int index;
    FieldKind kind;
    bool is_mutable;
} Field;

/* How the elements of an array are held. */
typedef enum { ARRAY_UNKNOWN, ARRAY_VALUES, ARRAY_INTS, ARRAY_FLOATS } ArrayKind;

typedef struct {
    Field field;
    CorePattern *pattern;
} CoreFieldPattern;

typedef VECTOR(CoreFieldPattern) CoreFieldPatternList;

typedef enum {
    MATCH_ANY,
    MATCH_BIND,     /* binds the value, which must also match `inner` */
    MATCH_CONSTANT, /* a literal, but not a constructor */
    MATCH_RANGE,    /* integers, both ends included */
    MATCH_FIELDS,   /* a block of known shape; the fields are in order of index, some left out */
    MATCH_CONSTRUCTOR,
    MATCH_VARIANT,
    MATCH_EXTENSION,
    MATCH_ARRAY,
    MATCH_LAZY,
    MATCH_OR
} CorePatternKind;

/* The `payload` of a constructor, a variant or an extension is NULL when it has no argument.
 * Otherwise it is matched against the same block, usually by MATCH_FIELDS. The arguments of a
 * constructor start at field 0; a variant has its hash there, and an extension its constructor. */
struct CorePattern {
    CorePatternKind kind;
    union {
        struct {
            CoreVar *var;
            CorePattern *inner;
        } bind;
        Constant constant;
        struct {
            int64_t low, high;
        } range;
        CoreFieldPatternList fields;
        /* The counts are those of the type's constructors without and with arguments. */
        struct {
            int tag, constant_count, block_count;
            CorePattern *payload;
        } constructor;
        struct {
            int64_t hash;
            CorePattern *payload;
        } variant;
        /* `constructor` is a constant, a variable or a chain of immutable fields from one. */
        struct {
            Core *constructor;
            CorePattern *payload;
        } extension;
        struct {
            ArrayKind kind;
            CorePatternList items;
        } array;
        /* `force` is the function that forces a lazy value, in the same forms. */
        struct {
            Core *force;
            CorePattern *inner;
        } lazy;
        struct {
            CorePattern *left, *right;
        } either;
    };
};

typedef struct {
    CorePattern *pattern;
    CoreVar *continuation; /* only in an effect case; the guard cannot see it */
    Core *guard;           /* or NULL */
    Core *body;
} CoreCase;

typedef VECTOR(CoreCase) CoreCaseList;

typedef struct {
    CoreVar *var;
    Core *bound;
} CoreDefinition;

typedef VECTOR(CoreDefinition) CoreDefinitionList;

typedef enum {
    STEP_LET,       /* with no `var`, the value is discarded */
    STEP_FUNCTIONS, /* mutually recursive; each `bound` is a CORE_FUNCTION */
    STEP_MATCH      /* binds a pattern; `otherwise` never returns, and is NULL if it cannot fail */
} CoreStepKind;

typedef struct {
    CoreStepKind kind;
    union {
        CoreDefinition let;
        CoreDefinitionList functions;
        struct {
            CorePattern *pattern;
            Core *bound, *otherwise;
        } match;
    };
} CoreStep;

typedef VECTOR(CoreStep) CoreStepList;

typedef enum {
    INLINE_DEFAULT,
    INLINE_ALWAYS, /* [@inline] */
    INLINE_NEVER,  /* [@inline never] */
    INLINE_FUNCTOR
} InlineHint;

/* A C function of the user's, written against OCaml's C interface. */
typedef struct {
    const Name *symbol;
    VECTOR(OperandKind) arguments; /* KIND_VALUE unless [@unboxed] or [@untagged] */
    OperandKind result;
    bool is_noalloc;
} External;

typedef enum {
    CORE_VARIABLE,
    CORE_CONSTANT,
    CORE_FUNCTION, /* curried: it runs when it has all its parameters, at least one */
    CORE_APPLY,    /* to any number of arguments but zero, whatever the callee's arity */
    CORE_SEQUENCE, /* a run of `let` and `;`, held flat so that no pass recurses along it */
    CORE_PRIMITIVE,
    CORE_EXTERNAL,
    CORE_BLOCK, /* of ML_FLOAT_ARRAY_TAG, it holds its fields unboxed */
    CORE_FIELD,
    CORE_SET_FIELD, /* gives unit */
    CORE_IF,
    CORE_MATCH,
    CORE_WHILE,
    CORE_FOR /* evaluates `first`, then `last` */
} CoreKind;

struct Core {
    CoreKind kind;
    Span span;
    union {
        CoreVar *variable;
        Constant constant;
        struct {
            const Name *name;
            CoreVarList params;
            Core *body;
            InlineHint hint;
        } function;
        struct {
            Core *callee;
            CoreList args;
        } apply;
        struct {
            CoreStepList steps;
            Core *result;
        } sequence;
        struct {
            Primitive op;
            CoreList args;
        } primitive;
        struct {
            const External *callee;
            CoreList args;
        } external;
        struct {
            int tag;
            bool is_mutable;
            CoreList fields;
        } block;
        struct {
            Core *block;
            Field field;
            Core *content; /* if set */
        } field;
        struct {
            Core *condition, *then, *otherwise;
        } branch;
        /* The first case that matches is taken. One of `values` always does: elaboration adds the
         * case that raises Match_failure. An exception or an effect of the subject that matches no
         * case passes outwards. `try` is a match whose one value case is the identity. */
        struct {
            Core *subject;
            CoreCaseList values, exceptions, effects;
        } match;
        struct {
            Core *condition, *body;
        } loop;
        struct {
            CoreVar *index;
            Core *first, *last, *body;
            bool downward;
        } count;
    };
};

#endif
