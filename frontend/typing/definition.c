/* Typing the definitions of types. */
#include "frontend/typing/annotation.h"
#include "frontend/typing/definition_parts.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/predefined.h"
#include "frontend/typing/scheme.h"
#include "frontend/typing/type_error.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* The tags above this one belong to the runtime. */
enum { MOST_BLOCK_CONSTRUCTORS = 246 };

void generalize_part(Type *type, void *env) {
    type_generalize(env, type);
}

static void claim_name(Table *seen, AstName name, Span span, const char *noun) {
    if (table_get(seen, name.name) != NULL)
        diagnostic_error(span, "the %s %s is defined twice", noun, name.name->text);
    table_put(seen, name.name, seen);
}

static LabelDeclList translate_labels(const Env *env, AstFieldDeclarationList fields,
                                      VariablePolicy policy) {
    Table seen = {0};
    LabelDeclList labels = {0};
    EACH (const AstFieldDeclaration *, field, fields) {
        claim_name(&seen, field->name, field->name.span, "field");
        Type *type = annotation_type(env, field->type, policy);
        if (type->kind == TYPE_POLY && type->poly.variables.count == 0)
            type = type->poly.body;
        PUSH(labels, (LabelDecl){field->name.name, field->span, field->is_mutable, type});
    }
    return labels;
}

/* A constructor declared as in a GADT has variables of its own. */
ConstructorDecl translate_constructor_decl(const Env *env, const AstConstructorDeclaration *syntax,
                                           const Path *path) {
    ConstructorDecl decl = {.name = syntax->name.name, .span = syntax->span};
    VariableScope outer = env->typer->named;
    VariablePolicy policy = syntax->result == NULL ? VARIABLES_BOUND : VARIABLES_FREE;
    if (syntax->result != NULL)
        env->typer->named.variables = NULL;
    EACH (const AstType *, arg, syntax->args)
        PUSH(decl.args, annotation_type(env, arg, policy));
    decl.labels = translate_labels(env, syntax->fields, policy);
    if (syntax->result != NULL) {
        decl.result = annotation_type(env, syntax->result, policy);
        if (!type_has_path(decl.result, path))
            diagnostic_error(syntax->result->span,
                             "the result of this constructor must be an instance of the type %s",
                             type_path_text(env, path));
    }
    variable_scope_restore(env, outer);
    return decl;
}

static void translate_constructors(const Env *env, const AstTypeDeclaration *syntax,
                                   const Path *path, TypeDecl *decl) {
    Table seen = {0};
    int block_count = 0;
    EACH (const AstConstructorDeclaration *, constructor, syntax->constructors) {
        claim_name(&seen, constructor->name, syntax->span, "constructor");
        block_count += constructor->args.count > 0 || constructor->fields.count > 0;
        PUSH(decl->constructors, translate_constructor_decl(env, constructor, path));
    }
    if (block_count > MOST_BLOCK_CONSTRUCTORS)
        diagnostic_error(syntax->span, "too many constructors with arguments: the limit is %d",
                         MOST_BLOCK_CONSTRUCTORS);
    decl->is_immediate = block_count == 0;
}

static RecordLayout record_layout(const Env *env, const TypeDecl *decl) {
    if (decl->is_unboxed)
        return RECORD_UNBOXED;
    EACH (LabelDecl, label, decl->labels)
        if (type_resolve(label.type)->kind == TYPE_POLY ||
            !type_has_path(type_representation(env, label.type), predefined_path(PREDEFINED_FLOAT)))
            return RECORD_BOXED;
    return RECORD_FLOATS;
}

static bool is_unboxed(const AstTypeDeclaration *syntax) {
    if (ast_find_attribute(syntax->attributes, "unboxed") == NULL)
        return false;
    AstFieldDeclarationList fields = syntax->fields;
    int part_count = fields.count;
    if (syntax->constructors.count == 1) {
        fields = syntax->constructors.items[0]->fields;
        part_count = fields.count + syntax->constructors.items[0]->args.count;
    }
    if (part_count != 1 || (fields.count == 1 && fields.items[0]->is_mutable) ||
        ast_find_attribute(syntax->attributes, "boxed") != NULL)
        diagnostic_error(syntax->span, "only a type with one constructor of one argument, or with "
                                       "one immutable field, can be unboxed");
    return true;
}

/* Private rows. */

static bool has_row_variable(const AstType *syntax) {
    if (syntax->kind == AST_TYPE_ALIAS)
        return has_row_variable(syntax->alias.type);
    return syntax->kind == AST_TYPE_CLASS ||
           (syntax->kind == AST_TYPE_OBJECT && syntax->object.is_open) ||
           (syntax->kind == AST_TYPE_VARIANT && syntax->variant.kind != AST_ROW_EXACT);
}

bool declares_private_row(const AstTypeDeclaration *syntax) {
    return syntax->kind == AST_DECLARATION_ABSTRACT && syntax->is_private &&
           syntax->manifest != NULL && has_row_variable(syntax->manifest);
}

const Name *private_row_name(const Name *name) {
    return name_of(text_format("%s#row", name->text));
}

static void close_private_row(const Env *env, TypeDecl *decl, const Path *row) {
    Type *variable = type_row_variable(decl->manifest);
    if (variable->kind != TYPE_VARIABLE)
        diagnostic_error(decl->span, "this private row type has no row variable");
    type_link(env, variable, type_constructor(variable->level, row, decl->params));
}

/* One declaration. */

static bool claims_immediacy(const AstTypeDeclaration *syntax) {
    return ast_find_attribute(syntax->attributes, "immediate") != NULL;
}

static void translate_body(const Env *env, const AstTypeDeclaration *syntax, const Path *path,
                           TypeDecl *decl) {
    switch (syntax->kind) {
    case AST_DECLARATION_ABSTRACT: decl->kind = DECL_ABSTRACT; break;
    case AST_DECLARATION_OPEN: decl->kind = DECL_OPEN; break;
    case AST_DECLARATION_VARIANT:
        decl->kind = DECL_VARIANT;
        translate_constructors(env, syntax, path, decl);
        break;
    case AST_DECLARATION_RECORD:
        decl->kind = DECL_RECORD;
        decl->labels = translate_labels(env, syntax->fields, VARIABLES_BOUND);
        decl->layout = record_layout(env, decl);
        break;
    }
}

/* The declaration is not generalised. Its parameters are unified with `bounds`, if any. */
static TypeDecl *translate_declaration(const Env *env, const AstTypeDeclaration *syntax,
                                       const Path *path, const Path *row, TypeList bounds) {
    VariableScope outer = variable_scope_begin(env);
    level_enter(env);
    TypeDecl *decl = MAKE(TypeDecl, .span = syntax->span, .is_private = syntax->is_private,
                          .params = annotation_parameters(env, syntax->parameters),
                          .is_unboxed = is_unboxed(syntax));
    EACH (Type *, param, decl->params) {
        PUSH(decl->variances, VARIANCE_UNKNOWN);
        if (bounds.count == decl->params.count)
            unify_or_report(env, syntax->span, "parameter", param,
                            type_instance(env, bounds.items[param_index]));
    }
    EACH (AstTypeConstraint, constraint, syntax->constraints) {
        Type *left = annotation_type(env, constraint.left, VARIABLES_FREE);
        unify_or_report(env, constraint.span, "constraint", left,
                        annotation_type(env, constraint.right, VARIABLES_FREE));
    }
    translate_body(env, syntax, path, decl);
    if (syntax->manifest != NULL)
        decl->manifest =
            annotation_type(env, syntax->manifest, row != NULL ? VARIABLES_FREE : VARIABLES_BOUND);
    if (row != NULL)
        close_private_row(env, decl, row);
    level_leave(env);
    variable_scope_restore(env, outer);
    type_decl_each_type(decl, generalize_part, (void *)env);
    return decl;
}

/* Checks on finished declarations. */

static void check_is_closed(const Env *env, TypeList params, Type *type, Span span) {
    TypeList all = {0};
    EACH (Type *, param, params)
        PUSH(all, param);
    int bound_count = type_variables(all).count;
    PUSH(all, type);
    if (type_variables(all).count == bound_count)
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

static void check_decl_is_closed(const Env *env, const TypeDecl *decl) {
    if (decl->manifest != NULL)
        check_is_closed(env, decl->params, decl->manifest, decl->span);
    EACH (LabelDecl, label, decl->labels)
        check_is_closed(env, decl->params, label.type, decl->span);
    EACH (ConstructorDecl, constructor, decl->constructors)
        check_constructor_is_closed(env, decl->params, &constructor, decl->span);
}

static void list_application(Type *node, void *applications) {
    if (node->kind == TYPE_CONSTRUCTOR && node->constructor.args.count > 0)
        PUSH(*(TypeList *)applications, node);
}

static void list_applications(Type *type, void *applications) {
    type_each_node(type, list_application, applications);
}

/* The constraints of a group are unknown while it is translated, so its own uses come last. */
static void check_constraints(const Env *env, const TypeDecl *decl, int scope) {
    TypeList applications = {0};
    type_decl_each_type(decl, list_applications, &applications);
    EACH (Type *, use, applications) {
        if (use->kind != TYPE_CONSTRUCTOR || use->constructor.path->scope < scope)
            continue;
        const TypeDecl *used = env_find_type(env, use->constructor.path);
        if (!params_are_constrained(used->params) ||
            types_are_more_general(env, used->params, use->constructor.args, NULL))
            continue;
        TypePrinter printer = type_printer(env);
        const char *written = type_text(&printer, use);
        Type *wanted = type_constructor(LEVEL_GENERIC, use->constructor.path, used->params);
        diagnostic_error(decl->span, "the type %s should be an instance of %s", written,
                         type_text(&printer, wanted));
    }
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

/* Whether arrays are flat depends on the values, so one type may not mix floats with the rest. */
static void check_separability(const Env *env, const TypeDecl *decl) {
    if (!decl->is_unboxed || decl->kind != DECL_VARIANT)
        return;
    const ConstructorDecl *only = &decl->constructors.items[0];
    if (only->result == NULL)
        return;
    Type *content = type_representation(env, only->labels.count > 0 ? only->labels.items[0].type
                                                                    : only->args.items[0]);
    TypeList types = type_list_of(only->result);
    int universal_count = type_variables(types).count;
    PUSH(types, content);
    if (content->kind == TYPE_VARIABLE && type_variables(types).count > universal_count)
        diagnostic_error(decl->span, "this type cannot be unboxed, because it might hold both "
                                     "floats and other values");
}

static void settle_immediacy(const Env *env, const AstTypeDeclaration *syntax, const Path *path,
                             TypeDecl *decl) {
    if (decl->kind == DECL_ABSTRACT && decl->manifest == NULL) {
        decl->is_immediate = claims_immediacy(syntax);
    } else if (claims_immediacy(syntax)) {
        Type *self =
            path == NULL ? decl->manifest : type_constructor(LEVEL_GENERIC, path, decl->params);
        if (!type_is_immediate(env, self))
            diagnostic_error(syntax->span, "a type marked [@@immediate] must hold only integers");
    }
}

/* Groups. */

typedef struct {
    TypeDefinitionList rows, types;
    PathList row_paths; /* for each type; NULL if it has no private row */
    AstTypeParameterList *parameters;
} Group;

/* Names the types of a group, and adds their private rows to `*env`. */
static Group declare_group(const Env **env, AstTypeDeclarationList syntax, int scope) {
    Group group = {.parameters = NEW_ARRAY(AstTypeParameterList, syntax.count)};
    Table seen = {0};
    EACH (const AstTypeDeclaration *, item, syntax) {
        claim_name(&seen, item->name, item->span, "type");
        int arity = item->parameters.count;
        group.parameters[item_index] = item->parameters;
        PUSH(group.types, (TypeDefinition){ident_new(item->name.name, scope),
                                           type_decl_abstract(arity, item->span)});
        PUSH(group.row_paths, NULL);
        if (!declares_private_row(item))
            continue;
        TypeDecl *decl = type_decl_abstract(arity, item->span);
        EACH (AstTypeParameter, parameter, item->parameters)
            decl->variances.items[parameter_index] = annotated_variance(parameter);
        Ident *row = ident_new(private_row_name(item->name.name), scope);
        PUSH(group.rows, (TypeDefinition){row, decl});
        LAST(group.row_paths) = row->path;
        *env = env_add_type(*env, row, decl);
    }
    return group;
}

static const Env *add_definitions(const Env *env, TypeDefinitionList definitions) {
    EACH (TypeDefinition, definition, definitions)
        env = env_add_type(env, definition.ident, definition.decl);
    return env;
}

static void check_group(const Env *env, AstTypeDeclarationList syntax, const Group *group) {
    EACH (TypeDefinition, type, group->types)
        check_not_cyclic(env, type.ident->path, type.decl, type.decl->span);
    EACH (TypeDefinition, type, group->types) {
        check_decl_is_closed(env, type.decl);
        check_constraints(env, type.decl, type.ident->path->scope);
    }
    EACH (TypeDefinition, type, group->types)
        check_regular(env, type.ident->path, type.decl, type.decl->span);
    infer_variances(env, group->types, group->parameters);
    EACH (TypeDefinition, type, group->types) {
        settle_immediacy(env, syntax.items[type_index], type.ident->path, (TypeDecl *)type.decl);
        check_separability(env, type.decl);
        check_reexport(env, type.decl);
    }
}

TypeDefinitionList define_types(const Env **env, AstTypeDeclarationList syntax, bool is_recursive) {
    (*env)->typer->position = syntax.items[0]->span;
    Group group = declare_group(env, syntax, level_new_scope(*env));
    const Env *inner = is_recursive ? add_definitions(*env, group.types) : *env;
    for (int i = 0; i < syntax.count; i++) {
        TypeDefinition *type = &group.types.items[i];
        type->decl = translate_declaration(inner, syntax.items[i], type->ident->path,
                                           group.row_paths.items[i], (TypeList){0});
    }
    *env = add_definitions(*env, group.types);
    check_group(*env, syntax, &group);
    TypeDefinitionList all = group.rows;
    EACH (TypeDefinition, type, group.types)
        PUSH(all, type);
    return all;
}

TypeDecl *define_type_constraint(const Env *env, const AstTypeDeclaration *syntax,
                                 const TypeDecl *original, const Path *row) {
    TypeList bounds = params_are_constrained(original->params) ? original->params : (TypeList){0};
    TypeDecl *decl = translate_declaration(env, syntax, NULL, row, bounds);
    check_decl_is_closed(env, decl);
    TypeDefinitionList group = {0};
    PUSH(group, (TypeDefinition){ident_new(syntax->name.name, SCOPE_GLOBAL), decl});
    infer_variances(env, group, &syntax->parameters);
    settle_immediacy(env, syntax, NULL, decl);
    if (original->kind == DECL_ABSTRACT || original->params.count != decl->params.count)
        return decl;
    /* The constructors or labels stay, over the new parameters. */
    Copier copier = copier_at(LEVEL_GENERIC);
    EACH (Type *, param, original->params)
        if (type_is_variable(param))
            copier_bind(&copier, param, decl->params.items[param_index]);
    TypeDecl *kept = copier_copy_decl(&copier, original);
    kept->span = decl->span;
    kept->manifest = decl->manifest;
    kept->is_private = decl->is_private || original->is_private;
    return kept;
}
