/* Recursive modules: typing their signatures and bodies, and finding an order to evaluate them. */
#include "frontend/typing/modules/infer_module.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* An equation between types may pass through every module of a group, and each unrolling lets it
 * pass through one more. The bound keeps a large group from taking quadratic time. */
enum { MAX_UNROLLINGS = 16 };

typedef enum { UNORDERED, BEING_ORDERED, ORDERED } Progress;

typedef struct {
    const AstModuleBinding *syntax;
    const AstModuleType *annotation;
    Ident *ident;
    const ModuleType *declared;
    InferredModule body;
    IdentList uses; /* the modules that the body needs at run time */
    const Shape *shape;
    Progress progress;
} Member;

typedef VECTOR(Member *) Group;

/* Signatures. */

static Group group_new(const Env *env, AstModuleBindingList bindings) {
    Group group = {0};
    int scope = level_new_scope(env);
    EACH (const AstModuleBinding *, binding, bindings) {
        const AstModule *body = binding->module;
        if (body != NULL && body->kind != AST_MODULE_CONSTRAINT)
            diagnostic_error(body->span, "a recursive module needs a signature");
        PUSH(group, MAKE(Member, .syntax = binding,
                         .ident = ident_of_module(env->store, binding->name.name, scope),
                         .annotation = body != NULL ? body->constraint.type : binding->type));
    }
    return group;
}

static const Env *enter_group(const Env *env, Group group) {
    EACH (const Member *, member, group)
        env = env_add_parameter(env, member->ident, member->declared, member->syntax->span);
    return env;
}

static void check_abbreviations(const Env *env, const Path *module, Span span) {
    const ModuleType *type = module_type_expand(env, module_type_at(env, module));
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return;
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items) {
        const Path *path = path_dot(module, item.ident->name);
        if (item.kind == SIGNATURE_TYPE)
            check_abbreviation(env, path, env_find_type(env, path), span);
        else if (item.kind == SIGNATURE_MODULE)
            check_abbreviations(env, path, span);
    }
}

/* Reads the signatures against their outlines, then against that first reading. The result is the
 * environment of the bodies. */
static const Env *declare_group(const Env *outer, Group group) {
    const Env *env = enter_group(outer, group);
    EACH (Member *, member, group)
        member->declared = outline_module_type(env, member->annotation);
    env = enter_group(outer, group);
    for (int reading = 0; reading < 2; reading++) {
        EACH (Member *, member, group)
            member->declared = infer_module_type(env, member->annotation);
        env = enter_group(outer, group);
        EACH (const Member *, member, group)
            check_abbreviations(env, member->ident->path, member->syntax->span);
    }
    return env;
}

static void export_group(const Env **env, Group group, SignatureBuilder *builder) {
    SignatureItemList items = {0};
    EACH (const Member *, member, group) {
        *env = env_add_module(*env, member->ident, member->declared, member->syntax->span);
        SignatureItem item = item_of_module(member->ident, member->declared, member->syntax->span);
        item.recursion = items.count == 0 ? RECURSION_FIRST : RECURSION_NEXT;
        if (member->syntax->name.name != NULL)
            PUSH(items, item);
    }
    builder_define_all(builder, items);
}

void infer_recursive_declarations(const Env **env, AstModuleBindingList syntax,
                                  SignatureBuilder *builder) {
    Group group = group_new(*env, syntax);
    declare_group(*env, group);
    export_group(env, group, builder);
}

/* Bodies. */

const TypeDecl *type_decl_anchor(const Env *env, const Ident *ident, const TypeDecl *decl,
                                 const Path *path) {
    const TypeDecl *promised = env_find_type(env, path);
    if (decl->manifest != NULL || promised == NULL || promised->params.count != decl->params.count)
        return decl;
    /* A type that the signature defines otherwise is left alone, and fails to match it later. */
    TypeDecl *anchored = type_decl_with_manifest(decl, path);
    Type *own = type_constructor(LEVEL_GENERIC, ident->path, decl->params);
    return types_are_compatible(env_add_type(env, ident, decl), anchored->manifest, own) ? anchored
                                                                                         : decl;
}

const ModuleType *module_type_anchor(const Env *env, const ModuleType *type, const Path *path) {
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return type;
    SignatureItemList anchored = {0};
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items) {
        const Path *member = path_dot(path, item.ident->name);
        if (item.kind == SIGNATURE_TYPE)
            item.type = type_decl_anchor(env, item.ident, item.type, member);
        else if (item.kind == SIGNATURE_MODULE)
            item = item_with_module_type(item, module_type_anchor(env, item.module->type, member));
        PUSH(anchored, item);
    }
    return module_type_of_signature(signature_like(type->signature, anchored));
}

static void infer_body(const Env *env, Member *member, ModulePlace place) {
    const IdentList *uses = &env->typer->used_modules;
    int first_use = uses->count;
    ModulePlace inside = module_place_inside(place, member->syntax->name.name);
    const Path *outer_anchor = inside.anchor;
    inside.keeps_alias = false;
    inside.anchor = member->ident->path;
    member->body = infer_module(env, member->syntax->module->constraint.module, inside);
    /* Inside another recursive module M, the types of this one, N, are known to be those of M.N. */
    if (outer_anchor != NULL)
        member->body.type = module_type_anchor(env, member->body.type, outer_anchor);
    for (int i = first_use; i < uses->count; i++)
        PUSH(member->uses, uses->items[i]);
}

static const ModuleType *unrolled_type(const Env *env, const Substitution *previous,
                                       const Member *member) {
    return module_type_strengthen(env, substitute_module_type(previous, member->body.type),
                                  substitute_module_path(previous, member->ident->path), false);
}

/* A body sees the group through its signatures, yet matching may need what the other bodies define.
 * So the group is unrolled: each copy has the bodies' types, in terms of the copy before. */
static void match_bodies(const Env *env, Group group) {
    const Substitution *previous = NULL;
    for (int round = 0; round < group.count && round < MAX_UNROLLINGS; round++) {
        const Substitution *current = NULL;
        const Env *before = env;
        EACH (const Member *, member, group) {
            const Path *path = member->ident->path;
            Ident *copy = ident_new(env->store, path->name, path->scope);
            const ModuleType *type =
                round == 0 ? member->body.type : unrolled_type(before, previous, member);
            env = env_add_parameter(env, copy, type, member->syntax->span);
            current = substitution_add(current, SIGNATURE_MODULE, path, copy->path);
        }
        previous = current;
    }
    EACH (Member *, member, group) {
        MatchRequest request = {.span = member->syntax->module->constraint.module->span,
                                .headline = "this module does not match its signature"};
        member->body.module =
            module_coerce(env, member->body.module, unrolled_type(env, previous, member),
                          substitute_module_type(previous, member->declared), request);
    }
}

/* The order of evaluation. */

static const Shape *module_shape(const Env *env, const Path *module);

static const Shape *field_shape(const Env *env, const Path *module, const SignatureItem *item) {
    const Name *name = item->ident->name;
    if (item->kind == SIGNATURE_CLASS)
        return MAKE(Shape, .kind = SHAPE_CLASS);
    if (item->kind == SIGNATURE_MODULE)
        return module_shape(env, path_dot(module, name));
    if (item->kind != SIGNATURE_VALUE)
        return NULL;
    Type *type = type_expand_head(env, module_member(env, module, SPACE_VALUE, name)->value->type);
    if (type->kind == TYPE_ARROW)
        return MAKE(Shape, .kind = SHAPE_FUNCTION);
    return type_is_predefined(env, type, PREDEFINED_LAZY) ? MAKE(Shape, .kind = SHAPE_LAZY) : NULL;
}

/* NULL if some field can have no stand-in. */
static const Shape *module_shape(const Env *env, const Path *module) {
    const ModuleType *type = module_type_expand(env, module_type_at(env, module));
    if (type->kind != MODULE_TYPE_SIGNATURE)
        return NULL;
    Shape *shape = MAKE(Shape, .kind = SHAPE_MODULE);
    SignatureItemList items = signature_items(type->signature);
    EACH (SignatureItem, item, items) {
        if (!item_has_field(&item))
            continue;
        const Shape *field = field_shape(env, module, &item);
        if (field == NULL)
            return NULL;
        PUSH(shape->fields, field);
    }
    return shape;
}

typedef struct {
    Typer *typer;
    Table members; /* by identifier */
    Group waiting; /* those being ordered, each of which needs the next */
    TypedRecursiveModuleList ordered;
} Ordering;

static void note_cycle(const Ordering *ordering, const Member *first) {
    if (ordering->typer->unsafe_recursion.modules != NULL)
        return;
    Text cycle = {0};
    EACH (const Member *, member, ordering->waiting)
        if (member == first || cycle.length > 0)
            text_printf(&cycle, "%s -> ", member->ident->name->text);
    text_add(&cycle, first->ident->name->text);
    ordering->typer->unsafe_recursion =
        (ModuleCycle){first->syntax->module->constraint.module->span, text_string(&cycle)};
}

void report_unsafe_recursion(const Env *env) {
    ModuleCycle cycle = env->typer->unsafe_recursion;
    if (cycle.modules == NULL)
        return;
    diagnostic_begin_error(
        cycle.span, "these recursive modules cannot be evaluated in any order: %s", cycle.modules);
    diagnostic_hint("one of them must export only functions, lazy values and classes");
    diagnostic_end_error();
}

static void order_member(Ordering *ordering, Member *member) {
    if (member == NULL || member->progress == ORDERED)
        return;
    if (member->progress == BEING_ORDERED) {
        note_cycle(ordering, member);
        return;
    }
    if (member->shape == NULL) {
        member->progress = BEING_ORDERED;
        PUSH(ordering->waiting, member);
        EACH (const Ident *, used, member->uses)
            order_member(ordering, table_get(&ordering->members, used));
        ordering->waiting.count--;
    }
    member->progress = ORDERED;
    PUSH(ordering->ordered,
         (TypedRecursiveModule){member->ident, member->syntax->module->constraint.module->span,
                                member->shape, member->body.module});
}

static TypedRecursiveModuleList order_group(const Env *env, Group group) {
    Ordering ordering = {.typer = env->typer};
    EACH (Member *, member, group) {
        if (member->syntax->name.name != NULL)
            member->shape = module_shape(env, member->ident->path);
        table_put(&ordering.members, member->ident, member);
    }
    EACH (Member *, member, group)
        order_member(&ordering, member);
    return ordering.ordered;
}

TypedRecursiveModuleList infer_recursive_modules(const Env **env, AstModuleBindingList syntax,
                                                 ModulePlace place, SignatureBuilder *builder) {
    Group group = group_new(*env, syntax);
    const Env *inside = declare_group(*env, group);
    export_group(env, group, builder);
    EACH (Member *, member, group)
        infer_body(inside, member, place);
    match_bodies(inside, group);
    return order_group(*env, group);
}
