/* Typing module types and signatures. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/environment/unit.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/modules/version_marks.h"
#include "frontend/typing/objects/class_definition.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    const Env *env;
    SignatureBuilder builder;
    const Substitution *removed; /* what `:=` has defined */
    SignatureItemList removed_items;
    Span *blamed; /* NULL unless it has defined a module type */
} Interface;

static void declare(Interface *interface, SignatureItem item, Span span) {
    builder_define(&interface->builder, item, span);
    interface->env = env_add_item(interface->env, &item);
}

SignatureItem infer_value_item(const Env *env, const AstItem *syntax) {
    ValueDecl *decl = define_value(env, &syntax->value, syntax->attributes);
    SignatureItem item =
        item_of_value(ident_new(env->store, syntax->value.name.name, SCOPE_GLOBAL), decl);
    item.passes_for_value = syntax->span.source->is_library &&
                            ast_find_attribute(syntax->attributes, "as_value") != NULL;
    return item;
}

SignatureItem infer_module_type_item(const Env *env, const AstItem *syntax) {
    const AstModuleType *body = syntax->module_type.type;
    const ModuleType *type = body != NULL ? infer_module_type(env, body) : NULL;
    Ident *ident = ident_new(env->store, syntax->module_type.name.name, level_new_scope(env));
    return item_of_module_type(ident, type, syntax->span);
}

static void declare_types(Interface *interface, const AstItem *syntax) {
    bool is_recursive = syntax->types.is_recursive;
    TypeDefinitionList group =
        define_types(&interface->env, syntax->types.declarations, is_recursive);
    builder_define_all(&interface->builder, items_of_types(group, is_recursive));
}

static void declare_extension(Interface *interface, const TypedExtension *definition,
                              bool is_continued) {
    SignatureItem item = item_of_extension(definition->ident, definition->decl);
    item.is_continued = is_continued;
    builder_define(&interface->builder, item, definition->decl->constructor.span);
}

static void declare_extensions(Interface *interface, const AstItem *syntax) {
    TypedExtensionList definitions =
        define_extensions(&interface->env, syntax->type_extension, true);
    EACH (const TypedExtension *, definition, definitions)
        declare_extension(interface, definition, definition_index > 0);
}

static void declare_module(Interface *interface, const AstModuleBinding *syntax) {
    int scope = level_new_scope(interface->env);
    const ModuleType *type = infer_module_type(interface->env, syntax->type);
    if (syntax->name.name != NULL)
        declare(interface,
                item_of_module(ident_new(interface->env->store, syntax->name.name, scope), type,
                               syntax->span),
                syntax->span);
}

static void declare_included(Interface *interface, const AstItem *syntax) {
    const ModuleType *type = infer_module_type(interface->env, syntax->include_type);
    Signature *signature = module_type_signature(interface->env, type, syntax->include_type->span);
    builder_include(&interface->builder, &interface->env, signature, syntax->span);
}

static void remove_types(Interface *interface, const AstItem *syntax) {
    EACH (const AstTypeDeclaration *, declaration, syntax->types.declarations)
        if (declaration->kind != AST_DECLARATION_ABSTRACT || declaration->manifest == NULL ||
            declaration->is_private)
            diagnostic_error(declaration->span, "only a type expression can follow `:=`");
    TypeDefinitionList group = define_types(&interface->env, syntax->types.declarations, false);
    EACH (TypeDefinition, definition, group) {
        SignatureItem item = item_of_type(definition.ident, definition.decl);
        const TypeDecl *decl = substitute_item(interface->removed, item).type;
        check_type_substitution(interface->env, decl, decl->span);
        PUSH(interface->removed_items, item);
        interface->removed = substitution_add_type(interface->removed, item.ident->path, decl);
    }
}

static void remove_module(Interface *interface, const AstModuleBinding *syntax) {
    const Env *env = interface->env;
    const Path *path = module_lookup(env, syntax->type->path);
    const ModuleType *type = module_is_aliasable(env, path) ? module_type_alias(path)
                                                            : module_type_of_path(env, path, false);
    Ident *ident = ident_of_module(env->store, syntax->name.name, level_new_scope(env));
    interface->env = env_add_module(env, ident, type, syntax->span);
    PUSH(interface->removed_items, item_of_module(ident, type, syntax->span));
    interface->removed = substitution_add(interface->removed, SIGNATURE_MODULE, ident->path,
                                          substitute_module_path(interface->removed, path));
}

static void remove_module_type(Interface *interface, const AstItem *syntax) {
    SignatureItem item = infer_module_type_item(interface->env, syntax);
    const ModuleType *type = substitute_module_type(interface->removed, item.module_type->type);
    interface->env = env_add_item(interface->env, &item);
    PUSH(interface->removed_items, item);
    if (interface->blamed == NULL)
        interface->blamed = NEW(Span);
    *interface->blamed = syntax->span;
    interface->removed =
        substitution_add_module_type(interface->removed, item.ident->path, type, interface->blamed);
}

static void declare_item(Interface *interface, const AstItem *syntax) {
    switch (syntax->kind) {
    case AST_ITEM_VALUE:
    case AST_ITEM_EXTERNAL:
        builder_define(&interface->builder, infer_value_item(interface->env, syntax), syntax->span);
        break;
    case AST_ITEM_TYPE: declare_types(interface, syntax); break;
    case AST_ITEM_TYPE_EXTENSION: declare_extensions(interface, syntax); break;
    case AST_ITEM_EXCEPTION:
        declare_extension(interface, define_exception(&interface->env, syntax->exception), false);
        break;
    case AST_ITEM_MODULE: declare_module(interface, syntax->module); break;
    case AST_ITEM_RECURSIVE_MODULES:
        infer_recursive_declarations(&interface->env, syntax->recursive_modules,
                                     &interface->builder);
        break;
    case AST_ITEM_MODULE_TYPE:
        declare(interface, infer_module_type_item(interface->env, syntax), syntax->span);
        break;
    case AST_ITEM_OPEN:
        interface->env = module_open(interface->env, syntax->open.module->path);
        break;
    case AST_ITEM_INCLUDE_TYPE: declare_included(interface, syntax); break;
    case AST_ITEM_TYPE_SUBSTITUTION: remove_types(interface, syntax); break;
    case AST_ITEM_MODULE_SUBSTITUTION: remove_module(interface, syntax->module); break;
    case AST_ITEM_MODULE_TYPE_SUBSTITUTION: remove_module_type(interface, syntax); break;
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE:
        builder_define_all(&interface->builder, define_classes(&interface->env, syntax).items);
        break;
    case AST_ITEM_ATTRIBUTE: break;
    case AST_ITEM_EXTENSION: ast_reject_extension(syntax->attribute);
    case AST_ITEM_EVALUATE:
    case AST_ITEM_LET:
    case AST_ITEM_INCLUDE: UNREACHABLE();
    }
}

static SignatureItem without_removed(const Interface *interface, SignatureItem item) {
    if (interface->blamed == NULL)
        return substitute_item(interface->removed, item);
    *interface->blamed = item_span(&item);
    SignatureItemList only = {0};
    PUSH(only, substitute_item(interface->removed, item));
    module_type_force(module_type_of_items(only));
    return only.items[0];
}

const ModuleType *infer_signature(const Env *env, AstItemList syntax) {
    Interface interface = {.env = env, .builder.is_signature = true};
    Units *units = env->typer->units;
    VariableScope outer = env->typer->named;
    EACH (const AstItem *, item, syntax) {
        if (version_skips_item(units, item)) {
            version_note_skipped(units, item);
            continue;
        }
        variable_scope_begin(env);
        interface.builder.withholds = !version_has_item(units->version, item);
        declare_item(&interface, item);
    }
    variable_scope_restore(env, outer);

    SignatureItemList items = builder_visible_items(&interface.builder);
    for (int i = 0; i < items.count; i++)
        items.items[i] = without_removed(&interface, items.items[i]);
    /* A shadowed abbreviation may expand to a name that `:=` has defined. */
    if (interface.builder.elimination.hidden.entries.count > 0)
        EACH (SignatureItem, item, interface.removed_items)
            builder_hide(&interface.builder, item.ident, item_span(&item));
    return builder_close(&interface.builder, interface.env, module_type_of_items(items));
}

ModuleType *infer_functor_parameter(const Env **env, const AstFunctorParameter *syntax) {
    const ModuleType *argument = NULL;
    /* The argument need not have the aliases that the parameter has between its own modules. */
    if (syntax->type != NULL)
        argument = module_type_remove_aliases(*env, infer_module_type(*env, syntax->type), *env);
    Ident *parameter = ident_of_module((*env)->store, syntax->name.name, level_new_scope(*env));
    if (argument != NULL)
        *env = env_add_parameter(*env, parameter, argument, syntax->type->span);
    return MAKE(ModuleType, .kind = MODULE_TYPE_FUNCTOR, .functor = {parameter, argument, NULL});
}

static const ModuleType *infer_type_of(const Env *env, const AstModuleType *syntax) {
    /* The module is never evaluated. */
    int use_count = env->typer->used_modules.count;
    ModuleCycle earlier = env->typer->unsafe_recursion;
    const ModuleType *type =
        infer_module(env, syntax->of, (ModulePlace){.is_unstrengthened = true}).type;
    env->typer->used_modules.count = use_count;
    env->typer->unsafe_recursion = earlier;
    if (ast_find_attribute(syntax->of->attributes, "remove_aliases") != NULL ||
        ast_find_attribute(syntax->attributes, "remove_aliases") != NULL)
        type = module_type_remove_aliases(env, type, NULL);
    check_no_weak_variable(env, type, syntax->of->span);
    return module_type_as_written(type, !syntax->span.source->is_library);
}

const ModuleType *infer_module_type(const Env *env, const AstModuleType *syntax) {
    switch (syntax->kind) {
    case AST_MODULE_TYPE_PATH:
        return module_type_named(env_lookup(env, SPACE_MODULE_TYPE, syntax->path)->path);
    case AST_MODULE_TYPE_ALIAS: {
        const Path *unread = module_lookup_unread(env, syntax->path);
        return module_type_alias(unread != NULL ? unread : module_lookup(env, syntax->path));
    }
    case AST_MODULE_TYPE_SIGNATURE:
        return without_withheld_items(infer_signature(env, syntax->signature));
    case AST_MODULE_TYPE_FUNCTOR: {
        ModuleType *functor = infer_functor_parameter(&env, &syntax->functor.parameter);
        functor->functor.result = infer_module_type(env, syntax->functor.result);
        return functor;
    }
    case AST_MODULE_TYPE_WITH: {
        const AstModuleType *base = syntax->with.base;
        Signature *signature = module_type_signature(env, infer_module_type(env, base), base->span);
        return apply_constraints(env, signature, syntax->with.constraints, syntax->span);
    }
    case AST_MODULE_TYPE_OF: return infer_type_of(env, syntax);
    case AST_MODULE_TYPE_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}
