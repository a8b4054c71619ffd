/* Enlarging the target of a coercion: the part of subtyping that unification can decide. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unifier.h"
#include "support/text.h"

/* A type that is being enlarged, and that may recur. */
typedef struct Enclosing {
    const Type *type;
    Type *self; /* what a covariant recurrence becomes; NULL leaves it as it is */
    const struct Enclosing *outer;
} Enclosing;

/* As in OCaml, abbreviations are opened through two layers of objects and variants. Below
 * those, a tag with an argument stays present. */
enum { ENLARGED_LAYERS = 2 };

typedef struct {
    const Env *env;
    bool is_covariant;
    int layers;
    bool is_in_abbreviation, is_quantified;
    const Enclosing *enclosing;
    int *steps;
    int *changes; /* a part that none of them is in stays as it is, with its abbreviations */
} Enlargement;

static Type *enlarge(Enlargement at, Type *type);

static Enlargement flipped(Enlargement at) {
    at.is_covariant = !at.is_covariant;
    return at;
}

static Enlargement inside(Enlargement at, const Enclosing *enclosing) {
    at.layers -= at.is_in_abbreviation;
    at.is_in_abbreviation = false;
    at.enclosing = enclosing;
    return at;
}

static Type *enlarge_object(Enlargement at, Type *object, Type *self) {
    Type *rest = NULL;
    MethodList methods = methods_of(object->fields, &rest);
    if (rest->kind != TYPE_NIL)
        return object;
    Enclosing enclosing = {object, self, at.enclosing};
    for (int i = 0; i < methods.count; i++)
        methods.items[i].type = enlarge(inside(at, &enclosing), methods.items[i].type);
    int level = level_current(at.env);
    *at.changes += at.is_covariant;
    Type *enlarged = type_object(
        level, methods_chain(level, methods, at.is_covariant ? type_variable(level) : rest));
    enlarged->origin = object->origin;
    return enlarged;
}

/* All uses of a method would share the new row, whatever each makes of a quantified variable in it.
 * OCaml allows that, which is unsound. */
static Type *enlarge_variant(Enlargement at, Type *variant) {
    Row row = row_of(variant);
    if (!row_is_static(&row) ||
        (at.is_quantified && type_free_universal(at.env->store, variant) != NULL))
        return variant;
    Enclosing enclosing = {variant, NULL, at.enclosing};
    ++*at.changes;
    Row enlarged = {.more = fresh_variable(at.env), .is_closed = at.is_covariant};
    EACH (RowField, field, row.fields) {
        const Tag *tag = tag_resolve(field.tag);
        if (tag->kind == TAG_ABSENT)
            continue;
        Type *argument =
            tag->is_constant ? NULL : enlarge(inside(at, &enclosing), tag->types.items[0]);
        field.tag = tag_present(argument);
        if (at.is_covariant && (tag->is_constant || at.layers > 0))
            field.tag->kind = TAG_POSSIBLE;
        PUSH(enlarged.fields, field);
    }
    return type_variant(level_current(at.env), enlarged);
}

/* For the type of a class, the same type in which the occurrences of self are one node. */
static Type *class_self_type(const Env *env, Type *type) {
    const Path *path = type->constructor.path;
    const Entry *entry = env_find_sibling(env, path, name_of(text_format("#%s", path->name->text)));
    if (entry == NULL || entry->type.decl->manifest == NULL)
        return NULL;
    Type *self = type_apply(env, level_current(env), entry->type.decl->params,
                            entry->type.decl->manifest, type->constructor.args);
    if (self == NULL || !type_is_variable(type_row_variable(self)))
        return NULL;
    type_link(env, type_row_variable(self), type_new(TYPE_NIL, level_current(env)));
    bool is_same = types_equal(env, false, type_list_of(self), type_list_of(type), NULL);
    self = type_resolve(self);
    if (!is_same || self->kind != TYPE_OBJECT)
        return NULL;
    self->origin = entry->path;
    return self;
}

static Type *enlarge_abbreviation(Enlargement at, Type *type, Type *expansion) {
    at.is_in_abbreviation = true;
    Type *object =
        at.is_covariant && expansion->kind == TYPE_OBJECT ? class_self_type(at.env, type) : NULL;
    if (object == NULL)
        return enlarge(at, expansion);
    Type *self = fresh_variable(at.env);
    type_link(at.env, self, enlarge_object(at, object, self));
    return self;
}

static Type *enlarge_constructor(Enlargement at, Type *type) {
    Type *expansion = type_expand_once(at.env, type);
    if (expansion != NULL && at.layers > 0)
        return enlarge_abbreviation(at, type, expansion);
    const TypeDecl *decl = env_find_type(at.env, type->constructor.path);
    if (decl == NULL || type->constructor.args.count == 0)
        return type;
    Enclosing enclosing = {type, NULL, at.enclosing};
    at.enclosing = &enclosing;
    TypeList args = {0};
    EACH (Type *, arg, type->constructor.args) {
        int variance = decl->variances.items[arg_index] & VARIANCE_UNKNOWN;
        *at.changes += variance == 0;
        if (variance == 0)
            arg = fresh_variable(at.env);
        else if (variance != VARIANCE_UNKNOWN)
            arg = enlarge(variance == VARIANCE_MAY_POSITIVE ? at : flipped(at), arg);
        PUSH(args, arg);
    }
    return type_constructor(level_current(at.env), type->constructor.path, args);
}

static Type *enlarge_structure(Enlargement at, Type *type) {
    int level = level_current(at.env);
    Enclosing enclosing = {type, NULL, at.enclosing};
    if (type->kind == TYPE_ARROW || type->kind == TYPE_TUPLE)
        at.enclosing = &enclosing;
    switch (type->kind) {
    case TYPE_ARROW: {
        Type *parameter = enlarge(flipped(at), type->arrow.parameter);
        return type_arrow(level, type->arrow.label, parameter, enlarge(at, type->arrow.result));
    }
    case TYPE_TUPLE: {
        TypeList items = {0};
        EACH (Type *, item, type->tuple)
            PUSH(items, enlarge(at, item));
        return type_labelled_tuple(level, items, type->labels);
    }
    case TYPE_CONSTRUCTOR: return enlarge_constructor(at, type);
    case TYPE_OBJECT: return enlarge_object(at, type, NULL);
    case TYPE_VARIANT: return enlarge_variant(at, type);
    case TYPE_POLY:
        at.is_quantified |= type->poly.variables.count > 0;
        return type_poly(level, enlarge(at, type->poly.body), type->poly.variables);
    case TYPE_VARIABLE:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_UNIVERSAL:
    case TYPE_PACKAGE:
    case TYPE_LINK: break;
    }
    return type;
}

static Type *enlarge(Enlargement at, Type *type) {
    count_step(at.env, at.steps);
    type = type_resolve(type);
    for (const Enclosing *outer = at.enclosing; outer != NULL; outer = outer->outer) {
        if (outer->type != type)
            continue;
        bool is_self = outer->self != NULL && at.is_covariant;
        *at.changes += is_self;
        return is_self ? outer->self : type;
    }
    int before = *at.changes;
    Type *enlarged = enlarge_structure(at, type);
    return *at.changes == before ? type : enlarged;
}

Type *type_enlarge(const Env *env, Type *type) {
    return enlarge((Enlargement){.env = env,
                                 .is_covariant = true,
                                 .layers = ENLARGED_LAYERS,
                                 .steps = &(int){0},
                                 .changes = &(int){0}},
                   type);
}
