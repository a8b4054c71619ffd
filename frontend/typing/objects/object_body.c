/* Typing `object ... end`. All its members are declared first, and its variables typed. Then come
 * the methods and initializers, each of which sees the variables that precede it. */
#include "frontend/typing/objects/infer_class.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/messages/type_error.h"
#include "frontend/typing/relations/expand.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* A method or an initializer that has yet to be typed. */
typedef struct {
    TypedMember *member;
    const AstExpr *syntax;
    const Env *env;
    Type *type;
} Pending;

typedef struct {
    ObjectScope *scope;
    const Env *outside;               /* for what is evaluated before the object exists */
    const Env *inside;                /* for methods */
    Table own_variables, own_methods; /* the names that it defines itself */
    VECTOR(Pending) pending;
} Body;

static const Env *add_object_value(const Env *env, const Name *name, Span span, Type *type,
                                   ObjectValue value) {
    ValueDecl *decl = MAKE(ValueDecl, .kind = VALUE_OF_OBJECT, .type = type, .span = span,
                           .object = memory_copy(&value, sizeof value));
    return env_add_value(env, ident_new(env->store, name, SCOPE_GLOBAL), decl);
}

static void bind(Body *body, const Name *name, Span span, Type *type, ObjectValue value) {
    value.scope = body->scope;
    body->inside = add_object_value(body->inside, name, span, type, value);
    value.kind = OBJECT_VALUE_UNAVAILABLE;
    body->outside = add_object_value(body->outside, name, span, type, value);
}

static void bind_variable(Body *body, const ClassSlot *variable, Span span) {
    bind(body, variable->name, span, variable->type,
         (ObjectValue){.kind = OBJECT_VALUE_VARIABLE, .variable = variable});
    Env *inside = memory_copy(body->inside, sizeof *inside);
    inside->object_variables = map_put(inside->object_variables, variable->name->id, inside);
    body->inside = inside;
}

static TypedMember *add_member(Body *body, TypedMemberKind kind, Span span, const Name *name) {
    TypedMember *member = MAKE(TypedMember, .kind = kind, .span = span, .name = name);
    PUSH(body->scope->typed->members, member);
    return member;
}

static bool is_concrete(const Table *slots, const Name *name) {
    const ClassSlot *slot = table_get(slots, name);
    return slot != NULL && !slot->is_virtual;
}

static bool overrides_any(const Table *slots, ClassSlotList inherited) {
    EACH (ClassSlot, slot, inherited)
        if (!slot.is_virtual && is_concrete(slots, slot.name))
            return true;
    return false;
}

static void declare_parent(Body *body, const AstMember *syntax) {
    ObjectScope *scope = body->scope;
    Span span = syntax->inherit.parent->span;
    ClassType parent = {0};
    TypedMember *member = add_member(body, MEMBER_INHERIT, syntax->span, NULL);
    member->parent = infer_class(body->outside, syntax->inherit.parent, scope->context, &parent);
    member->inherited = class_type_interface(&parent);
    if (syntax->inherit.is_override && !overrides_any(&scope->methods, parent.methods) &&
        !overrides_any(&scope->variables, parent.variables))
        diagnostic_error(span, "`inherit!` overrides no method and no instance variable");
    scope_inherit(body->outside, scope, &parent, span);
    EACH (ClassSlot, variable, parent.variables)
        bind_variable(body, table_get(&scope->variables, variable.name), span);
    AstName alias = syntax->inherit.alias;
    if (alias.name != NULL)
        bind(body, alias.name, alias.span, scope->self,
             (ObjectValue){.kind = OBJECT_VALUE_ANCESTOR,
                           .ancestor = member,
                           .ancestor_methods = parent.methods});
}

static void check_definition(const AstMember *syntax, const char *noun, const Table *slots,
                             Table *own) {
    const Name *name = syntax->slot.name.name;
    if (table_get(own, name) != NULL)
        diagnostic_error(syntax->span, "the %s %s is defined twice in this object", noun,
                         name->text);
    if (syntax->slot.is_override && !is_concrete(slots, name))
        diagnostic_error(syntax->span, "the %s %s has no earlier definition to override", noun,
                         name->text);
    table_put(own, name, own);
}

static void declare_variable(Body *body, const AstMember *syntax) {
    const AstSlot *slot = &syntax->slot;
    TypedMember *member = add_member(body, MEMBER_VARIABLE, syntax->span, slot->name.name);
    member->is_mutable = slot->is_mutable;
    ClassSlot variable = {
        .name = slot->name.name, .is_mutable = slot->is_mutable, .is_virtual = slot->is_virtual};
    if (slot->is_virtual) {
        variable.type = annotation_type(body->outside, slot->type, VARIABLES_FREE);
    } else {
        check_definition(syntax, "instance variable", &body->scope->variables,
                         &body->own_variables);
        member->value = infer_expression(body->outside, slot->value);
        restrict_class_state(body->outside, body->scope->context, member->value);
        variable.type = member->value->type;
    }
    bind_variable(body, scope_declare_variable(body->outside, body->scope, variable, syntax->span),
                  slot->name.span);
}

/* The labels of a method's parameters are known before any call of it is typed. */
static void approximate_method(const Env *env, const ClassSlot *method, const AstMember *syntax) {
    method_assume_monomorphic(env, method);
    unify_or_report(env, syntax->span, text_format("method %s", method->name->text),
                    approximate_type(env, syntax->slot.value),
                    poly_instance(env, method->type, false, NULL));
}

static void declare_method(Body *body, const AstMember *syntax) {
    const AstSlot *slot = &syntax->slot;
    TypedMember *member = add_member(body, MEMBER_METHOD, syntax->span, slot->name.name);
    if (!slot->is_virtual)
        check_definition(syntax, "method", &body->scope->methods, &body->own_methods);
    ClassSlot *method = scope_declare_method(body->outside, body->scope, syntax);
    scope_annotate_method(body->outside, body->scope, syntax, VARIABLES_FREE);
    if (slot->is_virtual)
        return;
    method->is_virtual = false;
    approximate_method(body->outside, method, syntax);
    PUSH(body->pending, (Pending){member, slot->value, body->inside, method->type});
}

static void declare_member(Body *body, const AstMember *syntax) {
    switch (syntax->kind) {
    case AST_MEMBER_INHERIT: declare_parent(body, syntax); break;
    case AST_MEMBER_VALUE: declare_variable(body, syntax); break;
    case AST_MEMBER_METHOD: declare_method(body, syntax); break;
    case AST_MEMBER_CONSTRAINT: scope_constrain(body->outside, syntax); break;
    case AST_MEMBER_INITIALIZER: {
        TypedMember *member = add_member(body, MEMBER_INITIALIZER, syntax->span, NULL);
        PUSH(body->pending, (Pending){member, syntax->initializer, body->inside,
                                      predefined_type(body->inside, PREDEFINED_UNIT)});
        break;
    }
    case AST_MEMBER_ATTRIBUTE: break;
    case AST_MEMBER_EXTENSION: ast_reject_extension(syntax->attribute);
    }
}

/* Gives the type of the pattern. That of an immediate object may be closed, so it is kept apart
 * from self until every member is declared. */
static Type *bind_self(Body *body, const AstPattern *syntax) {
    const Env *env = body->outside;
    ObjectScope *scope = body->scope;
    BoundVariableList bound = {0};
    Type *written = fresh_variable(env);
    check_plain_pattern(env, syntax, written, &bound);
    Type *object = scope->context != NULL ? scope->self : scope_new(env, false)->self;
    unify_or_report(env, syntax->span, "pattern for self", written, object);
    if (scope->context == NULL) {
        MethodList methods = methods_of(type_expand_head(env, object)->fields, NULL);
        EACH (Method, method, methods)
            if (presence_resolve(method.presence)->kind == PRESENCE_PRESENT)
                unify(env, scope_method(env, scope, method.name, false)->type, method.type, NULL);
    }
    EACH (BoundVariable, variable, bound)
        bind(body, variable.ident->name, variable.decl->span, written,
             (ObjectValue){.kind = OBJECT_VALUE_SELF});
    return written;
}

/* An immediate object has no heirs, so its methods are typed with self closed. */
static void close_immediate(const Env *env, ObjectScope *scope, Type *written, Span span) {
    ClassType type = scope_describe(env, scope);
    const char *undefined = class_type_virtual_slots(&type);
    if (undefined != NULL)
        diagnostic_error(span, "this object does not define %s", undefined);
    if (!object_type_close(env, type.self))
        diagnostic_error(span, "this object would close the type of self of the class around it");
    unify_or_report(env, span, "object", type.self, written);
}

TypedObject *infer_object_body(const Env *env, const AstClassBody *syntax, Span span,
                               ClassContext *context, ClassType *type) {
    ObjectScope *scope = scope_new(env, context != NULL);
    scope->typed = MAKE(TypedObject, .span = span);
    scope->context = context;
    Env *inside = memory_copy(env, sizeof *env);
    inside->object = scope;
    inside->object_variables = NULL;
    Env *outside = memory_copy(env, sizeof *env);
    outside->object = NULL;
    Body body = {.scope = scope, .outside = outside, .inside = inside};

    Type *written = bind_self(&body, syntax->self);
    EACH (const AstMember *, member, syntax->members)
        declare_member(&body, member);
    if (context == NULL)
        close_immediate(env, scope, written, span);
    scope_note_spines(scope);
    EACH (Pending, pending, body.pending)
        pending.member->value = check_method(pending.env, pending.syntax, pending.type);
    *type = scope_finish(env, scope);
    scope->typed->public_methods = class_type_public_methods(type);
    return scope->typed;
}
