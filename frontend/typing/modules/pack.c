/* Typing `(module M)`, which packs a module as a value. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/mutual.h"
#include "frontend/typing/relations/package.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

/* The module's own type for each constrained field, which must make sense at `level`. */
static PackageFieldList actual_fields(const Env *env, const Path *module, const Type *package,
                                      int level, Span span) {
    PackageFieldList fields = {0};
    EACH (PackageField, field, package->package.fields) {
        const Entry *entry = module_dotted_member(env, module, SPACE_TYPE, field.name->text);
        if (entry == NULL || entry->type.decl->params.count > 0)
            continue;
        field.type = type_constructor(level_current(env), entry->path, (TypeList){0});
        if (!type_lower(env, field.type, level, NULL))
            diagnostic_error(span,
                             "the type %s of this module is its own, so a package type "
                             "cannot name it",
                             field.name->text);
        PUSH(fields, field);
    }
    return fields;
}

TypedModule *module_infer_pack(const Env *env, const AstModule *syntax, Type *package, Span whole) {
    package = type_resolve(package);
    Span span = syntax->span;
    int level = level_current(env);
    level_enter(env);
    InferredModule packed = infer_module(env, syntax, (ModulePlace){0});
    const Path *path = syntax->kind == AST_MODULE_PATH ? packed.path : NULL;
    TypedItemList steps = {0};
    if (path == NULL && package->package.fields.count > 0) {
        Ident *ident = ident_anonymous(env->store, level_new_scope(env));
        env = env_add_module(env, ident, packed.type, span);
        PUSH(steps, typed_bind(span, ident, packed.module));
        path = ident->path;
        packed = (InferredModule){typed_variable(ident), module_type_alias(path), path};
    }
    PackageFieldList fields = actual_fields(env, path, package, level, span);
    level_leave(env);

    MatchRequest request = {.span = span,
                            .headline = "this module does not match its package type"};
    TypedModule *module = coerce_inferred(
        env, syntax, packed, package_module_type(env, package->package.path, fields), request);
    unify_or_report(env, whole, "module", type_package(level, package->package.path, fields),
                    package);
    return typed_sequence(span, steps, module);
}
