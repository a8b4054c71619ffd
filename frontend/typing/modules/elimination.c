/* Eliminating identifiers from module types. Each item is copied, and the copy is rewritten. */
#include "frontend/typing/modules/elimination.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* Where a module type stands: only on the positive side may it lose information. */
typedef enum { SIDE_POSITIVE, SIDE_NEGATIVE, SIDE_BOTH } Side;

/* The rewriting of the types of one item. */
typedef struct {
    const Env *env;
    Elimination *elimination;
    Table outcomes; /* from nodes to `clean` or `stuck`; a node in progress counts as clean */
    bool has_failed;
} Rewriter;

static const char clean = 0, stuck = 0;

/* A hidden identifier that is found becomes the culprit, should this end in failure. */
static bool is_hidden(Elimination *elimination, const Path *path) {
    switch (path->kind) {
    case PATH_IDENT:
        if (table_get(&elimination->hidden, path->ident) == NULL)
            return false;
        elimination->culprit = path->ident;
        return true;
    case PATH_DOT: return is_hidden(elimination, path->parent);
    case PATH_APPLY:
        return is_hidden(elimination, path->apply.functor) ||
               is_hidden(elimination, path->apply.argument);
    }
    UNREACHABLE();
}

static bool rewrite(Rewriter *rewriter, Type *type);

static void rewrite_child(Type *child, void *context) {
    Rewriter *rewriter = context;
    if (!rewrite(rewriter, child))
        rewriter->has_failed = true;
}

static bool rewrite_children(Rewriter *rewriter, Type *type) {
    bool had_failed = rewriter->has_failed;
    rewriter->has_failed = false;
    type_each_child(type, rewrite_child, rewriter);
    bool is_clean = !rewriter->has_failed;
    rewriter->has_failed = had_failed;
    return is_clean;
}

static bool rewrite_constructor(Rewriter *rewriter, Type *type) {
    if (!is_hidden(rewriter->elimination, type->constructor.path) &&
        rewrite_children(rewriter, type))
        return true;
    Type *expansion = type_expand_once(rewriter->env, type);
    if (expansion == NULL || type_resolve(expansion) == type || !rewrite(rewriter, expansion))
        return false;
    type_link(rewriter->env, type, expansion);
    return true;
}

static bool rewrite_package(Rewriter *rewriter, Type *type) {
    if (is_hidden(rewriter->elimination, type->package.path))
        type->package.path = package_normalize_path(rewriter->env, type->package.path);
    return !is_hidden(rewriter->elimination, type->package.path) &&
           rewrite_children(rewriter, type);
}

static bool rewrite(Rewriter *rewriter, Type *type) {
    type = type_resolve(type);
    const char *outcome = table_get(&rewriter->outcomes, type);
    if (outcome != NULL)
        return outcome == &clean;
    table_put(&rewriter->outcomes, type, (void *)&clean);
    bool is_clean = type->kind == TYPE_CONSTRUCTOR ? rewrite_constructor(rewriter, type)
                    : type->kind == TYPE_PACKAGE   ? rewrite_package(rewriter, type)
                                                   : rewrite_children(rewriter, type);
    if (!is_clean)
        table_put(&rewriter->outcomes, type, (void *)&stuck);
    return is_clean;
}

static bool rewrite_item(Rewriter *rewriter, const SignatureItem *item) {
    rewriter->has_failed = false;
    item_each_type(item, rewrite_child, rewriter);
    return !rewriter->has_failed;
}

/* Keeps as much of a type's definition as can be said without the hidden identifiers. */
static bool weaken_type(Rewriter *rewriter, SignatureItem *item) {
    TypeDecl *decl = memory_copy(item->type, sizeof *decl);
    item->type = decl;
    Type *manifest = decl->manifest;
    decl->manifest = NULL;
    if (!rewrite_item(rewriter, item)) {
        decl->kind = DECL_ABSTRACT;
        decl->labels = (LabelDeclList){0};
        decl->constructors = (ConstructorDeclList){0};
        decl->is_unboxed = false;
    }
    if (manifest != NULL && !rewrite(rewriter, manifest)) {
        manifest = type_reveal_head(rewriter->env, manifest);
        if (decl->kind != DECL_ABSTRACT || !rewrite(rewriter, manifest))
            manifest = NULL;
        else
            decl->is_private = true;
    }
    decl->manifest = manifest;
    if (manifest == NULL && decl->kind == DECL_ABSTRACT)
        decl->is_private = false;
    return rewrite_item(rewriter, item);
}

static bool rewrite_extended_type(Rewriter *rewriter, SignatureItem *item) {
    const ExtensionDecl *decl = item->extension;
    if (!is_hidden(rewriter->elimination, decl->type_path))
        return true;
    Type *extended = type_constructor(LEVEL_GENERIC, decl->type_path, decl->params);
    if (!rewrite(rewriter, extended) || type_resolve(extended)->kind != TYPE_CONSTRUCTOR)
        return false;
    ExtensionDecl *copy = memory_copy(decl, sizeof *copy);
    copy->type_path = type_resolve(extended)->constructor.path;
    item->extension = copy;
    return true;
}

static const ModuleType *eliminate_in(const Env *env, Elimination *elimination, Side side,
                                      const ModuleType *type);

static bool eliminate_in_item(const Env *env, Elimination *elimination, Side side,
                              SignatureItem *item) {
    Rewriter rewriter = {.env = env, .elimination = elimination};
    const ModuleType *type = NULL;
    switch (item->kind) {
    case SIGNATURE_VALUE: return rewrite_item(&rewriter, item);
    case SIGNATURE_TYPE:
        return rewrite_item(&rewriter, item) ||
               (side == SIDE_POSITIVE && weaken_type(&rewriter, item));
    case SIGNATURE_EXTENSION:
        return rewrite_extended_type(&rewriter, item) && rewrite_item(&rewriter, item);
    case SIGNATURE_CLASS:
    case SIGNATURE_CLASS_TYPE: return rewrite_item(&rewriter, item);
    case SIGNATURE_MODULE:
        type = eliminate_in(env, elimination, side, item->module->type);
        if (type == NULL)
            return false;
        item->is_absent = item->is_absent && type->kind == MODULE_TYPE_ALIAS;
        break;
    case SIGNATURE_MODULE_TYPE:
        if (item->module_type->type == NULL)
            return true;
        type = eliminate_in(env, elimination, SIDE_BOTH, item->module_type->type);
        if (type == NULL && side != SIDE_POSITIVE)
            return false;
        break;
    }
    *item = item_with_module_type(*item, type);
    return true;
}

static const ModuleType *eliminate_in_items(const Env *env, Elimination *elimination, Side side,
                                            SignatureItemList items) {
    SignatureItemList rewritten = {0};
    env = env_add_binders(env, items);
    EACH (SignatureItem, item, items) {
        SignatureItem copy = item_copy(item);
        elimination->victim.ident = NULL;
        if (!eliminate_in_item(env, elimination, side, &copy)) {
            if (elimination->victim.ident == NULL)
                elimination->victim = item;
            return NULL;
        }
        PUSH(rewritten, copy);
    }
    return module_type_of_items(rewritten);
}

static const ModuleType *eliminate_in_functor(const Env *env, Elimination *elimination, Side side,
                                              const ModuleType *type) {
    const ModuleType *argument = type->functor.argument;
    if (argument != NULL) {
        Side opposite = side == SIDE_BOTH       ? SIDE_BOTH
                        : side == SIDE_POSITIVE ? SIDE_NEGATIVE
                                                : SIDE_POSITIVE;
        argument = eliminate_in(env, elimination, opposite, argument);
        if (argument == NULL)
            return NULL;
    }
    const ModuleType *result =
        eliminate_in(functor_enter(env, type), elimination, side, type->functor.result);
    return result != NULL ? module_type_functor(type->functor.parameter, argument, result) : NULL;
}

static const ModuleType *eliminate_in(const Env *env, Elimination *elimination, Side side,
                                      const ModuleType *type) {
    switch (type->kind) {
    case MODULE_TYPE_NAMED: {
        if (!is_hidden(elimination, type->path))
            return type;
        const Entry *entry = env_find(env, SPACE_MODULE_TYPE, type->path);
        if (entry == NULL || entry->module_type->type == NULL)
            return NULL;
        return eliminate_in(env, elimination, side, entry->module_type->type);
    }
    case MODULE_TYPE_ALIAS: {
        if (!is_hidden(elimination, type->path))
            return type;
        const ModuleType *target = module_type_at(env, type->path);
        elimination->has_expanded_alias |= target->kind != MODULE_TYPE_ALIAS;
        return eliminate_in(env, elimination, side, target);
    }
    case MODULE_TYPE_SIGNATURE:
        return eliminate_in_items(env, elimination, side,
                                  substitute_items(NULL, signature_items(type->signature)));
    case MODULE_TYPE_FUNCTOR: return eliminate_in_functor(env, elimination, side, type);
    }
    UNREACHABLE();
}

const ModuleType *eliminate(const Env *env, Elimination *elimination, const ModuleType *type) {
    return eliminate_in(env, elimination, SIDE_POSITIVE, type);
}

const ModuleType *eliminate_among(const Env *env, Elimination *elimination,
                                  SignatureItemList items) {
    return eliminate_in_items(env, elimination, SIDE_POSITIVE, items);
}
