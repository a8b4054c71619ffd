/* Indexes of rows. A row grows only at its end, so an index is extended from where it stopped. */
#include "frontend/typing/relations/row_index.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unifier.h"
#include "support/memory.h"

struct RowIndex {
    const Map *members; /* a RowField by tag_key, or a TYPE_METHOD by the id of its name */
    const Row *last;    /* of a variant: the latest extension among the members */
    const Row *whole;   /* of a variant: what row_of gives, or NULL until that is asked */
    Type *rest;         /* what is not among them yet */
};

/* Scanning this many methods costs less than indexing them. */
enum { NEAR_METHODS = 32 };

/* A snapshot that takes back a link also takes back what was indexed through it. */
static const RowIndex *store_index(const Env *env, Type *type, RowIndex index) {
    trail_save(env, type, sizeof *type);
    type->index = memory_copy(&index, sizeof index);
    return type->index;
}

/* The definition of a public abbreviation, whose members can be instantiated one by one. */
static const TypeDecl *abbreviation_of(const Env *env, const Type *type, TypeKind kind) {
    const TypeDecl *decl =
        type->kind == TYPE_CONSTRUCTOR ? env_find_type(env, type->constructor.path) : NULL;
    if (decl == NULL || decl->manifest == NULL || decl->is_private || decl->equation_scope > 0)
        return NULL;
    const Type *manifest = type_resolve(decl->manifest);
    return manifest->kind == kind && manifest->level == LEVEL_GENERIC ? decl : NULL;
}

/* Polymorphic variants. */

static const RowIndex *index_tags(const Env *env, Type *variant) {
    RowIndex index = variant->index != NULL ? *variant->index : (RowIndex){.rest = variant};
    if (type_resolve(index.rest)->kind != TYPE_VARIANT)
        return variant->index;
    while (type_resolve(index.rest)->kind == TYPE_VARIANT) {
        index.last = type_resolve(index.rest)->row;
        for (int i = 0; i < index.last->fields.count; i++) {
            RowField *field = &index.last->fields.items[i];
            index.members = map_put(index.members, tag_key(field->name), field);
        }
        index.rest = index.last->more;
    }
    index.whole = NULL;
    return store_index(env, variant, index);
}

static bool is_extended(const Type *variant) {
    return type_resolve(variant->row->more)->kind == TYPE_VARIANT;
}

Tag *variant_find_tag(const Env *env, Type *variant, const Name *name) {
    if (!is_extended(variant))
        return row_find(variant->row, name);
    const RowField *field = map_get(index_tags(env, variant)->members, tag_key(name));
    return field != NULL && field->name == name ? tag_resolve(field->tag) : NULL;
}

Row variant_end(const Env *env, Type *variant) {
    const Row *last = is_extended(variant) ? index_tags(env, variant)->last : variant->row;
    return (Row){
        .more = type_resolve(last->more), .is_closed = last->is_closed, .is_fixed = last->is_fixed};
}

Row variant_row(const Env *env, Type *variant) {
    if (!is_extended(variant))
        return row_of(variant);
    RowIndex index = *index_tags(env, variant);
    if (index.whole == NULL) {
        Row whole = row_of(variant);
        whole.fields.capacity = whole.fields.count; /* so that growing it makes a copy */
        index.whole = memory_copy(&whole, sizeof whole);
        store_index(env, variant, index);
    }
    Row row = *index.whole;
    row.more = type_resolve(row.more);
    return row;
}

bool type_add_tag(const Env *env, Type *type, const Name *name, Tag *tag) {
    type = type_resolve(type);
    if (type->kind != TYPE_VARIANT)
        return false;
    Row end = variant_end(env, type);
    if (end.is_closed || row_is_fixed(&end) || end.more->kind != TYPE_VARIABLE ||
        map_get(index_tags(env, type)->members, tag_key(name)) != NULL)
        return false;
    int level = end.more->level;
    if (!tag->is_constant) {
        Snapshot snapshot = snapshot_take(env);
        if (!snapshot_end(env, snapshot, type_lower(env, tag->types.items[0], level, NULL)))
            return false;
    }
    Row extension = {.more = type_variable(level)};
    PUSH(extension.fields, (RowField){name, tag});
    type_link(env, end.more, type_variant(level, extension));
    return true;
}

bool type_has_present_tag(const Env *env, Type *type, const Name *name, TypeList *types) {
    type = type_resolve(type);
    const TypeDecl *decl = abbreviation_of(env, type, TYPE_VARIANT);
    if (decl != NULL && params_are_constrained(decl->params))
        decl = NULL;
    Type *variant = decl != NULL ? type_resolve(decl->manifest) : type_expand_head(env, type);
    const Tag *tag = variant->kind == TYPE_VARIANT ? variant_find_tag(env, variant, name) : NULL;
    if (tag == NULL || tag->kind != TAG_PRESENT)
        return false;
    *types = tag->types;
    if (decl != NULL && !tag->is_constant)
        *types = type_list_of(type_apply(env, type->level, decl->params, tag->types.items[0],
                                         type->constructor.args));
    return true;
}

/* Objects. */

/* The TYPE_METHOD of that name, or else what the chain ends in. */
static Type *seek_method(const Env *env, Type *object, const Name *name) {
    Type *chain = type_resolve(object->fields);
    for (int i = 0; i < NEAR_METHODS; i++) {
        if (chain->kind != TYPE_METHOD || chain->method.name == name)
            return chain;
        chain = type_resolve(chain->method.rest);
    }
    RowIndex index = object->index != NULL ? *object->index : (RowIndex){.rest = chain};
    Type *known = map_get(index.members, name->id);
    if (known != NULL && type_resolve(known) == known)
        return known;
    for (chain = type_resolve(index.rest); chain->kind == TYPE_METHOD && chain->method.name != name;
         chain = type_resolve(chain->method.rest))
        index.members = map_put(index.members, chain->method.name->id, chain);
    index.rest = chain;
    store_index(env, object, index);
    return chain;
}

static Type *method_of_abbreviation(const Env *env, Type *type, const Name *name) {
    const TypeDecl *decl = abbreviation_of(env, type, TYPE_OBJECT);
    const Type *chain = decl == NULL ? NULL : seek_method(env, type_resolve(decl->manifest), name);
    if (chain == NULL || chain->kind != TYPE_METHOD)
        return NULL;
    return type_apply(env, type->level, decl->params, chain->method.type, type->constructor.args);
}

Type *type_filter_method(const Env *env, Type *object, const Name *name, bool is_private) {
    Type *known = method_of_abbreviation(env, type_resolve(object), name);
    if (known != NULL)
        return known;
    object = type_expand_head(env, object);
    if (object->kind == TYPE_VARIABLE) {
        Type *fresh = type_object(object->level, type_variable(object->level));
        type_link(env, object, fresh);
        object = fresh;
    }
    if (object->kind != TYPE_OBJECT)
        return NULL;
    Type *chain = seek_method(env, object, name);
    /* Under the equation of a GADT case, an abstract row may stand for further methods. */
    if (chain->kind == TYPE_CONSTRUCTOR && type_expand_head(env, chain)->kind == TYPE_METHOD)
        return type_filter_method(env, type_object(object->level, type_expand_head(env, chain)),
                                  name, is_private);
    if (chain->kind != TYPE_METHOD && chain->kind != TYPE_VARIABLE)
        return NULL;
    Presence *wanted = presence_new(is_private ? PRESENCE_UNDECIDED : PRESENCE_PRESENT);
    if (chain->kind == TYPE_METHOD) {
        unify_presences(env, wanted, chain->method.presence);
        return chain->method.type;
    }
    int level = chain->level;
    Type *type = type_variable(level);
    type_link(env, chain, type_method(level, name, wanted, type, type_variable(level)));
    return type;
}

Type *scheme_method(const Env *env, Type *scheme, const Name *name) {
    scheme = type_resolve(scheme);
    if (scheme->kind != TYPE_OBJECT || scheme->level != LEVEL_GENERIC)
        return NULL;
    const Type *chain = seek_method(env, scheme, name);
    if (chain->kind != TYPE_METHOD ||
        presence_resolve(chain->method.presence)->kind != PRESENCE_PRESENT)
        return NULL;
    return type_instance(env, chain->method.type);
}

Type *variant_with_tag(const Env *env, const Name *name, Tag *tag) {
    Row row = {.more = fresh_variable(env)};
    PUSH(row.fields, (RowField){name, tag});
    return type_variant(level_current(env), row);
}
