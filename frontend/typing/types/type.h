/* Types, as graphs that unification updates in place.
 *
 * Each node has a level: the depth of the innermost `let` that may generalise it. No child has a
 * higher level than its parent. A node of LEVEL_GENERIC belongs to a scheme, and is copied at each
 * use. Cycles pass through objects and polymorphic variants, and under -rectypes through arrows,
 * tuples and datatypes too. A file without that flag may meet the types of one with it. Always look
 * at a type through type_resolve, or through type_expand_head to see past abbreviations. */
#ifndef MLCC_TYPING_TYPES_TYPE_H
#define MLCC_TYPING_TYPES_TYPE_H

#include "frontend/syntax/tree/label.h"
#include "frontend/typing/types/path.h"
#include "support/table.h"

typedef struct Type Type;
typedef struct Env Env;
typedef struct Expansion Expansion;
typedef struct RowIndex RowIndex;
typedef VECTOR(Type *) TypeList;

enum { LEVEL_GENERIC = 100000000 };

/* Whether an object has a method. A private one is undecided until its class is complete. */
typedef enum { PRESENCE_UNDECIDED, PRESENCE_PRESENT, PRESENCE_ABSENT } PresenceKind;

typedef struct Presence {
    PresenceKind kind;
    struct Presence *link; /* what an undecided one has become */
} Presence;

typedef enum { TAG_PRESENT, TAG_POSSIBLE, TAG_ABSENT } TagKind;

/* What a polymorphic variant type says of one tag. A possible tag is in the upper bound only: if
 * it becomes present, its argument has all of `types` at once. */
typedef struct Tag {
    TagKind kind;
    bool is_constant; /* it takes no argument */
    bool is_matched;  /* a pattern names it, so its types are unified rather than accumulated */
    TypeList types;   /* of a present tag, one unless it is constant */
    struct Tag *link; /* what a possible tag has become */
    /* A substitution of modules gives a weak possible tag other types. The two then share the
     * `link` of the first, and each keeps its own types whatever becomes of them. */
    struct Tag *original;  /* NULL unless it was so copied, or is such a copy */
    TypeList linked_types; /* those of the one that was linked */
    unsigned copy_stamp;
    struct Tag *copy;
} Tag;

typedef struct {
    const Name *name;
    Tag *tag;
} RowField;

typedef VECTOR(RowField) RowFieldList;

/* The tags of a polymorphic variant type. `more` is its row variable, or the variant type that the
 * variable has become: row_of gathers them all. */
typedef struct {
    RowFieldList fields; /* in order of the names' ids */
    Type *more;
    bool is_closed; /* no other tag can be added */
    bool is_fixed;  /* rigid: not even a possible tag can change */
} Row;

/* `with type names = type` in the type of a first-class module. */
typedef struct {
    const Name *name; /* dotted, as in "M.t" */
    Type *type;
} PackageField;

typedef VECTOR(PackageField) PackageFieldList;

typedef enum {
    TYPE_VARIABLE,
    TYPE_ARROW, /* the parameter of an optional label is an option */
    TYPE_TUPLE,
    TYPE_CONSTRUCTOR,
    TYPE_OBJECT, /* `fields` is a chain of TYPE_METHOD that ends in TYPE_NIL or a row variable */
    TYPE_METHOD, /* its type is a TYPE_POLY, or a variable while that is unknown */
    TYPE_NIL,
    TYPE_VARIANT,
    TYPE_UNIVERSAL, /* a variable bound by an enclosing TYPE_POLY */
    TYPE_POLY,
    TYPE_PACKAGE,
    TYPE_LINK
} TypeKind;

struct Type {
    TypeKind kind;
    int level;
    int scope; /* it relies on an equation of a GADT case, so its level cannot go below this */
    unsigned mark, copy_stamp; /* see type_new_stamp */
    bool is_guessed;           /* an arrow known only from a call, so its label cannot commute */
    Type *copy;
    union {
        const Name *name; /* of a variable or a universal; NULL unless the user chose one */
        struct {
            ArgumentLabel label;
            Type *parameter, *result;
        } arrow;
        struct {
            TypeList tuple;
            const NameList *labels; /* see label.h */
        };
        struct {
            const Path *path;
            TypeList args;
            Expansion *expansion; /* what expand.c remembers */
        } constructor;
        struct {
            union {
                Type *fields;
                const Row *row;
            };
            const RowIndex *index; /* what row_index.c remembers */
            /* Of an object that began as `#c`: the path of that type. Only a hint for printing,
             * since the object may have gained methods, and the path may be out of scope. */
            const Path *origin;
        };
        struct {
            const Name *name;
            Presence *presence;
            Type *type, *rest;
        } method;
        struct {
            Type *body;
            TypeList variables; /* may be empty */
        } poly;
        struct {
            const Path *path;
            PackageFieldList fields; /* in order of name_compare */
        } package;
        struct {
            Type *target;
            bool is_tentative; /* a snapshot may undo it */
        } link;
    };
};

Type *type_resolve_chain(Type *type);

/* Follows links, and skips absent methods. Most nodes are neither. */
static inline Type *type_resolve(Type *type) {
    return type->kind == TYPE_LINK || type->kind == TYPE_METHOD ? type_resolve_chain(type) : type;
}

Type *type_new(TypeKind kind, int level);
Type *type_variable(int level);
Type *type_arrow(int level, ArgumentLabel label, Type *parameter, Type *result);
Type *type_tuple(int level, TypeList items);
Type *type_labelled_tuple(int level, TypeList items, const NameList *labels);
Type *type_constructor(int level, const Path *path, TypeList args);
Type *type_object(int level, Type *fields);
Type *type_method(int level, const Name *name, Presence *presence, Type *type, Type *rest);
Type *type_variant(int level, Row row);
Type *type_poly(int level, Type *body, TypeList variables);
Type *type_package(int level, const Path *path, PackageFieldList fields);

TypeList type_list_of(Type *only);

static inline bool type_is_variable(Type *type) {
    return type_resolve(type)->kind == TYPE_VARIABLE;
}

/* Whether two resolved tuples have the same length and labels. */
static inline bool tuples_have_same_shape(const Type *left, const Type *right) {
    return left->tuple.count == right->tuple.count &&
           tuple_labels_equal(left->labels, right->labels, left->tuple.count);
}

/* Without expanding abbreviations. */
bool type_has_path(Type *type, const Path *path);

/* Calls `visit` on each child of a resolved type. */
void type_each_child(Type *type, void (*visit)(Type *child, void *context), void *context);

/* Calls `visit` once on each node that the type reaches, resolved, parents first. The
 * extensions of a variant type count as part of it. `visit` starts no other traversal. */
void type_each_node(TypeStore *store, Type *type, void (*visit)(Type *node, void *context),
                    void *context);

/* The variables of some types, each once, row variables included. */
TypeList type_variables(TypeStore *store, TypeList types);

/* Those of them that none of `known` has. */
TypeList type_variables_beyond(TypeStore *store, TypeList types, TypeList known);

/* The TYPE_CONSTRUCTOR nodes that a type reaches, each once, parents first. */
TypeList type_constructor_nodes(TypeStore *store, Type *type);

/* The row variable of an object or a variant type, resolved. Any other type is its own. */
Type *type_row_variable(Type *type);

/* A set of pairs of nodes, by which a relation between cyclic types ends. Zeroed, it is empty. */
typedef struct {
    Table partners;
} TypePairs;

/* False if the pair was there already. */
bool type_pairs_add(TypePairs *pairs, Type *left, Type *right);

/* Rows. */

Tag *tag_resolve(Tag *tag);
Tag *tag_present(Type *argument /* NULL for a constant */);
Tag *tag_possible(bool is_constant, TypeList types, bool is_matched);
Tag *tag_absent(void);

/* All the tags of a resolved variant type, absent ones too. `more` is resolved and no variant. */
Row row_of(const Type *variant);

/* The resolved tag, or NULL. */
Tag *row_find(const Row *row, const Name *name);

void row_sort(RowFieldList fields);

/* The tags of two rows, sorted by the side that names them. */
typedef struct {
    RowFieldList only_left, only_right;
    RowFieldList left, right; /* the common ones, in step */
} RowSplit;

RowSplit row_split(const Row *left, const Row *right);

bool row_fields_are_absent(RowFieldList fields);

/* Closed, with no possible tag: its variable stands for nothing. */
bool row_is_static(const Row *row);

/* It is marked so, or it ends in a universal or in the row of a private type. */
bool row_is_fixed(const Row *row);

/* The integer that stands for a tag at run time. */
int64_t tag_hash(const Name *name);

/* The hash as the key of a Map. No type may have two tags with one key. */
int tag_key(const Name *name);

/* If this is the name `t#row` of the row of a private row type, `t`. Else NULL. */
const Name *private_row_owner(const Name *row);

/* If a resolved type is the expansion of a private row type `M.t`, that name for it. Else itself.
 */
Type *type_by_private_name(Type *type);

/* Objects. */

typedef struct {
    const Name *name;
    Presence *presence;
    Type *type;
} Method;

typedef VECTOR(Method) MethodList;

Presence *presence_new(PresenceKind kind);
Presence *presence_resolve(Presence *presence);

/* The methods along a chain, in order of name_compare, and what the chain ends in. */
MethodList methods_of(Type *fields, Type **rest);

Type *methods_chain(int level, MethodList methods, Type *rest);

/* The methods of two chains, sorted by the side that has them. */
typedef struct {
    MethodList only_left, only_right;
    MethodList left, right; /* the common ones, in step */
    Type *left_rest, *right_rest;
} MethodSplit;

MethodSplit methods_split(Type *left, Type *right);

/* The method that keeps the type of self open while its class is typed. */
#define DUMMY_METHOD "*dummy method*"

/* Whether a resolved object type has that method. */
bool object_is_unfinished_self(Type *object);

#endif
