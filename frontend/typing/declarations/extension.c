/* Typing exceptions, and the constructors that are added to an extensible type. */
#include "frontend/typing/declarations/annotation.h"
#include "frontend/typing/declarations/definition_parts.h"
#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_error.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* `E = F` declares E with the arguments of F, and gives the path of F. */
static const Path *rebind(const Env *env, const AstConstructorDeclaration *syntax,
                          ExtensionDecl *decl) {
    const AstPath *written = syntax->rebinds;
    const Constructor *original = env_lookup(env, SPACE_CONSTRUCTOR, written)->constructor;
    if (original->kind != CONSTRUCTOR_EXTENSION)
        diagnostic_error(written->span, "the constructor %s is not an extension",
                         ast_path_text(written));
    if (original->is_private && !decl->is_private)
        diagnostic_error(written->span, "the constructor %s is private", ast_path_text(written));
    Copier copier = copier_at(env->store, level_current(env));
    ExtensionDecl *copy = copier_copy_extension(&copier, original->extension_decl);
    TypeList params = decl->params;
    if (original->is_generalized) {
        params = (TypeList){0};
        for (int i = 0; i < decl->params.count; i++)
            PUSH(params, fresh_variable(env));
    }
    int level = level_current(env);
    unify_or_report(env, written->span, "constructor",
                    type_constructor(level, copy->type_path, copy->params),
                    type_constructor(level, decl->type_path, params));
    decl->constructor = copy->constructor;
    decl->constructor.name = syntax->name.name;
    decl->constructor.span = syntax->span;
    return original->extension;
}

static TypedExtension *define_constructor(const Env **env, const AstConstructorDeclaration *syntax,
                                          const Entry *type, AstTypeParameterList parameters,
                                          bool is_private) {
    const Env *outer = *env;
    int scope = level_new_scope(outer);
    VariableScope outer_variables = variable_scope_begin(outer);
    level_enter(outer);
    ExtensionDecl *decl = MAKE(ExtensionDecl, .type_path = type->path, .is_private = is_private,
                               .params = annotation_parameters(outer, parameters));
    Copier copier = copier_at((*env)->store, level_current(outer));
    TypeList bounds = copier_copy_list(&copier, type->type.decl->params);
    EACH (Type *, param, decl->params)
        unify_or_report(outer, syntax->span, "parameter", bounds.items[param_index], param);
    const Path *rebinds = NULL;
    if (syntax->rebinds != NULL)
        rebinds = rebind(outer, syntax, decl);
    else
        decl->constructor = translate_constructor_decl(outer, syntax, type->path);
    level_leave(outer);
    variable_scope_restore(outer, outer_variables);
    EACH (Type *, param, decl->params)
        type_generalize(outer, param);
    constructor_decl_each_type(&decl->constructor, generalize_part, (void *)outer);
    check_constructor_is_closed(outer, decl->params, &decl->constructor, syntax->span);

    Ident *ident = ident_new((*env)->store, syntax->name.name, scope);
    *env = env_add_extension(outer, ident, decl);
    return MAKE(TypedExtension, .ident = ident, .decl = decl, .rebinds = rebinds, .env = outer);
}

TypedExtension *define_exception(const Env **env, const AstConstructorDeclaration *syntax) {
    const Entry *exn = env_find_type_entry(*env, predefined_path(*env, PREDEFINED_EXN));
    return define_constructor(env, syntax, exn, (AstTypeParameterList){0}, false);
}

static void check_is_extensible(const AstTypeExtension *syntax, const TypeDecl *decl,
                                bool is_in_signature) {
    const char *name = ast_path_text(syntax->path);
    if (decl->kind != DECL_OPEN)
        diagnostic_error(syntax->span, "the type %s is not extensible", name);
    if (decl->params.count != syntax->parameters.count)
        diagnostic_error(syntax->span, "the type %s has %d parameter%s", name, decl->params.count,
                         decl->params.count == 1 ? "" : "s");
    EACH (AstTypeParameter, parameter, syntax->parameters)
        if (decl->variances.items[parameter_index] & ~annotated_variance(parameter) &
            VARIANCE_UNKNOWN)
            diagnostic_error(syntax->span, "the variances differ from those of the type %s", name);
    EACH (const AstConstructorDeclaration *, constructor, syntax->constructors)
        if (decl->is_private && !is_in_signature && constructor->rebinds == NULL)
            diagnostic_error(constructor->span, "the type %s is private, and cannot be extended",
                             name);
}

TypedExtensionList define_extensions(const Env **env, const AstTypeExtension *syntax,
                                     bool is_in_signature) {
    const Entry *type = env_lookup(*env, SPACE_TYPE, syntax->path);
    check_is_extensible(syntax, type->type.decl, is_in_signature);
    TypedExtensionList extensions = {0};
    EACH (const AstConstructorDeclaration *, constructor, syntax->constructors)
        PUSH(extensions,
             define_constructor(env, constructor, type, syntax->parameters, syntax->is_private));
    EACH (const TypedExtension *, extension, extensions)
        check_extension_variance(*env, type->type.decl, extension->decl, syntax->span);
    return extensions;
}
