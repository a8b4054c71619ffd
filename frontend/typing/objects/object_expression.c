/* Typing the expressions that concern objects, but for calls of public methods and coercions. */
#include "frontend/typing/objects/infer_class.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/expressions/infer.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/mutual.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static TypedExpr *object_expr(const Env *env, const AstExpr *syntax, Type *type,
                              TypedObjectExpr object) {
    TypedExpr *expr = typed_expr(EXPR_OBJECT, syntax->span, type, env);
    expr->object = memory_copy(&object, sizeof object);
    return expr;
}

static TypedExpr *infer_literal(const Env *env, const AstExpr *syntax) {
    ClassType type = {0};
    const TypedObject *object = infer_object_body(env, syntax->object, syntax->span, NULL, &type);
    return object_expr(env, syntax, type.self, (TypedObjectExpr){OBJECT_LITERAL, .object = object});
}

static TypedExpr *infer_new(const Env *env, const AstExpr *syntax) {
    const Entry *entry = env_lookup(env, SPACE_CLASS, syntax->path);
    const ClassDecl *decl = entry->class_decl;
    if (decl->constructor == NULL)
        diagnostic_error(syntax->span, "the class %s is virtual, so it has no instances",
                         ast_path_text(syntax->path));
    TypedObjectExpr object = {.kind = OBJECT_NEW};
    object.instantiated.address = module_address(env, SPACE_CLASS, entry->path);
    object.instantiated.has_parameters = decl->type.parameters.count > 0;
    return object_expr(env, syntax, type_instance(env, decl->constructor), object);
}

/* NULL if the name is that of an ordinary value. */
static const ObjectValue *object_value(const Entry *entry, const Name *name, Span span) {
    if (entry == NULL || entry->value->kind != VALUE_OF_OBJECT)
        return NULL;
    const ObjectValue *value = entry->value->object;
    if (value->kind == OBJECT_VALUE_UNAVAILABLE)
        diagnostic_error(span,
                         "%s belongs to the object, which does not exist yet here: only "
                         "methods and initializers can use it",
                         name->text);
    return value;
}

/* Under the equations of a GADT case, one use of a variable does not make the others ambiguous. */
static Type *variable_type(const Env *env, const ObjectValue *value) {
    Type *type = value->variable->type;
    return env->equations != NULL ? type_separate_instance(env, type) : type;
}

static TypedExpr *infer_variable(const Env *env, const AstExpr *syntax) {
    const Entry *entry = env_lookup(env, SPACE_VALUE, syntax->path);
    const Name *name = syntax->path->name;
    const ObjectValue *value = object_value(entry, name, syntax->span);
    if (value->kind == OBJECT_VALUE_ANCESTOR)
        diagnostic_error(syntax->span, "the ancestor %s can only be asked for a method, as in %s#m",
                         name->text, name->text);
    TypedObjectExprKind kind = value->kind == OBJECT_VALUE_SELF ? OBJECT_SELF : OBJECT_GET;
    return object_expr(env, syntax,
                       kind == OBJECT_SELF ? entry->value->type : variable_type(env, value),
                       (TypedObjectExpr){kind, .object = value->scope->typed, .name = name});
}

static TypedExpr *infer_assignment(const Env *env, const AstExpr *syntax) {
    const Name *name = syntax->set_variable.name.name;
    const Entry *entry = env_find_name(env, SPACE_VALUE, name);
    const ObjectValue *target = object_value(entry, name, syntax->span);
    if (target == NULL || target->kind != OBJECT_VALUE_VARIABLE) {
        diagnostic_begin_error(syntax->span, "%s is not an instance variable", name->text);
        diagnostic_hint("a reference is assigned with `:=`");
        diagnostic_end_error();
    }
    if (!target->variable->is_mutable)
        diagnostic_error(syntax->span, "the instance variable %s is not mutable", name->text);
    TypedExpr *value =
        check_expression(env, syntax->set_variable.value, variable_type(env, target));
    return object_expr(env, syntax, predefined_type(env, PREDEFINED_UNIT),
                       (TypedObjectExpr){OBJECT_SET, .object = target->scope->typed, .name = name,
                                         .value = value});
}

static NameList slot_names(const Table *slots) {
    NameList names = {0};
    EACH (TableEntry, entry, slots->entries)
        PUSH(names, entry.key);
    return names;
}

static _Noreturn void report_absent(Span span, const char *what, const Name *name, NameList known) {
    diagnostic_begin_error(span, "%s %s", what, name->text);
    hint_spelling(name, known);
    diagnostic_end_error();
}

static TypedExpr *infer_copy(const Env *env, const AstExpr *syntax) {
    const ObjectScope *scope = env->object;
    if (scope == NULL)
        diagnostic_error(syntax->span, "`{< ... >}` copies self, so it can occur in methods only");
    TypedOverrideList overrides = {0};
    Table seen = {0};
    EACH (AstFieldValue, field, syntax->override) {
        const Name *name = field.field->name;
        const ClassSlot *variable = table_get(&scope->variables, name);
        if (variable == NULL || map_get(env->object_variables, name->id) == NULL)
            report_absent(syntax->span, "unbound instance variable", name,
                          variable == NULL ? slot_names(&scope->variables) : (NameList){0});
        if (table_get(&seen, name) != NULL)
            diagnostic_error(syntax->span, "the instance variable %s is given twice", name->text);
        table_put(&seen, name, &seen);
        TypedExpr *value = check_expression(env, field.value, variable->type);
        PUSH(overrides, (TypedOverride){name, value});
    }
    return object_expr(
        env, syntax, scope->self,
        (TypedObjectExpr){OBJECT_COPY, .object = scope->typed, .overrides = overrides});
}

static TypedExpr *infer_send(const Env *env, const AstExpr *syntax) {
    const AstExpr *receiver = syntax->send.object;
    if (receiver->kind != AST_EXPR_VARIABLE)
        return NULL;
    const ObjectValue *value = object_value(env_lookup(env, SPACE_VALUE, receiver->path),
                                            receiver->path->name, receiver->span);
    if (value == NULL || value->kind == OBJECT_VALUE_VARIABLE)
        return NULL;
    const Name *name = syntax->send.method.name;
    TypedObjectExpr send = {OBJECT_SEND_SELF, .object = value->scope->typed, .name = name};
    if (value->kind == OBJECT_VALUE_ANCESTOR) {
        const ClassSlot *inherited = class_slot_find(value->ancestor_methods, name);
        if (inherited == NULL || inherited->is_virtual)
            report_absent(receiver->span, "this ancestor does not define the method", name,
                          value->ancestor->inherited.concrete_methods);
        send.kind = OBJECT_SEND_ANCESTOR;
        send.ancestor = value->ancestor;
    }
    const ClassSlot *method = scope_method(env, value->scope, name, true);
    if (method == NULL)
        report_absent(receiver->span, "this object has no method", name,
                      slot_names(&value->scope->methods));
    method_assume_monomorphic(env, method);
    Type *spine = env->equations != NULL ? table_get(&value->scope->spines, name) : NULL;
    Type *type = spine != NULL ? type_instance(env, spine) : method->type;
    return object_expr(env, syntax, poly_instance(env, type, false, NULL), send);
}

TypedExpr *object_infer_expression(const Env *env, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_OBJECT)
        return infer_literal(env, syntax);
    if (syntax->kind == AST_EXPR_NEW)
        return infer_new(env, syntax);
    if (syntax->kind == AST_EXPR_VARIABLE)
        return infer_variable(env, syntax);
    if (syntax->kind == AST_EXPR_SET_VARIABLE)
        return infer_assignment(env, syntax);
    if (syntax->kind == AST_EXPR_OVERRIDE)
        return infer_copy(env, syntax);
    REQUIRE(syntax->kind == AST_EXPR_SEND);
    return infer_send(env, syntax);
}

bool object_defer_coercion(const Env *env, const TypedExpr *expr, Type *target) {
    const ObjectScope *scope = env->object;
    if (scope == NULL || scope->context == NULL || expr->kind != EXPR_OBJECT ||
        expr->object->kind != OBJECT_SELF || expr->object->object != scope->typed ||
        !type_has_path(target, scope->context->type_path))
        return false;
    PUSH(scope->context->self_coercions, expr->span);
    return true;
}
