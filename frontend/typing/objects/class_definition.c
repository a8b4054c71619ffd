/* Typing groups of classes and class types.
 *
 * While the group is typed, the types `c` and `#c` and the type of `new c` are unknowns, shared by
 * all their uses. Each class fills in its own once its body is typed, and the whole group is
 * generalised at the end. */
#include "frontend/typing/objects/class_definition.h"

#include "frontend/typing/checks/recursion.h"
#include "frontend/typing/declarations/definition.h"
#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/objects/infer_class.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    const AstClassDeclaration *syntax;
    bool is_class; /* rather than a class type */
    Ident *class_ident, *class_type_ident, *closed_ident, *open_ident;
    ClassDecl *decl;
    TypeDecl *closed, *open; /* `c` and `#c` */
    ClassContext context;
    TypedClass *body;
} Class;

typedef VECTOR(Class *) ClassList;

static Class *class_new(const Env *env, const AstClassDeclaration *syntax, bool is_class,
                        int scope) {
    const Name *name = syntax->name.name;
    int arity = syntax->parameters.count;
    return MAKE(Class, .syntax = syntax, .is_class = is_class,
                .class_ident = ident_new(env->store, name, scope),
                .class_type_ident = ident_new(env->store, name, scope),
                .closed_ident = ident_new(env->store, name, scope),
                .open_ident = ident_new(env->store, name_of(text_format("#%s", name->text)), scope),
                .decl = MAKE(ClassDecl, .span = syntax->span, .is_virtual = syntax->is_virtual),
                .closed = type_decl_abstract(arity, syntax->span),
                .open = type_decl_abstract(arity, syntax->span));
}

static void add_items(SignatureItemList *items, const Class *class) {
    int first = items->count;
    ClassDecl *class_type = memory_copy(class->decl, sizeof *class_type);
    class_type->constructor = NULL;
    class_type->type.parameters = (ClassParameterList){0};
    if (class->is_class)
        PUSH(*items,
             (SignatureItem){SIGNATURE_CLASS, class->class_ident, .class_decl = class->decl});
    PUSH(*items,
         (SignatureItem){SIGNATURE_CLASS_TYPE, class->class_type_ident, .class_type = class_type});
    PUSH(*items, item_of_type(class->closed_ident, class->closed));
    PUSH(*items, item_of_type(class->open_ident, class->open));
    items->items[first].recursion = first == 0 ? RECURSION_FIRST : RECURSION_NEXT;
    for (int i = first + 1; i < items->count; i++)
        items->items[i].is_implied = true;
}

static const Env *enter_class(const Env *env, const Class *class) {
    SignatureItemList items = {0};
    add_items(&items, class);
    EACH (SignatureItem, item, items)
        env = env_add_item(env, &item);
    return env;
}

/* Unknowns. */

static void make_unknown(const Env *env, TypeDecl *decl) {
    for (int i = 0; i < decl->params.count; i++)
        decl->params.items[i] = fresh_variable(env);
    decl->manifest = type_object(level_current(env), fresh_variable(env));
}

/* The labels of the parameters are known from the syntax. */
static Type *approximate_constructor(const Env *env, const AstClass *syntax) {
    if (syntax != NULL && syntax->kind == AST_CLASS_LET)
        return approximate_constructor(env, syntax->let.body);
    if (syntax != NULL && syntax->kind == AST_CLASS_CONSTRAINT)
        return approximate_constructor(env, syntax->constraint.body);
    if (syntax == NULL || syntax->kind != AST_CLASS_FUN)
        return fresh_variable(env);
    ArgumentLabel label = syntax->fun.parameter.label;
    Type *parameter = fresh_variable(env);
    if (label.kind == LABEL_OPTIONAL)
        parameter = predefined_apply(env, PREDEFINED_OPTION, parameter);
    return type_arrow(level_current(env), label, parameter,
                      approximate_constructor(env, syntax->fun.body));
}

static void unify_with_uses(const Env *env, const Class *class, const char *what, Type *defined,
                            Type *used) {
    Mismatch mismatch = {0};
    if (unify(env, defined, used, &mismatch))
        return;
    TypePrinter printer = type_printer(env);
    const char *defined_text = type_text(&printer, defined);
    diagnostic_begin_error(class->syntax->span, "%s%s is %s, but it is used as %s", what,
                           class->syntax->name.name->text, defined_text, type_text(&printer, used));
    mismatch_explain(&printer, &mismatch, defined, used);
    diagnostic_end_error();
}

/* Makes an abbreviation stand for a copy of the class's self, and gives the parameters of the class
 * in that copy. Inside it, self is written `name` unless that is NULL. */
static ClassParameterList fill_abbreviation(const Env *env, const Class *class,
                                            const TypeDecl *decl, Type *name) {
    Copier copier = copier_at(env->store, level_current(env));
    Type *self = type_resolve(class->decl->type.self);
    Type *object = type_object(level_current(env), NULL);
    copier_bind(&copier, self, name != NULL ? name : object);
    const ClassDecl *instance = class_decl_copy(&copier, class->decl);
    object->fields = copier_copy(&copier, self->fields);
    if (decl == class->closed)
        object_type_close(env, object);
    unify_with_uses(env, class, decl == class->closed ? "the type " : "the type #", object,
                    decl->manifest);
    EACH (Type *, param, instance->params)
        unify_with_uses(env, class, "a type parameter of ", param, decl->params.items[param_index]);
    return instance->type.parameters;
}

static void fill_unknowns(const Env *env, const Class *class) {
    int level = level_current(env);
    Type *constructor = type_constructor(level, class->closed_ident->path, class->closed->params);
    /* A constraint that mentioned `c` would have to be expanded in order to expand `c`. */
    bool names_self =
        !class_type_self_occurs_in(env->store, &class->decl->type, class->decl->params);
    ClassParameterList parameters =
        fill_abbreviation(env, class, class->closed, names_self ? constructor : NULL);
    fill_abbreviation(env, class, class->open, NULL);
    if (class->decl->constructor == NULL)
        return;
    EACH_REVERSED (ClassParameter, parameter, parameters)
        constructor = type_arrow(level, parameter.label, parameter.type, constructor);
    unify_with_uses(env, class, "the type of new ", constructor, class->decl->constructor);
    class->decl->constructor = constructor;
}

/* One class. */

static void infer_definition(const Env *env, Class *class) {
    const AstClassDeclaration *syntax = class->syntax;
    ClassDecl *decl = class->decl = memory_copy(class->decl, sizeof *decl);
    VariableScope outer = variable_scope_begin(env);
    level_enter(env);
    decl->params = annotation_parameters(env, syntax->parameters);
    if (syntax->body != NULL)
        class->body = infer_class(env, syntax->body, &class->context, &decl->type);
    else
        decl->type = infer_class_type(env, syntax->type);
    level_leave(env);
    variable_scope_restore(env, outer);
    class_type_generalize_self(env, &decl->type, decl->params);
    fill_unknowns(env, class);

    const char *undefined = class_type_virtual_slots(&decl->type);
    if (undefined != NULL && !syntax->is_virtual) {
        const char *keyword = class->is_class ? "class" : "class type";
        diagnostic_begin_error(syntax->span, "the %s %s does not define %s", keyword,
                               syntax->name.name->text, undefined);
        diagnostic_hint("if that is meant, write `%s virtual`", keyword);
        diagnostic_end_error();
    }
}

static void generalize_node(Type *node, void *env) {
    if (node->level > level_current(env) && node->level != LEVEL_GENERIC)
        type_generalize(env, node);
}

/* What mentions self is generic already, but not all of its parts are. */
static void generalize(Type *type, void *env) {
    type_each_node(((const Env *)env)->store, type, generalize_node, env);
}

static void generalize_class(const Env *env, Class *class) {
    class_decl_each_type(class->decl, generalize, (void *)env);
    type_decl_each_type(class->closed, generalize, (void *)env);
    type_decl_each_type(class->open, generalize, (void *)env);
    /* What was remembered of the expansions of the unknowns must not be found again. */
    class->closed = memory_copy(class->closed, sizeof(TypeDecl));
    class->open = memory_copy(class->open, sizeof(TypeDecl));
}

/* A private method may keep a weak variable. The public ones are part of self. */
static void check_generalized(const Env *env, const Class *class) {
    ClassType visible = class->decl->type;
    visible.methods = (ClassSlotList){0};
    TypeList parts = class_type_parts(&visible);
    EACH (Type *, param, class->decl->params)
        PUSH(parts, param);
    EACH (Type *, part, parts) {
        if (!type_has_weak_variable(env->store, part))
            continue;
        TypePrinter printer = signature_printer(env);
        diagnostic_error(class->syntax->span,
                         "the class %s cannot be generalised: it has the type %s",
                         class->syntax->name.name->text, type_text(&printer, part));
    }
}

/* The search for a variable that is neither a parameter nor the row of self. */
typedef struct {
    unsigned stamp;
    Type *found;
} FreeSearch;

static void find_free_variable(Type *type, void *context) {
    FreeSearch *search = context;
    type = type_resolve(type);
    if (type->mark == search->stamp)
        return;
    type->mark = search->stamp;
    if (type->kind == TYPE_VARIABLE)
        search->found = type;
    if (type->kind != TYPE_VARIANT) {
        type_each_child(type, find_free_variable, context);
        return;
    }
    Row row = row_of(type);
    EACH (RowField, field, row.fields)
        EACH (Type *, argument, tag_resolve(field.tag)->types)
            find_free_variable(argument, context);
    if (!row_is_static(&row))
        find_free_variable(row.more, context);
}

static void check_closed(const Env *env, const Class *class) {
    const ClassDecl *decl = class->decl;
    FreeSearch search = {.stamp = type_new_stamp(env->store)};
    /* A parameter whose constraint mentions self binds the variables of every method. */
    EACH (Type *, param, decl->params)
        find_free_variable(param, &search);
    type_resolve(decl->type.self)->mark = type_row_variable(decl->type.self)->mark = search.stamp;
    EACH (ClassSlot, method, decl->type.methods) {
        search.found = NULL;
        if (!method.is_private)
            find_free_variable(method.type, &search);
        if (search.found == NULL)
            continue;
        TypePrinter printer = type_printer(env);
        diagnostic_begin_error(class->syntax->span,
                               "the method %s has type %s, with a variable that the class %s does "
                               "not bind",
                               method.name->text, type_text(&printer, method.type),
                               class->syntax->name.name->text);
        diagnostic_hint("annotate the method, give it a polymorphic type ('a. ...), or make the "
                        "variable a parameter (class ['a] ...)");
        diagnostic_end_error();
    }
}

/* Every heir's self must be a subtype of the class's type. */
static void check_self_coercions(const Env *env, const Class *class) {
    if (class->context.self_coercions.count == 0)
        return;
    Copier copier = copier_at(env->store, level_current(env));
    const TypeDecl *open = copier_copy_decl(&copier, class->open);
    Type *closed = type_constructor(level_current(env), class->closed_ident->path, open->params);
    if (!subtype_conclude(subtype_compare(env, open->manifest, closed), NULL) ||
        !type_is_variable(type_row_variable(open->manifest)))
        diagnostic_error(class->context.self_coercions.items[0],
                         "self cannot be coerced to %s, because a method takes an argument of the "
                         "type of self",
                         class->syntax->name.name->text);
}

static void infer_class_variances(const Env *env, ClassList classes) {
    TypeDefinitionList types = {0};
    AstTypeParameterList *parameters = NEW_ARRAY(AstTypeParameterList, classes.count);
    EACH (const Class *, class, classes) {
        PUSH(types, (TypeDefinition){class->closed_ident, class->closed});
        parameters[class_index] = class->syntax->parameters;
    }
    infer_variances(env, types, parameters);
    EACH (const Class *, class, classes)
        class->open->variances = class->closed->variances;
}

/* The group. */

static void infer_group(const Env *env, ClassList classes) {
    int outer_level = level_current(env);
    level_enter(env);
    EACH (Class *, class, classes) {
        class->context = (ClassContext){class->closed_ident->path, outer_level, true, {0}};
        make_unknown(env, class->closed);
        make_unknown(env, class->open);
        if (class->is_class && !class->syntax->is_virtual)
            class->decl->constructor = approximate_constructor(env, class->syntax->body);
        env = enter_class(env, class);
    }
    EACH (Class *, class, classes) {
        infer_definition(env, class);
        env = enter_class(env, class);
    }
    level_leave(env);
    EACH (Class *, class, classes)
        generalize_class(env, class);
}

ClassGroup define_classes(const Env **env, const AstItem *syntax) {
    int scope = level_new_scope(*env);
    ClassList classes = {0};
    EACH (const AstClassDeclaration *, declaration, syntax->classes)
        PUSH(classes, class_new(*env, declaration, syntax->kind == AST_ITEM_CLASS, scope));
    infer_group(*env, classes);

    ClassGroup group = {0};
    EACH (const Class *, class, classes) {
        add_items(&group.items, class);
        *env = enter_class(*env, class);
        if (class->body != NULL)
            PUSH(group.bindings, (TypedClassBinding){class->class_ident, class->syntax->span,
                                                     class->syntax->is_virtual, class->body});
    }
    /* OCaml blames the last class that is at fault. */
    EACH_REVERSED (const Class *, class, classes) {
        check_generalized(*env, class);
        check_closed(*env, class);
    }
    infer_class_variances(*env, classes);
    EACH (const Class *, class, classes)
        check_self_coercions(*env, class);
    recursion_check_classes(group.bindings);
    return group;
}

SignatureItemList outline_classes(const Env *env, AstClassDeclarationList syntax) {
    SignatureItemList items = {0};
    int scope = level_new_scope(env);
    EACH (const AstClassDeclaration *, declaration, syntax) {
        Class *class = class_new(env, declaration, false, scope);
        class->decl->params = class->open->params;
        class->decl->type.self = class->open->manifest =
            type_object(LEVEL_GENERIC, type_variable(LEVEL_GENERIC));
        add_items(&items, class);
    }
    return items;
}
