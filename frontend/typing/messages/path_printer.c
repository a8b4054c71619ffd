/* Prints paths, by names that mean them where they are printed. */
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/messages/type_printer.h"

static bool is_stdlib(const Path *path) {
    return path->kind == PATH_IDENT && path->ident->is_unit && name_is(path->name, "Stdlib");
}

const char *hidden_ident_name(const Env *env, const Ident *ident) {
    Table *hidden = env->typer->hidden_names;
    if (table_get(hidden, ident) == NULL)
        table_put(hidden, ident,
                  (void *)text_format("%s'%d", ident->name->text, hidden->entries.count + 1));
    return table_get(hidden, ident);
}

static bool means(const Env *env, Namespace space, const char *name, const Ident *ident) {
    const Entry *visible = name == NULL ? NULL : env_find_name(env, space, name_of(name));
    return visible != NULL && visible->path == ident->path;
}

/* In the toplevel's manner: `t/2` for the first `t` that is hidden, and then `t/1` for the one in
 * scope. */
static const char *numbered_text(const Env *env, const Ident *ident, bool is_hidden) {
    Table *hidden = env->typer->hidden_names;
    int number = 2;
    EACH (TableEntry, entry, hidden->entries)
        number += ((const Ident *)entry.key)->name == ident->name;
    if (!is_hidden)
        return number > 2 ? text_format("%s/1", ident->name->text) : ident->name->text;
    if (table_get(hidden, ident) == NULL)
        table_put(hidden, ident, (void *)text_format("%s/%d", ident->name->text, number));
    return table_get(hidden, ident);
}

static const char *ident_text(const Env *env, const Ident *ident) {
    /* An identifier has one entry, whatever the space in which it is sought. */
    const Entry *meant = env_find(env, SPACE_TYPE, ident->path);
    if (meant == NULL)
        return ident->name->text;
    const Table *hidden = env->typer->hidden_names;
    const char *other = hidden == NULL ? NULL : table_get(hidden, ident);
    if (means(env, meant->space, other, ident))
        return other;
    const Entry *visible = env_find_name(env, meant->space, ident->name);
    bool is_hidden = visible != NULL && visible->path != ident->path;
    const Ident *stdlib = unit_holder(env, ident);
    if (env->typer->is_answering && stdlib == NULL)
        return numbered_text(env, ident, is_hidden);
    if (!is_hidden)
        return ident->name->text;
    if (stdlib != NULL)
        return text_format("%s.%s", ident_text(env, stdlib), ident->name->text);
    return hidden == NULL ? ident->name->text : hidden_ident_name(env, ident);
}

const char *type_path_text(const Env *env, const Path *path) {
    if (path->kind == PATH_APPLY)
        return text_format("%s(%s)", type_path_text(env, path->apply.functor),
                           type_path_text(env, path->apply.argument));
    if (path->kind == PATH_IDENT)
        return ident_text(env, path->ident);
    if (path_is_anonymous(path->parent))
        return path->name->text;
    if (is_stdlib(path->parent)) {
        Namespace space = path_is_capitalized(path) ? SPACE_MODULE : SPACE_TYPE;
        const Entry *visible = env_find_name(env, space, path->name);
        if (visible == NULL || visible->path == path)
            return path->name->text;
    }
    if (name_is(path->name, "format6") && path_head(path)->is_library) {
        const Entry *visible = env_find_name(env, SPACE_TYPE, path->name);
        if (visible != NULL && path_head(visible->path)->is_library)
            return path->name->text;
    }
    return text_format("%s.%s", type_path_text(env, path->parent), path->name->text);
}
