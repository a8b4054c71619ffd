/* Where the members of modules lie at run time. */
#include "frontend/typing/tree/typed_module.h"

#include "frontend/typing/environment/members.h"
#include "support/diagnostic.h"

static TypedModule *normal_address(const Env *env, SignatureItemKind kind, const Path *path) {
    switch (path->kind) {
    case PATH_IDENT: return typed_variable(path->ident);
    case PATH_DOT: {
        Signature *signature = module_signature_at(env, path->parent);
        REQUIRE(signature != NULL);
        const Slot *slot = signature_find(signature, kind, path->name);
        const Path *parent = module_normalize_path(env, path->parent);
        REQUIRE(slot != NULL && slot->position >= 0);
        return typed_field(normal_address(env, SIGNATURE_MODULE, parent), slot->position);
    }
    case PATH_APPLY:
        /* Such a path occurs in types only, so what is built for it is never run. */
        return typed_variable(path_head(path));
    }
    UNREACHABLE();
}

TypedModule *module_address(const Env *env, Namespace space, const Path *path) {
    if (space == SPACE_MODULE) {
        path = module_normalize_path(env, path);
        note_run_time_use(env, path);
        return normal_address(env, SIGNATURE_MODULE, path);
    }
    SignatureItemKind kind = space == SPACE_VALUE   ? SIGNATURE_VALUE
                             : space == SPACE_CLASS ? SIGNATURE_CLASS
                                                    : SIGNATURE_EXTENSION;
    return normal_address(env, kind, path);
}
