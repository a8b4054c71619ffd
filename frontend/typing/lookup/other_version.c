/* Telling the user which --ocaml gives a name or a construct. */
#include "frontend/typing/lookup/other_version.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/unit.h"
#include "support/diagnostic.h"

static bool hint_lifetime(const Env *env, const char *what, Lifetime lifetime) {
    OcamlVersion stated = env->typer->flags.version;
    if (lifetime_includes(lifetime, stated))
        return false;
    if (stated < lifetime.since)
        diagnostic_hint("%s is in the library of OCaml %s: use --ocaml=%s", what,
                        ocaml_version_name(lifetime.since), ocaml_version_name(lifetime.since));
    else
        diagnostic_hint("OCaml %s no longer has %s; --ocaml=%s has it", ocaml_version_name(stated),
                        what, ocaml_version_name(lifetime.before - 1));
    return true;
}

static bool is_stdlib(const AstPath *path) {
    return path->kind == AST_PATH_NAME && name_is(path->name, "Stdlib");
}

/* The unit of the library that a path starts from, or NULL. ListLabels counts as List. */
static const Name *named_unit(const Env *env, const AstPath *path) {
    while (path->kind == AST_PATH_DOT && !is_stdlib(path->prefix))
        path = path->prefix;
    if (path->name == NULL || library_unit(env->typer->units, path->name) == NULL)
        return NULL;
    return name_of(text_replace(path->name->text, "Labels", ""));
}

bool hint_other_version(const Env *env, Namespace space, const AstPath *path) {
    if (path->name == NULL)
        return false;
    bool is_in_stdlib = path->kind == AST_PATH_NAME || is_stdlib(path->prefix);
    if (space == SPACE_MODULE && is_in_stdlib &&
        hint_lifetime(env, path->name->text, unit_lifetime(path->name)))
        return true;
    Feature feature;
    if (space == SPACE_TYPE && path->kind == AST_PATH_NAME &&
        predefined_needs(path->name, &feature)) {
        diagnostic_hint("%s", ocaml_feature_need(feature));
        return true;
    }
    const Name *unit = is_in_stdlib ? NULL : named_unit(env, path->prefix);
    EACH (AbsentItem, item, env->typer->units->absent_items) {
        /* Without a unit in the path, the name may come from an `open` or from a functor. */
        bool may_be_meant =
            unit != NULL ? item.unit == unit
                         : name_is(item.unit, "Stdlib") || unit_has_named(env, item.unit->text);
        if (item.name == path->name && may_be_meant)
            return hint_lifetime(env, text_format("%s's %s", item.unit->text, item.name->text),
                                 item.lifetime);
    }
    return false;
}

void require_feature(const Env *env, Feature feature, Span span) {
    if (!ocaml_has(env->typer->flags.version, feature))
        diagnostic_error(span, "%s", ocaml_feature_need(feature));
}
