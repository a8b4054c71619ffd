/* Subtyping, for coercions. */
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "frontend/typing/relations/unifier.h"
#include "support/memory.h"

/* Where subtyping falls back on equality, the two types wait until the walk is over: unifying them
 * at once would change what the rest of the walk sees. */
struct Subtyping {
    const Env *env;
    int steps;
    TypePairs assumed;
    TypeList lefts, rights;
    VECTOR(TypeList) rigid; /* the variables of each quantifier that may not be instantiated */
};

static void subtype(Subtyping *subtyping, Type *from, Type *to);

static void require_equal(Subtyping *subtyping, Type *left, Type *right) {
    PUSH(subtyping->lefts, left);
    PUSH(subtyping->rights, right);
}

static void subtype_arguments(Subtyping *subtyping, const Type *from, const Type *to) {
    const TypeDecl *decl = env_find_type(subtyping->env, from->constructor.path);
    EACH (Type *, arg, from->constructor.args) {
        Type *other = to->constructor.args.items[arg_index];
        int variance = decl == NULL ? VARIANCE_UNKNOWN : decl->variances.items[arg_index];
        if ((variance & VARIANCE_UNKNOWN) == VARIANCE_UNKNOWN)
            require_equal(subtyping, arg, other);
        else if (variance & VARIANCE_MAY_POSITIVE)
            subtype(subtyping, arg, other);
        else if (variance & VARIANCE_MAY_NEGATIVE)
            subtype(subtyping, other, arg);
    }
}

static bool subtype_objects(Subtyping *subtyping, const Type *from, const Type *to) {
    const Env *env = subtyping->env;
    MethodSplit split = methods_split(from->fields, to->fields);
    if (split.left_rest->kind == TYPE_VARIABLE && split.right_rest->kind == TYPE_VARIABLE)
        return false;
    int level = level_current(env);
    if (split.right_rest->kind != TYPE_NIL)
        require_equal(subtyping, methods_chain(level, split.only_left, split.left_rest),
                      split.right_rest);
    if (split.only_right.count > 0) {
        Type *gains = methods_chain(level, split.only_right, fresh_variable(env));
        require_equal(subtyping, (Type *)from, type_object(level, gains));
    }
    EACH (Method, method, split.left)
        subtype(subtyping, method.type, split.right.items[method_index].type);
    return true;
}

static bool subtype_variants(Subtyping *subtyping, const Type *from, const Type *to) {
    Row from_row = row_of(from);
    Row to_row = row_of(to);
    RowSplit split = row_split(&from_row, &to_row);
    if (!from_row.is_closed || !row_fields_are_absent(split.only_left) ||
        from_row.more->kind == TYPE_UNIVERSAL || to_row.more->kind == TYPE_UNIVERSAL)
        return false;
    EACH (RowField, field, split.left) {
        const Tag *tag = tag_resolve(field.tag);
        const Tag *wanted = tag_resolve(split.right.items[field_index].tag);
        if (tag->kind != TAG_ABSENT &&
            (wanted->kind != TAG_PRESENT || tag->is_constant != wanted->is_constant))
            return false;
    }
    EACH (RowField, field, split.left) {
        const Tag *tag = tag_resolve(field.tag);
        if (tag->kind != TAG_ABSENT && !tag->is_constant)
            subtype(subtyping, tag->types.items[0],
                    tag_resolve(split.right.items[field_index].tag)->types.items[0]);
    }
    return true;
}

/* A quantified method can be given an instance of its type. Under another quantifier, the variables
 * of the two must correspond. */
static void subtype_polys(Subtyping *subtyping, Type *from, Type *to) {
    const Env *env = subtyping->env;
    bool is_paired = to->poly.variables.count > 0;
    TypeList wanted_variables = {0};
    TypeList actual_variables = {0};
    level_enter(env);
    Type *wanted = poly_instance(env, to, true, &wanted_variables);
    Type *actual = poly_instance(env, from, is_paired, &actual_variables);
    level_leave(env);
    if (is_paired) {
        PUSH(subtyping->rigid, wanted_variables);
        PUSH(subtyping->rigid, actual_variables);
    }
    subtype(subtyping, actual, wanted);
}

/* False if the two can only be related by being equal. */
static bool subtype_structure(Subtyping *subtyping, Type *from, Type *to) {
    switch (from->kind) {
    case TYPE_ARROW:
        if (!labels_agree(subtyping->env, from->arrow.label, to->arrow.label))
            return false;
        subtype(subtyping, to->arrow.parameter, from->arrow.parameter);
        subtype(subtyping, from->arrow.result, to->arrow.result);
        return true;
    case TYPE_TUPLE:
        if (!tuples_have_same_shape(from, to))
            return false;
        EACH (Type *, item, from->tuple)
            subtype(subtyping, item, to->tuple.items[item_index]);
        return true;
    case TYPE_CONSTRUCTOR:
        if (from->constructor.path != to->constructor.path)
            return false;
        subtype_arguments(subtyping, from, to);
        return true;
    case TYPE_OBJECT: return subtype_objects(subtyping, from, to);
    case TYPE_VARIANT: return subtype_variants(subtyping, from, to);
    case TYPE_POLY: subtype_polys(subtyping, from, to); return true;
    case TYPE_PACKAGE:
        return (from->package.fields.count != to->package.fields.count ||
                !packages_agree(subtyping->env, from, to)) &&
               package_is_subtype(subtyping->env, from, to);
    case TYPE_VARIABLE:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_UNIVERSAL:
    case TYPE_LINK: break;
    }
    return false;
}

static void subtype(Subtyping *subtyping, Type *from, Type *to) {
    const Env *env = subtyping->env;
    count_step(env, &subtyping->steps);
    const Type *named = type_resolve(from);
    if (named->kind == TYPE_CONSTRUCTOR && named->constructor.args.count == 0 &&
        type_has_path(to, named->constructor.path))
        return;
    Type *from_head = type_expand_head(env, from);
    Type *to_head = type_expand_head(env, to);
    if (from_head == to_head || !type_pairs_add(&subtyping->assumed, from_head, to_head))
        return;
    if (from_head->kind == to_head->kind && subtype_structure(subtyping, from_head, to_head))
        return;
    Type *revealed = to_head->kind == TYPE_VARIABLE ? NULL : type_reveal_once(env, from_head);
    if (revealed != NULL)
        subtype(subtyping, revealed, to);
    else
        require_equal(subtyping, from, to);
}

/* A rigid variable may have met only one of the quantifier that its own was paired with. */
static bool quantifiers_correspond(const Subtyping *subtyping) {
    Table pairs = {0};
    EACH (TypeList, variables, subtyping->rigid) {
        if (!poly_variables_are_general(subtyping->env, variables))
            return false;
        TypeList *pair = &subtyping->rigid.items[variables_index - variables_index % 2];
        EACH (Type *, variable, variables) {
            const TypeList *earlier = table_get(&pairs, type_row_variable(variable));
            if (earlier != NULL && earlier != pair)
                return false;
            table_put(&pairs, type_row_variable(variable), pair);
        }
    }
    return true;
}

Subtyping *subtype_compare(const Env *env, Type *from, Type *to) {
    Subtyping *subtyping = MAKE(Subtyping, .env = env);
    subtype(subtyping, from, to);
    return subtyping;
}

bool subtype_conclude(const Subtyping *subtyping, Mismatch *mismatch) {
    EACH (Type *, left, subtyping->lefts)
        if (!unify(subtyping->env, left, subtyping->rights.items[left_index], mismatch))
            return false;
    return quantifiers_correspond(subtyping) ||
           mismatch_set(mismatch, (Mismatch){.kind = MISMATCH_LESS_GENERAL});
}
