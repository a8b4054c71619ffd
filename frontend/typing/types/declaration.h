/* What a name can stand for: values, types, constructors, labels, modules and classes. Every type
 * in a declaration is generic, but for the weak variables of a value. */
#ifndef MLCC_TYPING_TYPES_DECLARATION_H
#define MLCC_TYPING_TYPES_DECLARATION_H

#include "frontend/typing/types/type.h"
#include "support/source.h"

/* Values. */

typedef enum { PASSED_BOXED, PASSED_UNBOXED, PASSED_UNTAGGED } Passing;

/* `external f : t = "name" "native_name"` */
typedef struct {
    const Name *name;
    const Name *native_name; /* may be NULL */
    int arity;
    bool is_noalloc;
    bool has_float_flag;       /* the old way to write [@@unboxed] [@@noalloc] */
    VECTOR(Passing) arguments; /* `arity` of them */
    Passing result;
} ExternalDecl;

/* Whether every argument, and the result, is passed as an ordinary value. */
bool external_is_boxed(const ExternalDecl *external);

typedef enum {
    VALUE_REGULAR,
    VALUE_EXTERNAL,
    VALUE_OF_OBJECT /* an instance variable, self or an ancestor */
} ValueKind;

typedef struct {
    ValueKind kind;
    Type *type;
    Span span;
    union {
        const ExternalDecl *external;
        struct ObjectValue *object;
    };
    /* Of a value of the library: how OCaml declares it, if that is as another external. A second
     * one is what 5.3 has. */
    VECTOR(const ExternalDecl *) counterparts;
} ValueDecl;

/* The external that it is to OCaml, or NULL. */
const ExternalDecl *value_as_external(const ValueDecl *decl);

/* Types. */

typedef struct {
    const Name *name;
    Span span;
    bool is_mutable;
    Type *type; /* a TYPE_POLY only if it binds variables */
    bool is_atomic;
} LabelDecl;

typedef VECTOR(LabelDecl) LabelDeclList;

typedef struct {
    const Name *name;
    Span span;
    TypeList args;
    LabelDeclList labels; /* not empty for an inline record, and then there are no `args` */
    Type *result;         /* NULL unless it is declared as in a GADT */
} ConstructorDecl;

typedef VECTOR(ConstructorDecl) ConstructorDeclList;

/* A set of these says how a type depends on a parameter. */
enum {
    VARIANCE_MAY_POSITIVE = 1,
    VARIANCE_MAY_NEGATIVE = 2,
    VARIANCE_INJECTIVE = 4, /* equal instances have equal arguments */
    /* Left of an arrow in an abbreviation, which the value restriction sees through. */
    VARIANCE_UNDER_PARAMETER = 8,
    VARIANCE_MAY_BE_WEAK = VARIANCE_MAY_NEGATIVE | VARIANCE_UNDER_PARAMETER,
    VARIANCE_UNKNOWN = VARIANCE_MAY_POSITIVE | VARIANCE_MAY_NEGATIVE,
    VARIANCE_COVARIANT = VARIANCE_MAY_POSITIVE | VARIANCE_INJECTIVE,
    VARIANCE_INVARIANT = VARIANCE_UNKNOWN | VARIANCE_INJECTIVE
};

typedef enum { DECL_ABSTRACT, DECL_RECORD, DECL_VARIANT, DECL_OPEN } TypeDeclKind;

typedef enum {
    RECORD_BOXED,
    RECORD_FLOATS,   /* every field is a float, held unboxed */
    RECORD_UNBOXED,  /* [@@unboxed]: it is its only field */
    RECORD_INLINE,   /* it is the block of its constructor, which gives the tag */
    RECORD_EXTENSION /* the same, but field 0 holds the constructor, so the fields start at 1 */
} RecordLayout;

typedef struct {
    TypeDeclKind kind;
    Span span;
    TypeList params;
    IntList variances; /* one for each parameter */
    Type *manifest;    /* may be NULL */
    bool is_private;
    bool is_unboxed;
    bool is_immediate;   /* every value is an integer */
    bool is_immediate64; /* an abstract type that promises so for 64-bit machines only */
    bool is_local;       /* existential or locally abstract, so a GADT case may equate it */
    bool is_rectype;     /* declared under -rectypes */
    int equation_scope;  /* above zero if the manifest is the equation of a GADT case */
    RecordLayout layout;
    int inline_tag;
    LabelDeclList labels;
    ConstructorDeclList constructors;
} TypeDecl;

/* An exception, or a constructor added to an extensible type. */
typedef struct {
    const Path *type_path;
    TypeList params;
    ConstructorDecl constructor;
    bool is_private;
} ExtensionDecl;

/* Constructors and labels, as expressions and patterns meet them. */

typedef enum {
    CONSTRUCTOR_CONSTANT, /* the integer `tag` */
    CONSTRUCTOR_BLOCK,    /* a block of `tag` */
    CONSTRUCTOR_UNBOXED,  /* its only argument */
    CONSTRUCTOR_EXTENSION /* made at run time, and found at `extension` */
} ConstructorKind;

typedef struct Constructor Constructor;
typedef VECTOR(const Constructor *) ConstructorList;

struct Constructor {
    ConstructorKind kind;
    const Name *name;
    Span span;
    Type *result;
    TypeList args; /* for an inline record, its one type: that record is the whole value */
    TypeList existentials;
    const TypeDecl *inline_record; /* or NULL */
    const Entry *inline_entry;     /* of that record's type */
    bool is_generalized;           /* declared as in a GADT */
    bool is_private;
    int tag, constant_count, block_count;
    int position;                    /* among `siblings` */
    const ConstructorList *siblings; /* all of its type, in order; NULL for an extension */
    const Path *extension;
    const ExtensionDecl *extension_decl;
};

typedef struct Label Label;
typedef VECTOR(const Label *) LabelList;

struct Label {
    const Name *name;
    Span span;
    Type *record, *type;
    bool is_mutable, is_atomic, is_private;
    int position; /* among `siblings` */
    RecordLayout layout;
    int tag; /* of the block */
    const LabelList *siblings;
};

/* An abstract type with fresh parameters, of which nothing is known. */
TypeDecl *type_decl_abstract(int arity, Span span);

/* A copy that is equal to the type at `path`, with the same parameters. */
TypeDecl *type_decl_with_manifest(const TypeDecl *decl, const Path *path);

/* The type of the one field or argument of an [@@unboxed] record or variant. */
Type *type_decl_unboxed_content(const TypeDecl *decl);

/* Empty unless the type is a variant, or a record. */
const ConstructorList *describe_constructors(const Path *path, const TypeDecl *decl);
const LabelList *describe_labels(const Path *path, const TypeDecl *decl);

/* In its block. The inline record of an extension follows its constructor. */
static inline int label_field_index(const Label *label) {
    return label->position + (label->layout == RECORD_EXTENSION);
}

const Constructor *describe_extension(const Path *path, const ExtensionDecl *decl);

/* Calls `visit` on each type that the declaration holds. */
void type_decl_each_type(const TypeDecl *decl, void (*visit)(Type *, void *), void *context);
void constructor_decl_each_type(const ConstructorDecl *decl, void (*visit)(Type *, void *),
                                void *context);

/* These are defined in signature.h and class_type.h. */

typedef struct ModuleDecl ModuleDecl;
typedef struct ModuleTypeDecl ModuleTypeDecl;
typedef struct ClassDecl ClassDecl;
typedef struct ClassDecl ClassTypeDecl;

#endif
