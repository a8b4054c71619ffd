/* Typing the definitions of types. */
#include "frontend/typing/declarations/definition.h"

#include "frontend/typing/declarations/annotation.h"
#include "frontend/typing/declarations/definition_parts.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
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
    EACH (const AstFieldDeclaration *, field, fields)
        claim_name(&seen, field->name, field->name.span, "field");
    EACH (const AstFieldDeclaration *, field, fields) {
        Type *type = annotation_method_type(env, field->type, policy);
        if (type->poly.variables.count == 0)
            type = type->poly.body;
        bool is_atomic = ocaml_has(env->typer->flags.version, FEATURE_ATOMIC_FIELDS) &&
                         ast_find_attribute(field->attributes, "atomic") != NULL;
        if (is_atomic && !field->is_mutable)
            diagnostic_error(field->span, "the field %s is atomic, so it must be mutable",
                             field->name.name->text);
        PUSH(labels,
             (LabelDecl){field->name.name, field->span, field->is_mutable, type, is_atomic});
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
        variable_scope_restore(env, outer);
    }
    return decl;
}

static void translate_constructors(const Env *env, const AstTypeDeclaration *syntax,
                                   const Path *path, TypeDecl *decl) {
    Table seen = {0};
    int block_count = 0;
    EACH (const AstConstructorDeclaration *, constructor, syntax->constructors) {
        claim_name(&seen, constructor->name, syntax->span, "constructor");
        block_count += constructor->args.count > 0 || constructor->fields.count > 0;
    }
    if (block_count > MOST_BLOCK_CONSTRUCTORS)
        diagnostic_error(syntax->span, "too many constructors with arguments: the limit is %d",
                         MOST_BLOCK_CONSTRUCTORS);
    EACH (const AstConstructorDeclaration *, constructor, syntax->constructors)
        PUSH(decl->constructors, translate_constructor_decl(env, constructor, path));
    decl->is_immediate = block_count == 0 && decl->constructors.count > 0;
}

static RecordLayout record_layout(const Env *env, const TypeDecl *decl) {
    if (decl->is_unboxed)
        return RECORD_UNBOXED;
    EACH (LabelDecl, label, decl->labels)
        if (label.is_atomic || type_resolve(label.type)->kind == TYPE_POLY ||
            !type_has_path(type_representation(env, label.type),
                           predefined_path(env, PREDEFINED_FLOAT)))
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
                          .is_unboxed = is_unboxed(syntax),
                          .is_rectype = env->typer->flags.allows_recursive_types);
    EACH (Type *, param, decl->params) {
        PUSH(decl->variances, VARIANCE_UNKNOWN);
        if (bounds.count == decl->params.count)
            unify_or_report(env, syntax->span, "parameter", param,
                            type_instance(env, bounds.items[param_index]));
    }
    TypeList lefts = {0}, rights = {0};
    EACH (AstTypeConstraint, constraint, syntax->constraints) {
        PUSH(lefts, annotation_type(env, constraint.left, VARIABLES_FREE));
        PUSH(rights, annotation_type(env, constraint.right, VARIABLES_FREE));
    }
    translate_body(env, syntax, path, decl);
    if (syntax->manifest != NULL)
        decl->manifest =
            annotation_type(env, syntax->manifest, row != NULL ? VARIABLES_FREE : VARIABLES_BOUND);
    EACH (AstTypeConstraint, constraint, syntax->constraints)
        unify_or_report(env, constraint.span, "constraint", lefts.items[constraint_index],
                        rights.items[constraint_index]);
    if (decl->kind == DECL_RECORD)
        decl->layout = record_layout(env, decl);
    if (row != NULL)
        close_private_row(env, decl, row);
    level_leave(env);
    variable_scope_restore(env, outer);
    return decl;
}

/* Groups. */

typedef struct {
    TypeDefinitionList rows, types;
    PathList row_paths; /* for each type; NULL if it has no private row */
} Group;

/* While its group is translated, an abbreviation stands for an unknown, whatever its arguments. So
 * it can be the argument of a type with a constraint, which is verified once it is defined. */
static TypeDecl *provisional_decl(const Env *env, const AstTypeDeclaration *syntax) {
    TypeDecl *decl = type_decl_abstract(syntax->parameters.count, syntax->span);
    if (syntax->manifest != NULL &&
        !(syntax->is_private && syntax->kind == AST_DECLARATION_ABSTRACT))
        decl->manifest = type_variable(level_current(env) + 1);
    return decl;
}

static void verify_assumption(const Env *env, TypeDefinition type, Type *assumed) {
    Type *defined = type_constructor(level_current(env) + 1, type.ident->path, type.decl->params);
    Mismatch mismatch;
    if (unify(env, defined, assumed, &mismatch))
        return;
    TypePrinter printer = type_printer(env);
    const char *name = type_text(&printer, defined);
    diagnostic_begin_error(type.decl->span, "the type %s is used in its group as %s", name,
                           type_text(&printer, assumed));
    mismatch_explain(&printer, &mismatch, defined, assumed);
    diagnostic_end_error();
}

/* Names the types of a group, and adds their private rows to `*env`. */
static Group declare_group(const Env **env, AstTypeDeclarationList syntax, int scope) {
    Group group = {0};
    EACH (const AstTypeDeclaration *, item, syntax) {
        int arity = item->parameters.count;
        PUSH(group.types, (TypeDefinition){ident_new((*env)->store, item->name.name, scope),
                                           provisional_decl(*env, item)});
        PUSH(group.row_paths, NULL);
        if (!declares_private_row(item))
            continue;
        TypeDecl *decl = type_decl_abstract(arity, item->span);
        EACH (AstTypeParameter, parameter, item->parameters)
            decl->variances.items[parameter_index] = annotated_variance(parameter);
        Ident *row = ident_new((*env)->store, private_row_name(item->name.name), scope);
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

static void forbid_result_types(AstTypeDeclarationList syntax) {
    EACH (const AstTypeDeclaration *, item, syntax)
        EACH (const AstConstructorDeclaration *, constructor, item->constructors)
            if (constructor->result != NULL)
                diagnostic_error(constructor->span,
                                 "under `nonrec`, a constructor cannot name its result type");
}

TypeDefinitionList define_types(const Env **env, AstTypeDeclarationList syntax, bool is_recursive) {
    if (!is_recursive)
        forbid_result_types(syntax);
    (*env)->typer->position = syntax.items[0]->span;
    Group group = declare_group(env, syntax, level_new_scope(*env));
    const Env *inner = is_recursive ? add_definitions(*env, group.types) : *env;
    TypeList assumed = {0};
    for (int i = 0; i < syntax.count; i++) {
        TypeDefinition *type = &group.types.items[i];
        PUSH(assumed, is_recursive ? type->decl->manifest : NULL);
        type->decl = translate_declaration(inner, syntax.items[i], type->ident->path,
                                           group.row_paths.items[i], (TypeList){0});
    }
    *env = add_definitions(*env, group.types);
    /* The assumptions are verified by expanding, which a cycle would make endless. */
    check_group_not_cyclic(*env, group.types);
    EACH (TypeDefinition, type, group.types)
        if (assumed.items[type_index] != NULL)
            verify_assumption(*env, type, assumed.items[type_index]);
    EACH (TypeDefinition, type, group.types)
        type_decl_each_type(type.decl, generalize_part, (void *)*env);
    check_group(*env, syntax, group.types);
    TypeDefinitionList all = group.rows;
    EACH (TypeDefinition, type, group.types)
        PUSH(all, type);
    return all;
}

TypeDecl *define_type_constraint(const Env *env, const AstTypeDeclaration *syntax,
                                 const TypeDecl *original, const Path *row) {
    TypeList bounds = params_are_constrained(original->params) ? original->params : (TypeList){0};
    TypeDecl *decl = translate_declaration(env, syntax, NULL, row, bounds);
    type_decl_each_type(decl, generalize_part, (void *)env);
    check_decl_is_closed(env, decl);
    TypeDefinitionList group = {0};
    PUSH(group, (TypeDefinition){ident_new(env->store, syntax->name.name, SCOPE_GLOBAL), decl});
    infer_variances(env, group, &syntax->parameters);
    settle_immediacy(env, syntax, NULL, decl);
    if (original->kind == DECL_ABSTRACT || original->params.count != decl->params.count)
        return decl;
    /* The constructors or labels stay, over the new parameters. */
    Copier copier = copier_at(env->store, LEVEL_GENERIC);
    EACH (Type *, param, original->params)
        if (type_is_variable(param))
            copier_bind(&copier, param, decl->params.items[param_index]);
    TypeDecl *kept = copier_copy_decl(&copier, original);
    kept->span = decl->span;
    kept->manifest = decl->manifest;
    kept->is_rectype = decl->is_rectype;
    kept->is_private = decl->is_private || original->is_private;
    return kept;
}
