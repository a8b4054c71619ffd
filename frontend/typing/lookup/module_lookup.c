/* Looking up modules by their names in the source. */
#include "frontend/typing/lookup/lookup.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/lookup/other_version.h"
#include "frontend/typing/matching/matching.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/messages/type_printer.h"
#include "support/diagnostic.h"

static _Noreturn void report_unbound(const Env *env, const AstPath *syntax, NameList candidates) {
    diagnostic_begin_error(syntax->span, "unbound module %s", ast_path_text(syntax));
    if (!hint_other_version(env, SPACE_MODULE, syntax))
        hint_spelling(syntax->name, candidates);
    diagnostic_end_error();
}

NameList module_names(const Env *env) {
    NameList names = env_names(env, SPACE_MODULE);
    unit_names(env, &names);
    return names;
}

static const Entry *lookup_name(const Env *env, const AstPath *syntax) {
    const Entry *entry = env_find_name(env, SPACE_MODULE, syntax->name);
    if (entry == NULL)
        entry = unit_find(env, syntax->name, syntax->span);
    if (entry != NULL)
        return entry;
    if (env_find_name(env, SPACE_MODULE_TYPE, syntax->name) != NULL)
        diagnostic_error(syntax->span,
                         "unbound module %s: there is only a module type of that name",
                         syntax->name->text);
    report_unbound(env, syntax, module_names(env));
}

static const Entry *lookup_member(const Env *env, const AstPath *syntax) {
    const Path *parent = module_lookup_structure(env, syntax->prefix);
    const Entry *entry = module_member(env, parent, SPACE_MODULE, syntax->name);
    if (entry != NULL)
        return entry;
    NameList candidates = {0};
    module_member_names(env, parent, SPACE_MODULE, &candidates);
    report_unbound(env, syntax, candidates);
}

static const ModuleType *revealed_type(const Env *env, const Path *path) {
    return module_type_expand(env, module_type_at(env, module_normalize_path(env, path)));
}

static const Path *lookup_application(const Env *env, const AstPath *syntax) {
    const Path *functor = module_lookup(env, syntax->prefix);
    const Path *argument = module_lookup(env, syntax->argument);
    const ModuleType *type = revealed_type(env, functor);
    const char *name = ast_path_text(syntax->prefix);
    if (type->kind != MODULE_TYPE_FUNCTOR)
        diagnostic_error(syntax->span, "the module %s is not a functor, so it cannot be applied",
                         name);
    if (type->functor.argument == NULL)
        diagnostic_error(syntax->span,
                         "the functor %s is generative, so it cannot be applied in a path", name);
    const char *headline =
        text_format("%s does not fit the parameter of %s", ast_path_text(syntax->argument), name);
    module_type_check_match(env, module_type_alias(argument), type->functor.argument,
                            (MatchRequest){.span = syntax->span, .headline = headline});
    return module_normalize_path(env, path_apply(functor, argument));
}

const Path *module_lookup(const Env *env, const AstPath *syntax) {
    if (syntax->kind == AST_PATH_APPLY)
        return lookup_application(env, syntax);
    const Entry *entry =
        syntax->kind == AST_PATH_NAME ? lookup_name(env, syntax) : lookup_member(env, syntax);
    if (entry->module.decl->type == NULL)
        diagnostic_error(syntax->span,
                         "the type of the recursive module %s is needed here to define itself",
                         ast_path_text(syntax));
    return entry->path;
}

const Path *module_lookup_unread(const Env *env, const AstPath *syntax) {
    bool is_free =
        syntax->kind == AST_PATH_NAME && env_find_name(env, SPACE_MODULE, syntax->name) == NULL;
    return is_free ? unit_find_unread(env, syntax->name) : NULL;
}

void module_hint_namesake(const Env *env, const Path *module) {
    const char *file = unit_passed_over(env, module);
    if (file != NULL)
        diagnostic_hint("%s is the library's module; to use yours, name %s on the command line "
                        "before this file",
                        module->name->text, file);
}

const Path *module_lookup_structure(const Env *env, const AstPath *syntax) {
    const Path *path = module_lookup(env, syntax);
    if (module_signature_at(env, path) != NULL)
        return path;
    const ModuleType *type = revealed_type(env, path);
    if (type->kind == MODULE_TYPE_FUNCTOR)
        diagnostic_error(syntax->span,
                         "the module %s is a functor, so it has no members until it is applied",
                         ast_path_text(syntax));
    diagnostic_error(syntax->span, "the module %s has the abstract type %s, so it has no members",
                     ast_path_text(syntax), type_path_text(env, type->path));
}

bool module_is_through_alias(const Env *env, const AstPath *syntax) {
    const Path *path = module_lookup(env, syntax);
    if (module_normalize_path(env, path) != path)
        return true;
    if (syntax->kind != AST_PATH_NAME)
        return module_is_through_alias(env, syntax->prefix);
    /* To OCaml, List is an alias of the unit Stdlib__List. */
    if (path->kind == PATH_IDENT)
        return !syntax->span.source->is_library && is_alias_in_stdlib(path->ident) &&
               path->name == syntax->name;
    return env_module_is_through_alias(env, syntax->name);
}

const Env *module_open(const Env *env, const AstPath *syntax) {
    const Path *module = module_lookup_structure(env, syntax);
    return env_open(env, module, module_is_through_alias(env, syntax));
}

Signature *module_type_signature(const Env *env, const ModuleType *type, Span span) {
    type = module_type_reveal(env, type);
    if (type->kind == MODULE_TYPE_FUNCTOR)
        diagnostic_error(span, "a structure or a signature is expected here, not a functor");
    if (type->kind != MODULE_TYPE_SIGNATURE)
        diagnostic_error(span, "the module type %s is abstract, so its items are not known",
                         type_path_text(env, type->path));
    return type->signature;
}
