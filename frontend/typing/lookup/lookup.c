/* Looking up the names of all but modules, and reporting those that are unbound. */
#include "frontend/typing/lookup/lookup.h"

#include <ctype.h>
#include <string.h>

#include "frontend/typing/environment/members.h"
#include "frontend/typing/lookup/other_version.h"
#include "frontend/typing/messages/hints.h"
#include "frontend/typing/messages/spelling.h"
#include "support/diagnostic.h"

const Entry *env_try_lookup(const Env *env, Namespace space, const AstPath *path) {
    if (path->kind == AST_PATH_NAME)
        return env_find_name(env, space, path->name);
    if (path->kind == AST_PATH_APPLY)
        diagnostic_error(path->span, "a functor application is not allowed here");
    return module_member(env, module_lookup_structure(env, path->prefix), space, path->name);
}

const Entry *env_lookup(const Env *env, Namespace space, const AstPath *path) {
    const Entry *entry = env_try_lookup(env, space, path);
    if (entry == NULL)
        env_report_unbound(env, space, path);
    return entry;
}

EntryList env_lookup_all(const Env *env, Namespace space, const AstPath *path) {
    if (path->kind == AST_PATH_NAME)
        return env_find_all(env, space, path->name);
    EntryList entries = {0};
    for (const Entry *entry = env_try_lookup(env, space, path); entry != NULL;
         entry = entry->shadowed)
        PUSH(entries, entry);
    return entries;
}

static bool is_module(const Env *env, const AstPath *path) {
    if (path->kind != AST_PATH_NAME)
        return env_try_lookup(env, SPACE_MODULE, path) != NULL;
    NameList names = module_names(env);
    EACH (const Name *, name, names)
        if (name == path->name)
            return true;
    return false;
}

/* For an unbound name that would be bound if its first letter were of the other case. */
static void hint_other_case(const Env *env, Namespace space, const AstPath *path) {
    if (space != SPACE_VALUE && space != SPACE_CONSTRUCTOR)
        return;
    int first = (unsigned char)path->name->text[0];
    AstPath other = *path;
    other.name = name_of(text_format("%c%s", space == SPACE_VALUE ? toupper(first) : tolower(first),
                                     path->name->text + 1));
    if (space == SPACE_CONSTRUCTOR && env_try_lookup(env, SPACE_VALUE, &other) != NULL)
        diagnostic_hint("did you mean the value %s?", ast_path_text(&other));
    else if (space == SPACE_VALUE && env_try_lookup(env, SPACE_CONSTRUCTOR, &other) != NULL)
        diagnostic_hint("did you mean the constructor %s?", ast_path_text(&other));
    else if (space == SPACE_VALUE && is_module(env, &other))
        diagnostic_hint("did you mean the module %s?", ast_path_text(&other));
}

/* The names in a module, or in scope if it is NULL. */
static NameList names_in(const Env *env, const Path *module, Namespace space) {
    if (module == NULL)
        return env_names(env, space);
    NameList names = {0};
    module_member_names(env, module, space, &names);
    return names;
}

/* For a value that a [@@deriving] may have been meant to define. Such a value is usually named
 * after its type, as `pp_color` is; any other type is blamed only if `may_guess`. */
static void hint_deriving(const Env *env, const Path *module, const Name *value, bool may_guess) {
    Span blamed = {0};
    NameList types = names_in(env, module, SPACE_TYPE);
    const char *words = text_format("_%s_", value->text);
    EACH (const Name *, name, types) {
        const Entry *entry = module == NULL ? env_find_name(env, SPACE_TYPE, name)
                                            : module_member(env, module, SPACE_TYPE, name);
        Span attribute = entry == NULL ? (Span){0} : ast_ignored_deriving(entry->type.decl->span);
        bool is_namesake = strstr(words, text_format("_%s_", name->text)) != NULL;
        if (attribute.source != NULL && (is_namesake || (may_guess && blamed.source == NULL)))
            blamed = attribute;
    }
    if (blamed.source != NULL) {
        diagnostic_note(blamed,
                        "this attribute defines nothing, because no preprocessor handled it");
        ast_hint_preprocessor();
    }
}

void env_report_unbound(const Env *env, Namespace space, const AstPath *path) {
    static const char *const nouns[SPACE_COUNT] = {"value",        "type",      "constructor",
                                                   "record field", "module",    "module type",
                                                   "class",        "class type"};
    const Path *module =
        path->kind == AST_PATH_DOT ? module_lookup_structure(env, path->prefix) : NULL;
    NameList candidates = names_in(env, module, space);
    diagnostic_begin_error(path->span, "unbound %s %s", nouns[space], ast_path_text(path));
    if (space == SPACE_VALUE && path->kind == AST_PATH_NAME)
        hint_missing_rec(env, path->name);
    bool is_misspelt = path->name == NULL || hint_other_version(env, space, path) ||
                       hint_spelling(path->name, candidates);
    if (!is_misspelt)
        hint_other_case(env, space, path);
    if (space == SPACE_VALUE)
        hint_deriving(env, module, path->name, !is_misspelt);
    if (module != NULL)
        module_hint_namesake(env, module);
    diagnostic_end_error();
}
