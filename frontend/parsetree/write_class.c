/* Writing the classes and class types of a Parsetree. */
#include "frontend/parsetree/writer.h"

#include "support/diagnostic.h"

static value write_class(Writer *writer, const AstClass *class);
static value write_class_type(Writer *writer, const AstClassType *type);

/* Members. */

static value write_slot_flag(const AstMember *member) {
    return member->kind == AST_MEMBER_METHOD ? WRITE_FLAG(member->slot.is_private, FLAG_PRIVATE)
                                             : WRITE_FLAG(member->slot.is_mutable, FLAG_MUTABLE);
}

static value write_slot_body(Writer *writer, const AstMember *member) {
    AstSlot slot = member->slot;
    if (slot.is_virtual)
        return NEW_FORM(SLOT, CFK_VIRTUAL, write_type(writer, slot.type));
    value body = write_expr(writer, slot.value);
    if (member->kind == AST_MEMBER_METHOD) {
        Span span =
            span_join(slot.type != NULL ? slot.type->span : slot.value->span, slot.value->span);
        bool has_new_types = slot.type != NULL && slot.value->span.start < slot.type->span.start;
        value type = has_new_types ? SOME(write_type_at(writer, slot.type, GHOST(slot.value->span)))
                                   : WRITE_OPTION(write_type, slot.type);
        body = RECORD(NEW_FORM(EXPRESSION, EXP_POLY, body, type), GHOST(span), ML_UNIT, ML_UNIT);
    }
    return NEW_FORM(SLOT, CFK_CONCRETE, WRITE_FLAG(slot.is_override, FLAG_OVERRIDE), body);
}

static value write_equation(Writer *writer, AstTypeConstraint constraint) {
    return RECORD(write_type(writer, constraint.left), write_type(writer, constraint.right));
}

static value write_member_form(Writer *writer, const AstMember *member) {
    switch (member->kind) {
    case AST_MEMBER_INHERIT: {
        AstName alias = member->inherit.alias;
        return NEW_FORM(MEMBER, CF_INHERIT, WRITE_FLAG(member->inherit.is_override, FLAG_OVERRIDE),
                        write_class(writer, member->inherit.parent),
                        alias.name == NULL ? NONE : SOME(write_name(writer, alias)));
    }
    case AST_MEMBER_VALUE:
    case AST_MEMBER_METHOD:
        return NEW_FORM(MEMBER, member->kind == AST_MEMBER_METHOD ? CF_METHOD : CF_VAL,
                        RECORD(write_name(writer, member->slot.name), write_slot_flag(member),
                               write_slot_body(writer, member)));
    case AST_MEMBER_CONSTRAINT:
        return NEW_FORM(MEMBER, CF_CONSTRAINT, write_equation(writer, member->constraint));
    case AST_MEMBER_INITIALIZER:
        return NEW_FORM(MEMBER, CF_INITIALIZER, write_expr(writer, member->initializer));
    case AST_MEMBER_ATTRIBUTE:
        return NEW_FORM(MEMBER, CF_ATTRIBUTE, write_attribute(writer, member->attribute));
    case AST_MEMBER_EXTENSION:
        return NEW_FORM(MEMBER, CF_EXTENSION, write_extension(writer, member->attribute));
    }
    UNREACHABLE();
}

static value write_member_type_form(Writer *writer, const AstMember *member) {
    switch (member->kind) {
    case AST_MEMBER_INHERIT:
        return NEW_FORM(MEMBER_TYPE, CTF_INHERIT,
                        write_class_type(writer, member->inherit.parent_type));
    case AST_MEMBER_VALUE:
    case AST_MEMBER_METHOD:
        return NEW_FORM(MEMBER_TYPE, member->kind == AST_MEMBER_METHOD ? CTF_METHOD : CTF_VAL,
                        RECORD(write_name(writer, member->slot.name), write_slot_flag(member),
                               WRITE_FLAG(member->slot.is_virtual, FLAG_VIRTUAL),
                               write_type(writer, member->slot.type)));
    case AST_MEMBER_CONSTRAINT:
        return NEW_FORM(MEMBER_TYPE, CTF_CONSTRAINT, write_equation(writer, member->constraint));
    case AST_MEMBER_INITIALIZER: break;
    case AST_MEMBER_ATTRIBUTE:
        return NEW_FORM(MEMBER_TYPE, CTF_ATTRIBUTE, write_attribute(writer, member->attribute));
    case AST_MEMBER_EXTENSION:
        return NEW_FORM(MEMBER_TYPE, CTF_EXTENSION, write_extension(writer, member->attribute));
    }
    UNREACHABLE();
}

static void add_text(Writer *writer, ValueList *list, bool is_type, int offset, TextPlace place) {
    ValueList texts = write_floating_docs(writer, offset, place);
    EACH (value, text, texts)
        PUSH(*list, RECORD(is_type ? NEW_FORM(MEMBER_TYPE, CTF_ATTRIBUTE, text)
                                   : NEW_FORM(MEMBER, CF_ATTRIBUTE, text),
                           ATTRIBUTE_LOCATION(text), ML_UNIT));
}

/* If there is no member, `inside` is an offset where one could be. */
static value write_members(Writer *writer, AstMemberList members, bool is_type, int inside) {
    ValueList list = {0};
    if (members.count > 0)
        add_text(writer, &list, is_type, members.items[0]->span.start, TEXT_BEFORE_FIRST);
    EACH (const AstMember *, member, members) {
        add_text(writer, &list, is_type, member->span.start, TEXT_BEFORE_ITEM);
        value form = (is_type ? write_member_type_form : write_member_form)(writer, member);
        value attributes = member->kind == AST_MEMBER_ATTRIBUTE
                               ? ML_UNIT
                               : write_item_attributes(writer, member->span, member->attributes);
        PUSH(list, RECORD(form, LOCATION(member->span), attributes));
    }
    add_text(writer, &list, is_type, members.count > 0 ? LAST(members)->span.end : inside,
             members.count > 0 ? TEXT_AFTER_LAST : TEXT_ALONE);
    return make_list(list, ML_UNIT);
}

value write_class_body(Writer *writer, const AstClassBody *body) {
    return RECORD(write_pattern(writer, body->self),
                  write_members(writer, body->members, false, body->span.end));
}

/* Classes. */

static value write_class_open(Writer *writer, const AstPath *path, Span whole) {
    return write_local_open(writer, write_path(writer, path), path->span, whole.start);
}

static value write_class_form(Writer *writer, const AstClass *class) {
    switch (class->kind) {
    case AST_CLASS_PATH:
        return NEW_FORM(CLASS, CL_CONSTR, write_path(writer, class->path.path),
                        write_types(writer, class->path.args));
    case AST_CLASS_OBJECT:
        return NEW_FORM(CLASS, CL_STRUCTURE, write_class_body(writer, class->object));
    case AST_CLASS_FUN:
        return write_function(writer, SORT_CLASS, CL_FUN, class->fun.parameter,
                              write_class(writer, class->fun.body));
    case AST_CLASS_APPLY:
        return NEW_FORM(CLASS, CL_APPLY, write_class(writer, class->apply.callee),
                        write_arguments(writer, class->apply.args));
    case AST_CLASS_LET:
        return NEW_FORM(CLASS, CL_LET, WRITE_FLAG(class->let.let.is_recursive, FLAG_RECURSIVE),
                        write_bindings(writer, class->let.let.bindings, false),
                        write_class(writer, class->let.body));
    case AST_CLASS_CONSTRAINT:
        return NEW_FORM(CLASS, CL_CONSTRAINT, write_class(writer, class->constraint.body),
                        write_class_type(writer, class->constraint.type));
    case AST_CLASS_OPEN:
        return NEW_FORM(CLASS, CL_OPEN, write_class_open(writer, class->open.path, class->span),
                        write_class(writer, class->open.body));
    case AST_CLASS_EXTENSION:
        return NEW_FORM(CLASS, CL_EXTENSION, write_extension(writer, class->extension));
    }
    UNREACHABLE();
}

static value write_class(Writer *writer, const AstClass *class) {
    return RECORD(write_class_form(writer, class), LOCATION(class->span),
                  write_attributes(writer, class->attributes));
}

static value write_class_type_form(Writer *writer, const AstClassType *type) {
    switch (type->kind) {
    case AST_CLASS_TYPE_PATH:
        return NEW_FORM(CLASS_TYPE, CTY_CONSTR, write_path(writer, type->path.path),
                        write_types(writer, type->path.args));
    case AST_CLASS_TYPE_OBJECT: {
        int inside = token_before(writer, type->span.end).start;
        return NEW_FORM(CLASS_TYPE, CTY_SIGNATURE,
                        RECORD(write_type(writer, type->object.self),
                               write_members(writer, type->object.members, true, inside)));
    }
    case AST_CLASS_TYPE_ARROW:
        return NEW_FORM(CLASS_TYPE, CTY_ARROW, write_label(writer, type->arrow.label),
                        write_type(writer, type->arrow.parameter),
                        write_class_type(writer, type->arrow.result));
    case AST_CLASS_TYPE_OPEN:
        return NEW_FORM(CLASS_TYPE, CTY_OPEN, write_class_open(writer, type->open.path, type->span),
                        write_class_type(writer, type->open.body));
    case AST_CLASS_TYPE_EXTENSION:
        return NEW_FORM(CLASS_TYPE, CTY_EXTENSION, write_extension(writer, type->extension));
    }
    UNREACHABLE();
}

static value write_class_type(Writer *writer, const AstClassType *type) {
    return RECORD(write_class_type_form(writer, type), LOCATION(type->span),
                  write_attributes(writer, type->attributes));
}

static value write_class_declaration(Writer *writer, const AstClassDeclaration *class) {
    value body = class->body != NULL ? write_class(writer, class->body)
                                     : write_class_type(writer, class->type);
    return RECORD(WRITE_FLAG(class->is_virtual, FLAG_VIRTUAL),
                  write_type_parameters(writer, class->parameters), write_name(writer, class->name),
                  body, LOCATION(class->span),
                  write_joined_attributes(writer, class->span, class->attributes));
}

LIST_WRITER(write_class_declarations, AstClassDeclarationList, write_class_declaration);
