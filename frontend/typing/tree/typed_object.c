/* Walking the typed tree of objects and classes. */
#include "frontend/typing/tree/typed_object.h"

#include "support/diagnostic.h"

static void visit_optional(TypedExpr *expr, const ModuleVisitor *visitor) {
    if (expr != NULL)
        visitor->expression(expr, visitor->context);
}

static void visit_members(const TypedObject *object, const ModuleVisitor *visitor) {
    EACH (const TypedMember *, member, object->members) {
        if (member->kind == MEMBER_INHERIT)
            typed_class_visit(member->parent, visitor);
        visit_optional(member->value, visitor);
    }
}

void typed_class_visit(const TypedClass *body, const ModuleVisitor *visitor) {
    switch (body->kind) {
    case CLASS_PATH: typed_module_visit(body->address, visitor); break;
    case CLASS_OBJECT: visit_members(body->object, visitor); break;
    case CLASS_FUNCTION:
        visit_optional(body->function.default_value, visitor);
        typed_class_visit(body->function.body, visitor);
        break;
    case CLASS_APPLY:
        typed_class_visit(body->apply.callee, visitor);
        EACH (TypedArgument, argument, body->apply.args)
            visit_optional(argument.value, visitor);
        break;
    case CLASS_LET:
        typed_let_visit(&body->let.let, visitor);
        typed_class_visit(body->let.body, visitor);
        break;
    case CLASS_INNER: typed_class_visit(body->inner, visitor); break;
    }
}

void typed_object_visit(const TypedObjectExpr *object, const ModuleVisitor *visitor) {
    switch (object->kind) {
    case OBJECT_LITERAL: visit_members(object->object, visitor); break;
    case OBJECT_NEW: typed_module_visit(object->instantiated.address, visitor); break;
    case OBJECT_SET: visit_optional(object->value, visitor); break;
    case OBJECT_COPY:
        EACH (TypedOverride, override, object->overrides)
            visit_optional(override.value, visitor);
        break;
    case OBJECT_SELF:
    case OBJECT_GET:
    case OBJECT_SEND_SELF:
    case OBJECT_SEND_ANCESTOR: break;
    }
}

static bool member_is_nonexpansive(const TypedMember *member) {
    if (member->kind == MEMBER_INHERIT || member->is_mutable)
        return false;
    return member->kind != MEMBER_VARIABLE || typed_is_nonexpansive(member->value);
}

bool object_is_nonexpansive(const TypedObjectExpr *object) {
    if (object->kind != OBJECT_LITERAL)
        return object->kind == OBJECT_SELF ||
               (object->kind == OBJECT_NEW && object->instantiated.has_parameters);
    EACH (const TypedMember *, member, object->object->members)
        if (!member_is_nonexpansive(member))
            return false;
    return true;
}
