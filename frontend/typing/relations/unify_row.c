/* Unification of the rows of polymorphic variants and of objects. */
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unifier.h"

/* Polymorphic variants. */

typedef struct {
    Type *type;
    Row row;
    bool is_fixed;
} Side;

static Side side_of(Type *variant) {
    Side side = {.type = variant, .row = row_of(variant)};
    side.is_fixed = row_is_fixed(&side.row);
    return side;
}

static bool fail_on(const Unifier *unifier, MismatchKind kind, Type *type, const Name *name) {
    return mismatch_set(unifier->mismatch, (Mismatch){.kind = kind, .left = type, .name = name});
}

static bool admit_types(Unifier *unifier, TypeList types, const Side *side) {
    Type *more = type_row_variable(side->row.more);
    if (more->kind == TYPE_UNIVERSAL)
        return true;
    EACH (Type *, type, types)
        if (!unifier_admit(unifier, type, more->level))
            return false;
    return true;
}

static bool unify_all_with(Unifier *unifier, TypeList types, Type *other, bool are_left) {
    EACH (Type *, type, types)
        if (!unifier_unify(unifier, are_left ? type : other, are_left ? other : type))
            return false;
    return true;
}

static void add_distinct(TypeList *all, TypeList types) {
    EACH (Type *, type, types) {
        bool is_known = false;
        EACH (Type *, known, *all)
            is_known = is_known || type_resolve(known) == type_resolve(type);
        if (!is_known)
            PUSH(*all, type);
    }
}

/* Two possible tags become one, whose argument has the types of both. */
static bool merge_possible(Unifier *unifier, const Side sides[2], const Name *name, Tag *left,
                           Tag *right) {
    TypeList types = {0};
    add_distinct(&types, right->types);
    add_distinct(&types, left->types);
    bool is_fixed = sides[0].is_fixed || sides[1].is_fixed;
    Tag *merged = tag_possible(left->is_constant || right->is_constant, types,
                               left->is_matched || right->is_matched);
    bool is_pairwise = is_fixed && left->types.count == right->types.count &&
                       left->is_constant == right->is_constant;
    bool is_unified = !is_pairwise && (merged->is_matched || is_fixed) && types.count > 0;
    bool are_alike = unifier->compares_schemes && left->is_constant == right->is_constant &&
                     left->types.count > 0 && right->types.count > 0;
    if (is_unified && merged->is_constant && !are_alike)
        return fail_on(unifier, MISMATCH_TAG_ARGUMENTS, sides[0].type, name);
    if (is_pairwise)
        merged->types = sides[0].is_fixed ? left->types : right->types;
    else if (is_unified)
        merged->types = type_list_of(types.items[0]);
    /* Under a quantifier each side keeps its own tag, which may mention its own universals. */
    if (sides[0].row.more->kind != TYPE_UNIVERSAL || sides[1].row.more->kind != TYPE_UNIVERSAL) {
        tag_link(unifier->env, left, merged);
        tag_link(unifier->env, right, merged);
    }
    if (is_pairwise)
        EACH (Type *, type, left->types)
            if (!unifier_unify(unifier, type, right->types.items[type_index]))
                return false;
    if (is_unified && !unify_all_with(unifier, types, types.items[0], false))
        return false;
    return is_fixed || admit_types(unifier, merged->types, &sides[0]);
}

/* A possible tag of `side` becomes `decided`, which is present or absent. */
static bool decide_tag(Unifier *unifier, const Side *side, const Name *name, Tag *possible,
                       Tag *decided, bool is_left) {
    if (side->is_fixed)
        return fail_on(unifier, MISMATCH_FIXED_ROW, side->type, name);
    if (decided->kind == TAG_ABSENT) {
        tag_link(unifier->env, possible, decided);
        return true;
    }
    if (possible->is_constant != decided->is_constant ||
        (possible->is_constant && possible->types.count > 0))
        return fail_on(unifier, MISMATCH_TAG_ARGUMENTS, side->type, name);
    tag_link(unifier->env, possible, decided);
    if (decided->is_constant)
        return true;
    if (!unify_all_with(unifier, possible->types, decided->types.items[0], is_left)) {
        tag_link(unifier->env, possible, NULL); /* so that the report shows the two arguments */
        return false;
    }
    if (admit_types(unifier, decided->types, side))
        return true;
    /* A weak row may lie below the scope of its own argument. A signature may still settle it. */
    possible->link = tag_present(possible->types.items[0]);
    return unifier->compares_schemes;
}

static bool is_required(const Tag *tag) {
    return tag->kind == TAG_PRESENT || tag->is_matched;
}

static bool unify_tags(Unifier *unifier, const Side sides[2], const Name *name, Tag *left,
                       Tag *right) {
    if (left == right || (left->kind == TAG_ABSENT && right->kind == TAG_ABSENT))
        return true;
    if (left->kind == TAG_ABSENT && is_required(right))
        return fail_on(unifier, MISMATCH_MISSING_TAG, sides[0].type, name);
    if (right->kind == TAG_ABSENT && is_required(left))
        return fail_on(unifier, MISMATCH_MISSING_TAG, sides[1].type, name);
    if (left->kind == TAG_POSSIBLE && right->kind == TAG_POSSIBLE)
        return merge_possible(unifier, sides, name, left, right);
    if (left->kind == TAG_POSSIBLE)
        return decide_tag(unifier, &sides[0], name, left, right, true);
    if (right->kind == TAG_POSSIBLE)
        return decide_tag(unifier, &sides[1], name, right, left, false);
    if (left->is_constant != right->is_constant)
        return fail_on(unifier, MISMATCH_TAG_ARGUMENTS, sides[0].type, name);
    return left->is_constant || unifier_unify(unifier, left->types.items[0], right->types.items[0]);
}

/* Keeps in `*tags` those of the other side that `side` gains. A closed row gains none, so they
 * must be absent, or be able to become so. */
static bool select_gains(Unifier *unifier, const Side *side, const Side *other,
                         RowFieldList *tags) {
    RowFieldList gains = {0};
    EACH (RowField, field, *tags) {
        Tag *tag = tag_resolve(field.tag);
        if (tag->kind == TAG_ABSENT && (side->row.is_closed || other->row.is_closed))
            continue;
        if (side->row.is_closed && is_required(tag))
            return fail_on(unifier, MISMATCH_MISSING_TAG, side->type, field.name);
        if (side->row.is_closed ? other->is_fixed : side->is_fixed)
            return fail_on(unifier, MISMATCH_FIXED_ROW,
                           side->row.is_closed ? other->type : side->type, field.name);
        if (side->row.is_closed)
            tag_link(unifier->env, tag, tag_absent());
        else
            PUSH(gains, field);
    }
    *tags = gains;
    if (side->is_fixed && other->row.is_closed && !side->row.is_closed)
        return fail_on(unifier, MISMATCH_FIXED_ROW, side->type, NULL);
    return true;
}

static bool share_no_tag(const Side sides[2], const RowSplit *split) {
    bool left_is_closed = sides[0].row.is_closed;
    bool right_is_closed = sides[1].row.is_closed;
    if (!left_is_closed && !right_is_closed)
        return false;
    EACH (RowField, field, split->left)
        if (tag_resolve(field.tag)->kind != TAG_ABSENT &&
            tag_resolve(split->right.items[field_index].tag)->kind != TAG_ABSENT)
            return false;
    if (row_fields_are_absent(sides[0].row.fields) && row_fields_are_absent(sides[1].row.fields))
        return false;
    return (right_is_closed || row_fields_are_absent(split->only_left)) &&
           (left_is_closed || row_fields_are_absent(split->only_right));
}

/* Makes the row of `side` end in `common`, after the tags that it gains. */
static bool extend_row(Unifier *unifier, const Side *side, Row common, RowFieldList gains) {
    Type *more = type_resolve(side->row.more);
    if (more->kind == TYPE_NIL || more == type_resolve(common.more))
        return true;
    if (side->is_fixed)
        return common.more->kind == TYPE_NIL || unifier_unify(unifier, more, common.more);
    common.fields = gains;
    Type *extension = type_variant(LEVEL_GENERIC, common);
    if (!unifier_admit(unifier, extension, more->level))
        return false;
    type_link(unifier->env, more, extension);
    return true;
}

/* What both rows end in afterwards. */
static Row common_end(const Side sides[2]) {
    Type *left = sides[0].row.more;
    Type *right = sides[1].row.more;
    int level = left->level < right->level ? left->level : right->level;
    Row common = {.is_closed = sides[0].row.is_closed || sides[1].row.is_closed,
                  .is_fixed = sides[0].row.is_fixed || sides[1].row.is_fixed};
    if (sides[0].is_fixed || sides[1].is_fixed)
        common.more = sides[1].is_fixed ? right : left;
    else if (left->kind == TYPE_NIL || right->kind == TYPE_NIL)
        common.more = type_new(TYPE_NIL, level);
    else
        common.more = type_variable(level);
    return common;
}

static bool have_distinct_hashes(const Unifier *unifier, RowFieldList left, RowFieldList right) {
    RowFieldList fewer = left.count < right.count ? left : right;
    RowFieldList more = left.count < right.count ? right : left;
    if (fewer.count == 0)
        return true;
    const Map *by_hash = NULL;
    EACH (RowField, field, fewer)
        by_hash = map_put(by_hash, tag_key(field.name), (void *)field.name);
    EACH (RowField, field, more) {
        const Name *twin = map_get(by_hash, tag_key(field.name));
        if (twin != NULL)
            return mismatch_set(
                unifier->mismatch,
                (Mismatch){.kind = MISMATCH_SAME_HASH, .name = twin, .other_name = field.name});
    }
    return true;
}

static bool unify_rows(Unifier *unifier, const Side sides[2]) {
    RowSplit split = row_split(&sides[0].row, &sides[1].row);
    bool is_disjoint = share_no_tag(sides, &split);
    if (is_disjoint && sides[0].row.is_closed && sides[1].row.is_closed)
        return fail_on(unifier, MISMATCH_NO_COMMON_TAG, sides[0].type, NULL);
    if (!have_distinct_hashes(unifier, split.only_left, split.only_right) ||
        !select_gains(unifier, &sides[1], &sides[0], &split.only_left) ||
        !select_gains(unifier, &sides[0], &sides[1], &split.only_right))
        return false;
    Row common = common_end(sides);
    if (!extend_row(unifier, &sides[1], common, split.only_left) ||
        !extend_row(unifier, &sides[0], common, split.only_right))
        return false;
    EACH (RowField, field, split.left)
        if (!unify_tags(unifier, sides, field.name, tag_resolve(field.tag),
                        tag_resolve(split.right.items[field_index].tag)))
            return false;
    return true;
}

bool unify_variants(Unifier *unifier, Type *left, Type *right) {
    const Side sides[2] = {side_of(left), side_of(right)};
    if (sides[0].row.more == sides[1].row.more && sides[0].row.more->kind == TYPE_VARIABLE)
        return true;
    if (!type_pairs_add(&unifier->assumed, left, right))
        return true;
    if (unifier->mode == UNIFY_PLAIN || (!sides[0].is_fixed && !sides[1].is_fixed))
        return unify_rows(unifier, sides);
    /* A rigid row may yet be equal to the other, though nothing is learnt from that. */
    Snapshot snapshot = snapshot_take(unifier->env);
    return snapshot_end(unifier->env, snapshot, unify_rows(unifier, sides)) ||
           (refine_reify(unifier, left) && refine_reify(unifier, right));
}

/* Objects. */

static Type *chain_of(Type *type) {
    return type->kind == TYPE_OBJECT ? type->fields : type;
}

/* Makes `rest`, the end of the methods of `owner`, continue with `gains` and then with `end`. */
static bool extend_methods(Unifier *unifier, Type *owner, Type *rest, MethodList gains, Type *end) {
    /* Under the equation of a GADT case, an abstract row may stand for further methods. */
    TypeKind kind = type_expand_head(unifier->env, rest)->kind;
    bool may_grow = kind == TYPE_VARIABLE || kind == TYPE_METHOD ||
                    (unifier->mode != UNIFY_PLAIN && kind != TYPE_NIL);
    if (gains.count == 0 || may_grow)
        return unifier_unify(unifier, rest, methods_chain(LEVEL_GENERIC, gains, end));
    EACH (Method, method, gains) {
        Presence *presence = presence_resolve(method.presence);
        if (presence->kind == PRESENCE_PRESENT || kind != TYPE_NIL ||
            name_is(method.name, DUMMY_METHOD))
            return fail_on(unifier, MISMATCH_MISSING_METHOD, owner, method.name);
        if (presence->kind == PRESENCE_UNDECIDED)
            presence_link(unifier->env, presence, presence_new(PRESENCE_ABSENT));
    }
    return unifier_unify(unifier, rest, end);
}

void unify_presences(const Env *env, Presence *left, Presence *right) {
    left = presence_resolve(left);
    right = presence_resolve(right);
    if (left != right && left->kind == PRESENCE_UNDECIDED)
        presence_link(env, left, right);
    else if (left != right && right->kind == PRESENCE_UNDECIDED)
        presence_link(env, right, left);
}

static bool unify_ends(Unifier *unifier, Type *left, Type *right, const MethodSplit *split) {
    Type *left_rest = split->left_rest;
    Type *right_rest = split->right_rest;
    bool left_gains = split->only_right.count > 0;
    bool right_gains = split->only_left.count > 0;
    if (!left_gains && !right_gains)
        return (left_rest->kind == TYPE_NIL && right_rest->kind == TYPE_NIL) ||
               unifier_unify(unifier, left_rest, right_rest);
    if (left_rest == right_rest && left_rest->kind == TYPE_VARIABLE)
        return mismatch_clash(unifier->mismatch, left, right);
    int level = left_rest->level < right_rest->level ? left_rest->level : right_rest->level;
    Type *end = !left_gains ? left_rest : !right_gains ? right_rest : type_variable(level);
    /* A closed side goes first, so that a failure leaves the open one as it was written. */
    if (left_rest->kind != TYPE_VARIABLE)
        return extend_methods(unifier, left, left_rest, split->only_right, end) &&
               extend_methods(unifier, right, right_rest, split->only_left, end);
    return extend_methods(unifier, right, right_rest, split->only_left, end) &&
           extend_methods(unifier, left, left_rest, split->only_right, end);
}

bool unify_methods(Unifier *unifier, Type *left, Type *right) {
    MethodSplit split = methods_split(chain_of(left), chain_of(right));
    if (!unify_ends(unifier, left, right, &split))
        return false;
    EACH (Method, method, split.left) {
        Method other = split.right.items[method_index];
        unify_presences(unifier->env, method.presence, other.presence);
        if (!unifier_unify(unifier, method.type, other.type))
            return false;
    }
    return true;
}
