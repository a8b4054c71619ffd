/* Reading the classes and class types of a Parsetree. */
#include "frontend/parsetree/reader.h"

static AstClass *read_class(Reader *reader, value node);
static AstClassType *read_class_type(Reader *reader, value node);

/* Members. */

/* The name and the first flag, with which the tuple of every `val` and `method` starts. */
static AstMemberKind start_slot(Reader *reader, AstSlot *slot, value tuple, bool is_method) {
    slot->name = read_name(reader, AT(tuple, 0));
    if (is_method)
        slot->is_private = read_flag(reader, AT(tuple, 1), FLAG_PRIVATE);
    else
        slot->is_mutable = read_flag(reader, AT(tuple, 1), FLAG_MUTABLE);
    return is_method ? AST_MEMBER_METHOD : AST_MEMBER_VALUE;
}

static AstMemberKind read_slot(Reader *reader, AstSlot *slot, value tuple, bool is_method) {
    AstMemberKind kind = start_slot(reader, slot, tuple, is_method);
    value form = AT(tuple, 2), body = AT(form, 1);
    slot->is_virtual = FORM(reader, SLOT, Slot, form) == CFK_VIRTUAL;
    if (slot->is_virtual) {
        slot->type = read_type(reader, AT(form, 0));
        return kind;
    }
    slot->is_override = read_flag(reader, AT(form, 0), FLAG_OVERRIDE);
    if (is_method && FORM(reader, EXPRESSION, Expression, AT(body, 0)) == EXP_POLY) {
        slot->type = READ_OPTION(read_type, reader, AT(AT(body, 0), 1));
        body = AT(AT(body, 0), 0);
    }
    slot->value = read_expr(reader, body);
    return kind;
}

static AstMemberKind read_member_form(Reader *reader, AstMember *member, value node) {
    value form = AT(node, 0), first = AT(form, 0);
    MemberForm kind = FORM(reader, MEMBER, Member, form);
    switch (kind) {
    case CF_INHERIT:
        member->inherit.is_override = read_flag(reader, first, FLAG_OVERRIDE);
        member->inherit.parent = read_class(reader, AT(form, 1));
        if (read_option(reader, AT(form, 2)) != 0)
            member->inherit.alias = read_name(reader, AT(AT(form, 2), 0));
        return AST_MEMBER_INHERIT;
    case CF_VAL:
    case CF_METHOD: return read_slot(reader, &member->slot, first, kind == CF_METHOD);
    case CF_CONSTRAINT:
        member->constraint = read_type_constraint(reader, first, AT(node, 1));
        return AST_MEMBER_CONSTRAINT;
    case CF_INITIALIZER:
        member->initializer = read_expr(reader, first);
        return AST_MEMBER_INITIALIZER;
    case CF_ATTRIBUTE:
        member->attribute = read_attribute(reader, first);
        return AST_MEMBER_ATTRIBUTE;
    case CF_EXTENSION:
        member->attribute = read_extension(reader, first);
        return AST_MEMBER_EXTENSION;
    }
    reader_damaged(reader);
}

static AstMemberKind read_member_type_form(Reader *reader, AstMember *member, value node) {
    value first = AT(AT(node, 0), 0);
    MemberTypeForm kind = FORM(reader, MEMBER_TYPE, MemberType, AT(node, 0));
    switch (kind) {
    case CTF_INHERIT:
        member->inherit.parent_type = read_class_type(reader, first);
        return AST_MEMBER_INHERIT;
    case CTF_VAL:
    case CTF_METHOD:
        member->slot.is_virtual = read_flag(reader, AT(first, 2), FLAG_VIRTUAL);
        member->slot.type = read_type(reader, AT(first, 3));
        return start_slot(reader, &member->slot, first, kind == CTF_METHOD);
    case CTF_CONSTRAINT:
        member->constraint = read_type_constraint(reader, first, AT(node, 1));
        return AST_MEMBER_CONSTRAINT;
    case CTF_ATTRIBUTE:
        member->attribute = read_attribute(reader, first);
        return AST_MEMBER_ATTRIBUTE;
    case CTF_EXTENSION:
        member->attribute = read_extension(reader, first);
        return AST_MEMBER_EXTENSION;
    }
    reader_damaged(reader);
}

static AstMemberList read_members(Reader *reader, value list,
                                  AstMemberKind (*fill)(Reader *, AstMember *, value node)) {
    AstMemberList members = {0};
    ValueList nodes = read_list(reader, list);
    EACH (value, node, nodes) {
        AstMember *member = MAKE(AstMember, .span = enter_node(reader, AT(node, 1)));
        member->kind = fill(reader, member, node);
        member->attributes = leave_node(reader, &member->span, AT(node, 1), AT(node, 2));
        if (member->kind != AST_MEMBER_ATTRIBUTE || member->attribute != NULL)
            PUSH(members, member);
    }
    return members;
}

AstClassBody *read_class_body(Reader *reader, value node, value location) {
    AstClassBody *body = MAKE(AstClassBody, .span = open_span(reader, location));
    body->self = read_pattern(reader, AT(node, 0));
    body->members = read_members(reader, AT(node, 1), read_member_form);
    close_span(reader, &body->span, location);
    close_members((Extent){body->span, 0}, body->members);
    return body;
}

/* Classes. */

static AstClassKind read_class_form(Reader *reader, AstClass *class, value form, value location) {
    value first = AT(form, 0), second = AT(form, 1);
    switch (FORM(reader, CLASS, Class, form)) {
    case CL_CONSTR:
        class->path.args = read_types(reader, second);
        class->path.path = read_path(reader, first);
        return AST_CLASS_PATH;
    case CL_STRUCTURE:
        class->object = read_class_body(reader, first, location);
        return AST_CLASS_OBJECT;
    case CL_FUN:
        class->fun.parameter = read_parameter(reader, form);
        class->fun.body = read_class(reader, AT(form, 3));
        return AST_CLASS_FUN;
    case CL_APPLY:
        class->apply.callee = read_class(reader, first);
        class->apply.args = read_arguments(reader, second, location);
        return AST_CLASS_APPLY;
    case CL_LET:
        class->let.let = read_let(reader, form, location);
        class->let.body = read_class(reader, AT(form, 2));
        return AST_CLASS_LET;
    case CL_CONSTRAINT:
        class->constraint.body = read_class(reader, first);
        class->constraint.type = read_class_type(reader, second);
        return AST_CLASS_CONSTRAINT;
    case CL_EXTENSION: class->extension = read_extension(reader, first); return AST_CLASS_EXTENSION;
    case CL_OPEN:
        class->open.path = read_path(reader, AT(first, 0));
        class->open.body = read_class(reader, second);
        return AST_CLASS_OPEN;
    }
    reader_damaged(reader);
}

static AstClass *read_class(Reader *reader, value node) {
    AstClass *class = MAKE(AstClass, .span = enter_node(reader, AT(node, 1)));
    class->kind = read_class_form(reader, class, AT(node, 0), AT(node, 1));
    class->attributes = leave_node(reader, &class->span, AT(node, 1), AT(node, 2));
    return class;
}

static AstClassTypeKind read_class_type_form(Reader *reader, AstClassType *type, value form) {
    value first = AT(form, 0), second = AT(form, 1);
    switch (FORM(reader, CLASS_TYPE, ClassType, form)) {
    case CTY_CONSTR:
        type->path.args = read_types(reader, second);
        type->path.path = read_type_path(reader, first);
        return AST_CLASS_TYPE_PATH;
    case CTY_SIGNATURE:
        type->object.self = read_type(reader, AT(first, 0));
        type->object.members = read_members(reader, AT(first, 1), read_member_type_form);
        return AST_CLASS_TYPE_OBJECT;
    case CTY_ARROW:
        type->arrow.label = read_label(reader, first);
        type->arrow.parameter = read_type(reader, second);
        type->arrow.result = read_class_type(reader, AT(form, 2));
        return AST_CLASS_TYPE_ARROW;
    case CTY_EXTENSION:
        type->extension = read_extension(reader, first);
        return AST_CLASS_TYPE_EXTENSION;
    case CTY_OPEN:
        type->open.path = read_path(reader, AT(first, 0));
        type->open.body = read_class_type(reader, second);
        return AST_CLASS_TYPE_OPEN;
    }
    reader_damaged(reader);
}

static AstClassType *read_class_type(Reader *reader, value node) {
    AstClassType *type = MAKE(AstClassType, .span = enter_node(reader, AT(node, 1)));
    type->kind = read_class_type_form(reader, type, AT(node, 0));
    type->attributes = leave_node(reader, &type->span, AT(node, 1), AT(node, 2));
    return type;
}

/* Declarations. */

static AstClassDeclaration *read_class_infos(Reader *reader, value node, bool has_body) {
    AstClassDeclaration *class = MAKE(AstClassDeclaration, .span = enter_node(reader, AT(node, 4)));
    class->is_virtual = read_flag(reader, AT(node, 0), FLAG_VIRTUAL);
    class->parameters = read_type_parameters(reader, AT(node, 1));
    class->name = read_name(reader, AT(node, 2));
    if (has_body)
        class->body = read_class(reader, AT(node, 3));
    else
        class->type = read_class_type(reader, AT(node, 3));
    class->attributes = leave_node(reader, &class->span, AT(node, 4), AT(node, 5));
    return class;
}

AstClassDeclaration *read_class_declaration(Reader *reader, value node) {
    return read_class_infos(reader, node, true);
}

AstClassDeclaration *read_class_description(Reader *reader, value node) {
    return read_class_infos(reader, node, false);
}
