/* Copying types: instances of schemes, of abbreviations and of explicitly polymorphic types. */
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/relations/unify.h"
#include "support/memory.h"

Copier copier_at(int level) {
    return (Copier){.stamp = type_new_stamp(), .level = level};
}

void copier_bind(Copier *copier, Type *type, Type *copy) {
    type = type_resolve(type);
    type->copy_stamp = copier->stamp;
    type->copy = copy;
}

TypeList copier_copy_list(Copier *copier, TypeList types) {
    if (types.count == 0)
        return (TypeList){0};
    TypeList copies = {NEW_ARRAY(Type *, types.count), types.count, types.count};
    for (int i = 0; i < types.count; i++)
        copies.items[i] = copier_copy(copier, types.items[i]);
    return copies;
}

/* A possible tag belongs to its row variable: its fate is shared exactly when that is. */
static Tag *copy_tag(Copier *copier, Tag *tag, bool keeps_variable) {
    bool is_shared = tag->kind == TAG_POSSIBLE ? keeps_variable : tag->types.count == 0;
    if (is_shared && (copier->replace == NULL || tag->types.count == 0))
        return tag;
    if (tag->copy_stamp == copier->stamp)
        return tag->copy;
    if (is_shared && tag->original == NULL)
        tag->original = tag;
    Tag *copy = MAKE(Tag, .kind = tag->kind, .is_constant = tag->is_constant,
                     .is_matched = tag->is_matched, .original = is_shared ? tag->original : NULL);
    tag->copy_stamp = copier->stamp;
    tag->copy = copy;
    copy->types = copier_copy_list(copier, tag->types);
    return copy;
}

static const Row *copy_row(Copier *copier, const Type *variant) {
    Row row = row_of(variant);
    bool loosens = copier->loosens && row.is_closed && !row_is_fixed(&row) && !row_is_static(&row);
    Row *copy = MAKE(Row, .more = copier_copy(copier, row.more),
                     .is_closed = row.is_closed && !loosens, .is_fixed = row.is_fixed);
    EACH (RowField, field, row.fields) {
        Tag *tag = tag_resolve(field.tag);
        if (!loosens || tag->kind == TAG_PRESENT)
            PUSH(copy->fields,
                 (RowField){field.name, copy_tag(copier, tag, copy->more == row.more)});
    }
    return copy;
}

static void copy_children(Copier *copier, const Type *type, Type *copy) {
    switch (type->kind) {
    case TYPE_VARIABLE: copy->name = copier->level == LEVEL_GENERIC ? type->name : NULL; break;
    case TYPE_UNIVERSAL: copy->name = type->name; break;
    case TYPE_NIL:
    case TYPE_LINK: break;
    case TYPE_ARROW:
        copy->is_guessed = type->is_guessed;
        copy->arrow.label = type->arrow.label;
        copy->arrow.parameter = copier_copy(copier, type->arrow.parameter);
        copy->arrow.result = copier_copy(copier, type->arrow.result);
        break;
    case TYPE_TUPLE: copy->tuple = copier_copy_list(copier, type->tuple); break;
    case TYPE_CONSTRUCTOR:
        copy->constructor.path = type->constructor.path;
        copy->constructor.expansion = copier->origin;
        copy->constructor.args = copier_copy_list(copier, type->constructor.args);
        break;
    case TYPE_OBJECT:
        copy->fields = copier_copy(copier, type->fields);
        copy->origin = type->origin != NULL && copier->rename != NULL
                           ? copier->rename(copier, type->origin)
                           : type->origin;
        break;
    case TYPE_METHOD: {
        Presence *presence = presence_resolve(type->method.presence);
        bool is_renewed = presence->kind == PRESENCE_UNDECIDED && type->level == LEVEL_GENERIC;
        copy->method.name = type->method.name;
        copy->method.presence = is_renewed ? presence_new(PRESENCE_UNDECIDED) : presence;
        copy->method.type = copier_copy(copier, type->method.type);
        copy->method.rest = copier_copy(copier, type->method.rest);
        break;
    }
    case TYPE_VARIANT: copy->row = copy_row(copier, type); break;
    case TYPE_POLY:
        copy->poly.variables = copier_copy_list(copier, type->poly.variables);
        copy->poly.body = copier_copy(copier, type->poly.body);
        break;
    case TYPE_PACKAGE:
        copy->package.path = type->package.path;
        EACH (PackageField, field, type->package.fields) {
            field.type = copier_copy(copier, field.type);
            PUSH(copy->package.fields, field);
        }
        break;
    }
}

static bool is_copied(const Copier *copier, const Type *type) {
    if (type->level == LEVEL_GENERIC || copier->copies_all)
        return true;
    return copier->copies_structure && type->kind != TYPE_VARIABLE;
}

Type *copier_copy(Copier *copier, Type *type) {
    type = type_resolve(type);
    if (type->copy_stamp == copier->stamp)
        return type->copy;
    if (!is_copied(copier, type))
        return type;
    /* On a cycle the copy is reached before it is filled, and must not look like a method then. */
    Type *copy = type_new(TYPE_NIL, copier->level);
    copy->scope = type->scope;
    type->copy_stamp = copier->stamp;
    type->copy = copy;
    copier->size++;
    /* The module that is put for M may give M.t more tags or methods than its expansion lists. */
    if (copier->rename != NULL)
        type = type_by_private_name(type);
    copy_children(copier, type, copy);
    copy->kind = type->kind;
    if (copier->replace == NULL || (type->kind != TYPE_CONSTRUCTOR && type->kind != TYPE_PACKAGE))
        return copy;
    Type *replacement = copier->replace(copier, copy);
    if (type_resolve(replacement) != copy) {
        copy->kind = TYPE_LINK;
        copy->link.target = replacement;
        copy->link.is_tentative = false;
    }
    return replacement;
}

static LabelDeclList copy_labels(Copier *copier, LabelDeclList labels) {
    LabelDeclList copies = {0};
    EACH (LabelDecl, label, labels) {
        label.type = copier_copy(copier, label.type);
        PUSH(copies, label);
    }
    return copies;
}

static ConstructorDecl copy_constructor(Copier *copier, ConstructorDecl decl) {
    decl.args = copier_copy_list(copier, decl.args);
    decl.labels = copy_labels(copier, decl.labels);
    if (decl.result != NULL)
        decl.result = copier_copy(copier, decl.result);
    return decl;
}

TypeDecl *copier_copy_decl(Copier *copier, const TypeDecl *decl) {
    TypeDecl *copy = memory_copy(decl, sizeof *decl);
    copy->params = copier_copy_list(copier, decl->params);
    if (decl->manifest != NULL)
        copy->manifest = copier_copy(copier, decl->manifest);
    copy->labels = copy_labels(copier, decl->labels);
    copy->constructors = (ConstructorDeclList){0};
    EACH (ConstructorDecl, constructor, decl->constructors)
        PUSH(copy->constructors, copy_constructor(copier, constructor));
    return copy;
}

ExtensionDecl *copier_copy_extension(Copier *copier, const ExtensionDecl *decl) {
    ExtensionDecl *copy = memory_copy(decl, sizeof *decl);
    copy->params = copier_copy_list(copier, decl->params);
    copy->constructor = copy_constructor(copier, decl->constructor);
    return copy;
}

static Type *instance(const Env *env, Type *type, bool copies_structure) {
    Copier copier = copier_at(level_current(env));
    copier.copies_structure = copies_structure;
    Type *copy = copier_copy(&copier, type);
    if (copier.size > TYPE_MAX_SIZE)
        typer_report_size(env);
    return copy;
}

Type *type_instance(const Env *env, Type *type) {
    return instance(env, type, false);
}

Type *type_separate_instance(const Env *env, Type *type) {
    return instance(env, type, true);
}

Type *type_copy_structure(Type *type) {
    Copier copier = copier_at(LEVEL_GENERIC);
    copier.copies_structure = true;
    return copier_copy(&copier, type);
}

bool params_are_constrained(TypeList params) {
    EACH (Type *, param, params) {
        if (!type_is_variable(param) || type_resolve(param)->level != LEVEL_GENERIC)
            return true;
        for (int i = 0; i < param_index; i++)
            if (type_resolve(params.items[i]) == type_resolve(param))
                return true;
    }
    return false;
}

/* What each argument must unify with. Wherever a parameter recurs, even inside its own constraint,
 * the copy has the argument itself. */
static TypeList bind_constrained(Copier *copier, TypeList params, TypeList args) {
    TypeList patterns = {0};
    EACH (Type *, param, params) {
        param = type_resolve(param);
        bool is_bound = param->level == LEVEL_GENERIC && param->copy_stamp != copier->stamp;
        PUSH(patterns, is_bound ? memory_copy(param, sizeof *param) : param);
        if (is_bound)
            copier_bind(copier, param, args.items[param_index]);
    }
    return copier_copy_list(copier, patterns);
}

void copier_apply(const Env *env, Copier *copier, TypeList params, Type *body, TypeList args,
                  Type **result) {
    *result = NULL;
    if (params.count != args.count)
        return;
    TypeList patterns = {0};
    if (params_are_constrained(params))
        patterns = bind_constrained(copier, params, args);
    else
        EACH (Type *, param, params)
            copier_bind(copier, param, args.items[param_index]);
    *result = copier_copy(copier, body);
    EACH (Type *, pattern, patterns)
        if (*result != NULL && !unify(env, pattern, args.items[pattern_index], NULL))
            *result = NULL;
}

Type *type_apply(const Env *env, int level, TypeList params, Type *body, TypeList args) {
    Copier copier = copier_at(level);
    Type *result = NULL;
    copier_apply(env, &copier, params, body, args, &result);
    return result;
}

/* The nodes under a quantifier, children first, and which of them mention its variables. */
typedef struct {
    const Type *poly;
    unsigned visited, dependent;
    TypeList nodes;
    bool has_dependent_child;
} Dependence;

static bool binds_same_variables(const Type *type, const Type *poly) {
    return type->kind == TYPE_POLY && type->poly.variables.count > 0 &&
           type_resolve(type->poly.variables.items[0]) ==
               type_resolve(poly->poly.variables.items[0]);
}

static void list_nodes(Type *type, void *context) {
    Dependence *dependence = context;
    type = type_resolve(type);
    if (type->mark == dependence->visited || type->mark == dependence->dependent)
        return;
    type->mark = dependence->visited;
    if (!binds_same_variables(type, dependence->poly))
        type_each_child(type, list_nodes, context);
    PUSH(dependence->nodes, type);
}

static void note_dependent_child(Type *child, void *context) {
    Dependence *dependence = context;
    if (type_resolve(child)->mark == dependence->dependent)
        dependence->has_dependent_child = true;
}

static Dependence find_dependence(const Type *poly) {
    Dependence dependence = {.poly = poly, .visited = type_new_stamp()};
    dependence.dependent = type_new_stamp();
    EACH (Type *, variable, poly->poly.variables)
        type_resolve(variable)->mark = dependence.dependent;
    list_nodes(poly->poly.body, &dependence);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        EACH (Type *, node, dependence.nodes) {
            if (node->mark == dependence.dependent || binds_same_variables(node, poly))
                continue;
            dependence.has_dependent_child = false;
            type_each_child(node, note_dependent_child, &dependence);
            if (dependence.has_dependent_child) {
                node->mark = dependence.dependent;
                has_changed = true;
            }
        }
    }
    return dependence;
}

Type *poly_instance(const Env *env, Type *poly, bool is_rigid, TypeList *variables) {
    poly = type_resolve(poly);
    if (poly->kind != TYPE_POLY)
        return poly;
    if (poly->poly.variables.count == 0)
        return poly->poly.body;
    Dependence dependence = find_dependence(poly);
    Copier copier = copier_at(level_current(env));
    copier.copies_structure = true;
    EACH (Type *, node, dependence.nodes)
        if (node->mark != dependence.dependent)
            copier_bind(&copier, node, node);
    EACH (Type *, universal, poly->poly.variables) {
        Type *variable = fresh_variable(env);
        variable->name = is_rigid ? type_resolve(universal)->name : NULL;
        copier_bind(&copier, universal, variable);
        if (variables != NULL)
            PUSH(*variables, variable);
    }
    Type *body = copier_copy(&copier, poly->poly.body);
    EACH (Type *, node, dependence.nodes)
        if (node->kind == TYPE_VARIANT && node->copy_stamp == copier.stamp &&
            type_row_variable(node)->mark == dependence.dependent)
            ((Row *)node->copy->row)->is_fixed = is_rigid;
    return body;
}
