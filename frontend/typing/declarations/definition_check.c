/* Checks on the declarations of types, once a whole group of them is translated. */
#include "frontend/typing/declarations/definition_parts.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/inclusion.h"
#include "frontend/typing/relations/unify.h"
#include "support/diagnostic.h"

static void check_is_closed(const Env *env, TypeList params, Type *type, Span span) {
    if (type_variables_beyond(env->store, type_list_of(type), params).count == 0)
        return;
    TypePrinter printer = type_printer(env);
    diagnostic_error(span, "the type %s has a variable or an open row that is not a parameter",
                     type_text(&printer, type));
}

void check_constructor_is_closed(const Env *env, TypeList params, const ConstructorDecl *decl,
                                 Span span) {
    if (decl->result != NULL)
        return;
    EACH (Type *, arg, decl->args)
        check_is_closed(env, params, arg, span);
    EACH (LabelDecl, label, decl->labels)
        check_is_closed(env, params, label.type, span);
}

void check_decl_is_closed(const Env *env, const TypeDecl *decl) {
    if (decl->manifest != NULL)
        check_is_closed(env, decl->params, decl->manifest, decl->span);
    EACH (LabelDecl, label, decl->labels)
        check_is_closed(env, decl->params, label.type, decl->span);
    EACH (ConstructorDecl, constructor, decl->constructors)
        check_constructor_is_closed(env, decl->params, &constructor, decl->span);
}

static void check_uses(const Env *env, Type *type, Span span, int scope) {
    TypeList uses = type_constructor_nodes(env->store, type);
    EACH (Type *, use, uses) {
        if (use->kind != TYPE_CONSTRUCTOR || use->constructor.args.count == 0 ||
            use->constructor.path->scope < scope)
            continue;
        const TypeDecl *used = env_find_type(env, use->constructor.path);
        if (!params_are_constrained(used->params) ||
            types_are_more_general(env, used->params, use->constructor.args, NULL))
            continue;
        TypePrinter printer = type_printer(env);
        const char *written = type_text(&printer, use);
        Type *wanted = type_constructor(LEVEL_GENERIC, use->constructor.path, used->params);
        diagnostic_error(span, "the type %s should be an instance of %s", written,
                         type_text(&printer, wanted));
    }
}

static void check_uses_in_labels(const Env *env, AstFieldDeclarationList syntax,
                                 LabelDeclList labels, int scope) {
    EACH (LabelDecl, label, labels)
        check_uses(env, label.type, syntax.items[label_index]->type->span, scope);
}

/* The constraints of a group are unknown while it is translated, so its own uses come last. */
static void check_constraints(const Env *env, const AstTypeDeclaration *syntax,
                              const TypeDecl *decl, int scope) {
    EACH (ConstructorDecl, constructor, decl->constructors) {
        const AstConstructorDeclaration *written = syntax->constructors.items[constructor_index];
        EACH (Type *, arg, constructor.args)
            check_uses(env, arg, written->args.items[arg_index]->span, scope);
        check_uses_in_labels(env, written->fields, constructor.labels, scope);
        if (constructor.result != NULL)
            check_uses(env, constructor.result, written->result->span, scope);
    }
    check_uses_in_labels(env, syntax->fields, decl->labels, scope);
    if (decl->manifest != NULL)
        check_uses(env, decl->manifest, syntax->manifest->span, scope);
    EACH (Type *, param, decl->params)
        check_uses(env, param, decl->span, scope);
}

void check_reexport(const Env *env, const TypeDecl *decl) {
    if (decl->kind == DECL_ABSTRACT || decl->manifest == NULL)
        return;
    Type *original = type_resolve(decl->manifest);
    const char *reason = "it is not the name of a variant or record type";
    if (original->kind == TYPE_CONSTRUCTOR) {
        const Path *path = original->constructor.path;
        reason = types_equal(env, false, original->constructor.args, decl->params, NULL)
                     ? type_inclusion(env, path, env_find_type(env, path), decl)
                     : "their parameters differ";
    }
    if (reason == NULL)
        return;
    TypePrinter printer = type_printer(env);
    diagnostic_begin_error(decl->span, "this definition does not match that of the type %s",
                           type_text(&printer, original));
    if (reason[0] != '\0')
        diagnostic_note((Span){0}, "%s", reason);
    diagnostic_end_error();
}

/* A variable, or an abstract type, which may hide an abbreviation. */
static bool may_be_its_argument(const Env *env, const Type *type) {
    if (type->kind != TYPE_CONSTRUCTOR)
        return type->kind == TYPE_VARIABLE;
    const TypeDecl *decl = env_find_type(env, type->constructor.path);
    return decl->kind == DECL_ABSTRACT && decl->span.source != NULL && !decl->is_immediate;
}

static bool has_existential(const Env *env, const ConstructorDecl *constructor, Type *type) {
    return type_variables_beyond(env->store, type_list_of(type), type_list_of(constructor->result))
               .count > 0;
}

/* Whether arrays are flat depends on the values, so one type may not mix floats with the rest. */
static void check_separability(const Env *env, const TypeDecl *decl) {
    if (!decl->is_unboxed || decl->kind != DECL_VARIANT)
        return;
    const ConstructorDecl *only = &decl->constructors.items[0];
    if (only->result == NULL)
        return;
    Type *written = type_decl_unboxed_content(decl);
    Type *content = type_representation(env, written);
    if (may_be_its_argument(env, content) && has_existential(env, only, written) &&
        has_existential(env, only, content))
        diagnostic_error(decl->span, "this type cannot be unboxed, because it might hold both "
                                     "floats and other values");
}

void settle_immediacy(const Env *env, const AstTypeDeclaration *syntax, const Path *path,
                      TypeDecl *decl) {
    bool always = ast_find_attribute(syntax->attributes, "immediate") != NULL;
    bool on_64_bits = ast_find_attribute(syntax->attributes, "immediate64") != NULL;
    if (decl->kind == DECL_ABSTRACT && decl->manifest == NULL) {
        decl->is_immediate = always;
        decl->is_immediate64 = on_64_bits;
    } else if (always || on_64_bits) {
        Type *self =
            path == NULL ? decl->manifest : type_constructor(LEVEL_GENERIC, path, decl->params);
        if (!(always ? type_is_immediate : type_is_immediate64)(env, self))
            diagnostic_error(syntax->span, "a type marked [@@immediate%s] must hold only integers",
                             always ? "" : "64");
    }
}

void check_group(const Env *env, AstTypeDeclarationList syntax, TypeDefinitionList group) {
    check_group_not_cyclic(env, group);
    VECTOR(AstTypeParameterList) parameters = {0};
    EACH (TypeDefinition, type, group) {
        check_decl_is_closed(env, type.decl);
        check_constraints(env, syntax.items[type_index], type.decl, type.ident->path->scope);
        PUSH(parameters, syntax.items[type_index]->parameters);
    }
    check_group_regular(env, group);
    infer_variances(env, group, parameters.items);
    EACH (TypeDefinition, type, group)
        settle_immediacy(env, syntax.items[type_index], type.ident->path, (TypeDecl *)type.decl);
    EACH (TypeDefinition, type, group)
        check_separability(env, type.decl);
    EACH (TypeDefinition, type, group)
        check_reexport(env, type.decl);
}
