/* Module types and signatures.
 *
 * The identifiers of a signature's items are bound in it. No two items have the same kind and name.
 * A signature is immutable, though a substitution is applied to it only when it is looked into. */
#ifndef MLCC_TYPING_TYPES_SIGNATURE_H
#define MLCC_TYPING_TYPES_SIGNATURE_H

#include "frontend/typing/types/entry.h"

typedef struct ModuleType ModuleType;
typedef struct Signature Signature;
typedef struct Substitution Substitution;

typedef enum {
    MODULE_TYPE_NAMED,
    MODULE_TYPE_ALIAS, /* it is the module at `path` */
    MODULE_TYPE_SIGNATURE,
    MODULE_TYPE_FUNCTOR
} ModuleTypeKind;

struct ModuleType {
    ModuleTypeKind kind;
    union {
        const Path *path;
        Signature *signature;
        struct {
            Ident *parameter;
            const ModuleType *argument; /* NULL if the functor is generative */
            const ModuleType *result;
        } functor;
    };
};

struct ModuleDecl {
    const ModuleType *type; /* NULL while the types of recursive modules are being outlined */
    Span span;
    bool is_parameter; /* of a functor, or recursive and being defined: it cannot be aliased */
};

struct ModuleTypeDecl {
    const ModuleType *type; /* NULL if it is abstract */
    Span span;
};

typedef enum {
    SIGNATURE_VALUE,
    SIGNATURE_TYPE,
    SIGNATURE_EXTENSION,
    SIGNATURE_MODULE,
    SIGNATURE_MODULE_TYPE,
    SIGNATURE_CLASS,
    SIGNATURE_CLASS_TYPE
} SignatureItemKind;

enum { SIGNATURE_KIND_COUNT = SIGNATURE_CLASS_TYPE + 1 };

typedef enum { RECURSION_NONE, RECURSION_FIRST, RECURSION_NEXT } Recursion;

typedef struct {
    SignatureItemKind kind;
    Ident *ident;
    Recursion recursion;
    bool is_implied;   /* not written: it comes with a class, a class type or a private row type */
    bool is_absent;    /* a module alias that takes no field */
    bool is_withheld;  /* of the library, but not of the version that the program is read with */
    bool is_continued; /* a constructor that is not the first of its `type t += ...` */
    bool passes_for_value; /* an external of the library that is a `val` in OCaml's */
    union {
        const ValueDecl *value;
        const TypeDecl *type;
        const ExtensionDecl *extension;
        const ModuleDecl *module;
        const ModuleTypeDecl *module_type;
        const ClassDecl *class_decl;
        const ClassTypeDecl *class_type;
    };
} SignatureItem;

typedef VECTOR(SignatureItem) SignatureItemList;

const ModuleType *module_type_named(const Path *path);
const ModuleType *module_type_alias(const Path *path);
const ModuleType *module_type_of_signature(Signature *signature);
const ModuleType *module_type_of_items(SignatureItemList items);
const ModuleType *module_type_functor(Ident *parameter, const ModuleType *argument,
                                      const ModuleType *result);

Signature *signature_new(SignatureItemList items);

/* Constant time. The items get new identifiers, so nothing is captured. */
Signature *signature_substituted(Signature *source, const Substitution *substitution);

/* Items that differ from those of `model` in their declarations only. */
Signature *signature_like(Signature *model, SignatureItemList items);

SignatureItemList signature_items(Signature *signature);

/* Where a name is declared. */
typedef struct Slot {
    int item;
    int position; /* an item's field or -1; a constructor's or a label's place in its type */
    const struct Slot *shadowed; /* an earlier constructor or label of the same name */
} Slot;

/* These give NULL for an absent name. */
const Slot *signature_find(Signature *signature, SignatureItemKind kind, const Name *name);
const Slot *signature_find_in_space(Signature *signature, Namespace space, const Name *name);

void signature_names(Signature *signature, Namespace space, NameList *names);

int signature_field_count(Signature *signature);

/* Items. */

SignatureItem item_of_value(Ident *ident, const ValueDecl *decl);
SignatureItem item_of_type(Ident *ident, const TypeDecl *decl);
SignatureItem item_of_extension(Ident *ident, const ExtensionDecl *decl);
SignatureItem item_of_module(Ident *ident, const ModuleType *type, Span span);
SignatureItem item_of_module_type(Ident *ident, const ModuleType *type, Span span);

/* The same module or module type, with another type. */
SignatureItem item_with_module_type(SignatureItem item, const ModuleType *type);

bool item_has_field(const SignatureItem *item);

/* Whether types can mention it: it is a type, a module or a module type. */
bool item_is_binder(const SignatureItem *item);

/* If the item is the row of a private row type, the name of that type. Else NULL. */
const Name *item_row_owner(const SignatureItem *item);

Span item_span(const SignatureItem *item);
Namespace item_space(SignatureItemKind kind);

/* "value", "module type" and so on. */
const char *item_kind_text(SignatureItemKind kind);

/* The entry for an item that is reached by `path`. */
Entry *item_entry(const SignatureItem *item, const Path *path);

/* An identifier for a module that has no name. */
Ident *ident_anonymous(TypeStore *store, int scope);

/* `name` may be NULL, for `_`. */
Ident *ident_of_module(TypeStore *store, const Name *name, int scope);

#endif
