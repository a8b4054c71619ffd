/* Translates the syntax of types. */
#include "frontend/typing/declarations/annotation.h"

#include <stdlib.h>

#include "frontend/typing/declarations/package_type.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/literal_forms.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* A name that this annotation uses. It meets the VariableScope only at the end, so that an alias
 * under a quantifier does not drag the quantified variables out with it. */
typedef struct {
    const Name *name;
    Type *type;
    Span span;
} NewName;

typedef struct {
    const Env *env;
    VariablePolicy policy;
    const Map *quantified; /* the variables of the enclosing quantifiers */
    const Map *introduced;
    VECTOR(NewName) new_names;
    TypeList written; /* the new variables and rows that it shows, which a method may quantify */
} Translation;

static Type *translate(Translation *translation, const AstType *syntax);

static TypeList translate_list(Translation *translation, AstTypeList syntax) {
    TypeList types = {0};
    EACH (AstType *, item, syntax)
        PUSH(types, translate(translation, item));
    return types;
}

/* Variables. */

static Type *note_written(Translation *translation, Type *variable) {
    if (variable->kind == TYPE_VARIABLE)
        PUSH(translation->written, variable);
    return variable;
}

static Type *find_variable(const Translation *translation, const Name *name) {
    Type *found = map_get(translation->quantified, name->id);
    if (found == NULL)
        found = map_get(translation->introduced, name->id);
    if (found == NULL && translation->policy != VARIABLES_FREE)
        found = map_get(translation->env->typer->named.variables, name->id);
    return found;
}

static Type *named_variable(int level, const Name *name, Span span) {
    if (name->text[0] == '_')
        diagnostic_error(span, "the type variable name '%s is not allowed in programs", name->text);
    Type *variable = type_variable(level);
    variable->name = name;
    return variable;
}

static Type *introduce(Translation *translation, const Name *name, Span span) {
    Type *variable = named_variable(level_current(translation->env), name, span);
    translation->introduced = map_put(translation->introduced, name->id, variable);
    PUSH(translation->new_names, (NewName){name, variable, span});
    return variable;
}

static Type *translate_variable(Translation *translation, const AstType *syntax) {
    Type *known = find_variable(translation, syntax->variable);
    if (known != NULL)
        return known;
    return note_written(translation, introduce(translation, syntax->variable, syntax->span));
}

static Type *translate_alias(Translation *translation, const AstType *syntax) {
    AstName name = syntax->alias.variable;
    Type *variable = find_variable(translation, name.name);
    if (variable == NULL)
        variable = introduce(translation, name.name, syntax->span);
    Type *type = translate(translation, syntax->alias.type);
    /* One that is only repeated stays a node of its own, which a coercion enlarges apart. */
    if (!types_equal(translation->env, false, type_list_of(type), type_list_of(variable), NULL))
        unify_or_report(translation->env, syntax->span, "alias", type, variable);
    return type;
}

/* Quantifiers. */

static void make_universal(const Env *env, Type *variable, TypeList *universals) {
    trail_save(env, variable, sizeof *variable);
    variable->kind = TYPE_UNIVERSAL;
    PUSH(*universals, variable);
}

static Type *close_quantifier(const Env *env, Type *body, TypeList universals, Span span) {
    Type *poly = type_poly(level_current(env) + 1, body, universals);
    if (!type_lower(env, poly, level_current(env), NULL))
        diagnostic_error(span, "this type mentions a type that is not in scope here");
    return poly;
}

/* The variables start as ordinary ones, so that `as` can make one the row of a type. */
static Type *translate_poly(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    const Map *outer = translation->quantified;
    TypeList variables = {0};
    level_enter(env);
    EACH (AstName, name, syntax->poly.variables) {
        PUSH(variables, named_variable(level_current(env), name.name, name.span));
        translation->quantified = map_put(translation->quantified, name.name->id, LAST(variables));
    }
    Type *body = translate(translation, syntax->poly.body);
    level_leave(env);
    translation->quantified = outer;
    TypeList mentioned = type_variables(env->store, type_list_of(body));
    unsigned in_body = type_new_stamp(env->store);
    EACH (Type *, variable, mentioned)
        variable->mark = in_body;
    TypeList universals = {0};
    EACH (Type *, variable, variables) {
        Type *now = type_row_variable(variable);
        if (now->kind != TYPE_VARIABLE || now->level <= level_current(env))
            diagnostic_error(syntax->span, "the universal type variable '%s cannot be generalised",
                             syntax->poly.variables.items[variable_index].name->text);
        if (now->mark == in_body)
            make_universal(env, now, &universals);
    }
    return close_quantifier(env, body, universals, syntax->span);
}

static Type *translate_method_type(Translation *translation, const AstType *syntax) {
    Type *type = translate(translation, syntax);
    type_drop_ignored_arguments(translation->env, type);
    if (syntax->kind == AST_TYPE_POLY)
        return type;
    return type_poly(level_current(translation->env), type, (TypeList){0});
}

/* Constructors. */

static TypeList translate_arguments(Translation *translation, const AstType *syntax,
                                    const TypeDecl *decl) {
    const Env *env = translation->env;
    AstTypeList written = syntax->constructor.args;
    int arity = decl->params.count;
    TypeList args = {0};
    if (written.count == 1 && arity > 1 && written.items[0]->kind == AST_TYPE_ANY) {
        for (int i = 0; i < arity; i++)
            PUSH(args, translate(translation, written.items[0]));
    } else if (written.count == arity) {
        args = translate_list(translation, written);
    } else {
        diagnostic_error(syntax->span, "the type %s takes %d argument%s, but is given %d",
                         ast_path_text(syntax->constructor.path), arity, arity == 1 ? "" : "s",
                         written.count);
    }
    if (params_are_constrained(decl->params)) {
        Copier copier = copier_at(env->store, level_current(env));
        TypeList params = copier_copy_list(&copier, decl->params);
        EACH (Type *, arg, args)
            unify_or_report(env, written.items[written.count == arity ? arg_index : 0]->span,
                            "type argument", arg, params.items[arg_index]);
    }
    return args;
}

static Type *translate_constructor(Translation *translation, const AstType *syntax) {
    const Entry *entry = env_lookup(translation->env, SPACE_TYPE, syntax->constructor.path);
    TypeList args = translate_arguments(translation, syntax, entry->type.decl);
    return type_constructor(level_current(translation->env), entry->path, args);
}

/* Objects. */

/* `#t`, where t is a polymorphic variant type, is an old way to write `[< t ]`. */
static Type *translate_old_variant(Translation *translation, const AstType *syntax) {
    AstType named = *syntax;
    named.kind = AST_TYPE_CONSTRUCTOR;
    AstRowField inherited = {.types = {(AstType *[]){&named}, 1, 1}};
    return translate(translation, &(AstType){.kind = AST_TYPE_VARIANT,
                                             .span = syntax->span,
                                             .variant = {.kind = AST_ROW_AT_MOST,
                                                         .fields = {&inherited, 1, 1}}});
}

/* Each class `c` comes with a type `#c`, whose row variable is new at each use. */
static Type *translate_class(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    AstPath open_path = *syntax->constructor.path;
    open_path.name = name_of(text_format("#%s", open_path.name->text));
    const Entry *entry = env_try_lookup(env, SPACE_TYPE, &open_path);
    if (entry == NULL && env_try_lookup(env, SPACE_TYPE, syntax->constructor.path) != NULL)
        return translate_old_variant(translation, syntax);
    if (entry == NULL)
        env_report_unbound(env, SPACE_CLASS_TYPE, syntax->constructor.path);
    const TypeDecl *decl = entry->type.decl;
    TypeList args = translate_arguments(translation, syntax, decl);
    Type *type = decl->manifest == NULL
                     ? NULL
                     : type_apply(env, level_current(env), decl->params, decl->manifest, args);
    if (type == NULL)
        diagnostic_error(syntax->span, "the class %s is not completely defined here",
                         ast_path_text(syntax->constructor.path));
    if (type_resolve(type)->kind == TYPE_OBJECT)
        type_resolve(type)->origin = entry->path;
    note_written(translation, type_row_variable(type));
    return type;
}

static MethodList inherited_methods(Translation *translation, const AstType *syntax) {
    Type *type = type_expand_head(translation->env, translate(translation, syntax));
    Type *rest = NULL;
    MethodList methods = {0};
    if (type->kind == TYPE_OBJECT)
        methods = methods_of(type->fields, &rest);
    if (rest == NULL || rest->kind != TYPE_NIL)
        diagnostic_error(syntax->span, "only a closed object type can be inherited");
    return methods;
}

static Type *translate_object(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    MethodList methods = {0};
    Table types = {0};
    EACH (AstObjectField, field, syntax->object.fields) {
        MethodList added = {0};
        if (field.name.name == NULL)
            added = inherited_methods(translation, field.type);
        else
            PUSH(added, (Method){field.name.name, presence_new(PRESENCE_PRESENT),
                                 translate_method_type(translation, field.type)});
        EACH (Method, method, added) {
            Type *earlier = table_get(&types, method.name);
            if (earlier != NULL) {
                unify_or_report(env, field.type->span, "method", method.type, earlier);
                continue;
            }
            table_put(&types, method.name, method.type);
            PUSH(methods, method);
        }
    }
    int level = level_current(env);
    Type *rest = type_new(syntax->object.is_open ? TYPE_VARIABLE : TYPE_NIL, level);
    return type_object(level, methods_chain(level, methods, note_written(translation, rest)));
}

/* Polymorphic variants. */

typedef struct {
    const AstType *syntax;
    RowFieldList fields;
    const Map *by_hash;
    Table lower_bound;
} RowBuilder;

static Type *variant_of_tag(const Env *env, const Name *name, Tag *tag) {
    Row row = {.more = type_variable(level_current(env)), .is_closed = true};
    PUSH(row.fields, (RowField){name, tag});
    return type_variant(level_current(env), row);
}

/* A tag that is given twice has both arguments: as a conjunction, unless it is present. */
static void add_tag(const Env *env, RowBuilder *builder, const Name *name, Tag *tag) {
    if (builder->syntax->variant.kind == AST_ROW_AT_MOST &&
        table_get(&builder->lower_bound, name) == NULL)
        tag->kind = TAG_POSSIBLE;
    else if (tag->types.count > (tag->is_constant ? 0 : 1))
        diagnostic_error(builder->syntax->span,
                         "the tag `%s is present, so its type cannot be a conjunction", name->text);
    const RowField *earlier = map_get(builder->by_hash, tag_key(name));
    if (earlier == NULL) {
        PUSH(builder->fields, (RowField){name, tag});
        builder->by_hash =
            map_put(builder->by_hash, tag_key(name), MAKE(RowField, .name = name, .tag = tag));
        return;
    }
    if (earlier->name != name)
        diagnostic_error(builder->syntax->span,
                         "the tags `%s and `%s have the same hash: rename one", earlier->name->text,
                         name->text);
    if (!unify(env, variant_of_tag(env, name, tag), variant_of_tag(env, name, earlier->tag), NULL))
        diagnostic_error(builder->syntax->span,
                         "the tag `%s is given twice, with different arguments", name->text);
}

static void inherit_tags(Translation *translation, RowBuilder *builder, const AstType *syntax) {
    const Env *env = translation->env;
    Type *written = translate(translation, syntax);
    Type *type = type_expand_head(env, written);
    Row row = type->kind == TYPE_VARIANT ? row_of(type) : (Row){0};
    if (!row_is_static(&row)) {
        TypePrinter printer = type_printer(env);
        diagnostic_error(syntax->span, "the type %s is not an exact polymorphic variant type",
                         type_text(&printer, written));
    }
    EACH (RowField, field, row.fields) {
        const Tag *tag = tag_resolve(field.tag);
        if (tag->kind == TAG_PRESENT)
            add_tag(env, builder, field.name,
                    tag_present(tag->is_constant ? NULL : tag->types.items[0]));
    }
}

static Type *translate_variant(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    RowBuilder builder = {.syntax = syntax};
    EACH (AstName, name, syntax->variant.present)
        table_put(&builder.lower_bound, name.name, &builder);
    EACH (AstRowField, field, syntax->variant.fields) {
        if (field.tag.name == NULL) {
            inherit_tags(translation, &builder, field.types.items[0]);
            continue;
        }
        Tag *tag = MAKE(Tag, .kind = TAG_PRESENT, .is_constant = field.is_constant,
                        .types = translate_list(translation, field.types));
        add_tag(env, &builder, field.tag.name, tag);
    }
    row_sort(builder.fields);
    Row row = {.fields = builder.fields, .is_closed = syntax->variant.kind != AST_ROW_AT_LEAST};
    EACH (AstName, name, syntax->variant.present)
        if (row_find(&row, name.name) == NULL)
            diagnostic_error(syntax->span, "the tag `%s is in the lower bound but not in the upper",
                             name.name->text);
    row.more = type_new(row_is_static(&row) ? TYPE_NIL : TYPE_VARIABLE, level_current(env));
    note_written(translation, row.more);
    return type_variant(level_current(env), row);
}

/* First-class modules. */

static int compare_package_fields(const void *left, const void *right) {
    return name_compare(((const PackageField *)left)->name, ((const PackageField *)right)->name);
}

static Type *translate_package(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    const Entry *module_type = env_lookup(env, SPACE_MODULE_TYPE, syntax->package.path);
    PackageFieldList fields = {0};
    Table seen = {0};
    EACH (AstPackageConstraint, constraint, syntax->package.constraints) {
        const Name *name = name_of(ast_path_text(constraint.path));
        if (table_get(&seen, name) != NULL)
            diagnostic_error(syntax->span, "the type %s is constrained twice", name->text);
        table_put(&seen, name, &seen);
        PUSH(fields, (PackageField){name, translate(translation, constraint.type)});
    }
    if (fields.count > 1)
        qsort(fields.items, (size_t)fields.count, sizeof(PackageField), compare_package_fields);
    Type *package = type_package(level_current(env), module_type->path, fields);
    package_check(env, package, syntax->span);
    return package;
}

static Type *translate_arrow(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    Type *parameter = translate(translation, syntax->arrow.parameter);
    if (syntax->arrow.label.kind == LABEL_OPTIONAL)
        parameter = predefined_apply(env, PREDEFINED_OPTION, parameter);
    Type *result = translate(translation, syntax->arrow.result);
    return type_arrow(level_current(env), syntax->arrow.label, parameter, result);
}

static Type *translate_open(Translation *translation, const AstType *syntax) {
    const Env *outer = translation->env;
    translation->env = module_open(outer, syntax->open.path);
    Type *body = translate(translation, syntax->open.body);
    translation->env = outer;
    return body;
}

static Type *translate(Translation *translation, const AstType *syntax) {
    const Env *env = translation->env;
    switch (syntax->kind) {
    case AST_TYPE_ANY:
        if (translation->policy == VARIABLES_BOUND)
            diagnostic_error(syntax->span, "a type wildcard `_` is not allowed in a definition");
        return note_written(translation, fresh_variable(env));
    case AST_TYPE_VARIABLE: return translate_variable(translation, syntax);
    case AST_TYPE_ARROW: return translate_arrow(translation, syntax);
    case AST_TYPE_TUPLE:
        return tuple_as_written(env, translate_list(translation, syntax->tuple), syntax->labels,
                                syntax->span);
    case AST_TYPE_CONSTRUCTOR: return translate_constructor(translation, syntax);
    case AST_TYPE_CLASS: return translate_class(translation, syntax);
    case AST_TYPE_OBJECT: return translate_object(translation, syntax);
    case AST_TYPE_VARIANT: return translate_variant(translation, syntax);
    case AST_TYPE_ALIAS: return translate_alias(translation, syntax);
    case AST_TYPE_POLY: return translate_poly(translation, syntax);
    case AST_TYPE_PACKAGE: return translate_package(translation, syntax);
    case AST_TYPE_OPEN: return translate_open(translation, syntax);
    case AST_TYPE_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}

/* Moves the names into the scope, where they are generalised with the whole item. The alias of a
 * type that cannot leave its quantifier or its function holds for this annotation alone. */
static void publish_names(const Translation *translation, NameLinkList *links) {
    const Env *env = translation->env;
    VariableScope *scope = &env->typer->named;
    EACH (NewName, name, translation->new_names) {
        if (type_free_universal(env->store, name.type) != NULL ||
            !unify_or_undo(env, name.type, type_variable(scope->level)))
            continue;
        Type *earlier = map_get(scope->variables, name.name->id);
        if (earlier != NULL)
            PUSH(*links, (NameLink){name.span, name.type, earlier});
        else
            scope->variables = map_put(scope->variables, name.name->id, name.type);
    }
}

/* A name may be used before the `as` that defines it, so this waits for the end. */
static void require_names_defined(const Translation *translation) {
    NewName first = {0};
    EACH (NewName, name, translation->new_names)
        if (type_is_variable(name.type) &&
            (first.name == NULL || name_compare(name.name, first.name) < 0))
            first = name;
    if (first.name != NULL)
        diagnostic_error(first.span, "the type variable '%s is not a parameter of this type",
                         first.name->text);
}

static Type *finish(const Translation *translation, Type *type) {
    if (translation->policy == VARIABLES_BOUND)
        require_names_defined(translation);
    NameLinkList links = {0};
    publish_names(translation, &links);
    annotation_link(translation->env, links);
    return type;
}

Type *annotation_type(const Env *env, const AstType *syntax, VariablePolicy policy) {
    Translation translation = {.env = env, .policy = policy};
    return finish(&translation, translate(&translation, syntax));
}

Type *annotation_detached(const Env *env, const AstType *syntax, NameLinkList *links) {
    Translation translation = {.env = env, .policy = VARIABLES_FREE};
    Type *type = translate(&translation, syntax);
    publish_names(&translation, links);
    return type;
}

void annotation_link(const Env *env, NameLinkList links) {
    EACH_REVERSED (NameLink, link, links)
        unify_or_report(env, link.span, "type variable", link.own, link.earlier);
}

static Type *quantify_new_variables(const Env *env, const AstType *syntax) {
    level_enter(env);
    Translation translation = {.env = env, .policy = VARIABLES_UNIVERSAL};
    Type *body = translate(&translation, syntax);
    level_leave(env);
    TypeList variables = type_variables(env->store, type_list_of(body));
    unsigned is_written = type_new_stamp(env->store);
    EACH (Type *, variable, translation.written)
        type_resolve(variable)->mark = is_written;
    TypeList universals = {0};
    EACH (Type *, variable, variables)
        if (variable->mark == is_written && variable->level > level_current(env))
            make_universal(env, variable, &universals);
    return close_quantifier(env, body, universals, syntax->span);
}

Type *annotation_method_type(const Env *env, const AstType *syntax, VariablePolicy policy) {
    if (policy == VARIABLES_UNIVERSAL && syntax->kind != AST_TYPE_POLY)
        return quantify_new_variables(env, syntax);
    Translation translation = {.env = env, .policy = policy};
    return finish(&translation, translate_method_type(&translation, syntax));
}

Type *annotation_scheme(const Env *env, const AstType *syntax) {
    VariableScope outer = variable_scope_begin(env);
    level_enter(env);
    Type *type = annotation_type(env, syntax->kind == AST_TYPE_POLY ? syntax->poly.body : syntax,
                                 VARIABLES_FREE);
    level_leave(env);
    variable_scope_restore(env, outer);
    type_generalize(env, type);
    return type;
}

TypeList annotation_parameters(const Env *env, AstTypeParameterList parameters) {
    VariableScope *scope = &env->typer->named;
    TypeList types = {0};
    EACH (AstTypeParameter, parameter, parameters) {
        const AstType *syntax = parameter.type;
        if (syntax->kind != AST_TYPE_VARIABLE) {
            PUSH(types, type_variable(scope->level));
            continue;
        }
        if (map_get(scope->variables, syntax->variable->id) != NULL)
            diagnostic_error(syntax->span, "the type parameter '%s occurs twice",
                             syntax->variable->text);
        PUSH(types, named_variable(scope->level, syntax->variable, syntax->span));
        scope->variables = map_put(scope->variables, syntax->variable->id, LAST(types));
    }
    return types;
}
