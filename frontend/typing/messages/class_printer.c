/* Printing classes and class types, with inheritance written out. */
#include "frontend/typing/messages/class_printer.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/types/class_type.h"

enum { MEMBER_INDENT = 2 };

typedef struct {
    Text *out;
    TypePrinter types;
    int margin;
} Printer;

static void start_line(Printer *printer, int indent) {
    if (printer->margin == CLASS_ON_ONE_LINE) {
        text_add_char(printer->out, ' ');
        return;
    }
    text_add_char(printer->out, '\n');
    text_add_spaces(printer->out, printer->margin + indent);
}

/* Everything that is printed: all but self, whose methods are listed one by one. */
static TypeList printed_types(const ClassDecl *decl) {
    ClassType members = decl->type;
    members.self = NULL;
    TypeList types = class_type_parts(&members);
    EACH (Type *, param, decl->params)
        PUSH(types, param);
    return types;
}

static void print_parameter(Printer *printer, ClassParameter parameter) {
    Type *type = type_resolve(parameter.type);
    bool is_optional = parameter.label.kind == LABEL_OPTIONAL;
    if (is_optional && type_has_path(type, predefined_path(printer->types.env, PREDEFINED_OPTION)))
        type = type->constructor.args.items[0];
    if (parameter.label.kind != LABEL_NONE)
        text_printf(printer->out, "%s%s:", is_optional ? "?" : "", parameter.label.name->text);
    text_printf(printer->out, "%s -> ", type_parameter_text(&printer->types, type));
}

static void print_slots(Printer *printer, const char *keyword, ClassSlotList slots) {
    EACH (ClassSlot, slot, slots) {
        if (printer->types.env->typer->is_answering && type_resolve(slot.type)->kind == TYPE_POLY)
            slot.type = type_resolve(slot.type)->poly.body;
        start_line(printer, MEMBER_INDENT);
        text_printf(printer->out, "%s %s%s%s%s : %s", keyword, slot.is_mutable ? "mutable " : "",
                    slot.is_private ? "private " : "", slot.is_virtual ? "virtual " : "",
                    slot.name->text, type_text(&printer->types, slot.type));
    }
}

/* False if the class type has no name here. */
static bool print_origin(Printer *printer, const ClassType *type) {
    const Env *env = printer->types.env;
    if (type->origin == NULL || env_find_type(env, type->origin) == NULL)
        return false;
    EACH (Type *, arg, type->origin_args)
        text_printf(printer->out, "%s%s%s", arg_index == 0 ? "[" : ", ",
                    type_text(&printer->types, arg),
                    arg_index == type->origin_args.count - 1 ? "] " : "");
    text_add(printer->out, type_path_text(env, type->origin));
    return true;
}

void class_print(Text *out, const Env *env, const SignatureItem *item, int margin) {
    bool is_class = item->kind == SIGNATURE_CLASS;
    const ClassDecl *decl = is_class ? item->class_decl : item->class_type;
    Printer printer = {out, signature_printer(env), margin};
    const char *keyword = item->recursion == RECURSION_NEXT ? "and"
                          : is_class                        ? "class"
                                                            : "class type";
    text_printf(out, "%s %s", keyword, decl->is_virtual ? "virtual " : "");
    type_printer_prepare(&printer.types, decl->params);
    EACH (Type *, param, decl->params)
        type_printer_name_parameter(&printer.types, param);
    const char *self = class_type_self_occurs_in(env->store, &decl->type, printed_types(decl))
                           ? type_printer_name_parameter(&printer.types, decl->type.self)
                           : NULL;
    type_printer_prepare(&printer.types, printed_types(decl));
    ParameterTexts params = type_parameter_texts(&printer.types, decl->params);
    EACH (const char *, name, params.names)
        text_printf(out, "%s%s%s", name_index == 0 ? "[" : ", ", name,
                    name_index == params.names.count - 1 ? "] " : "");
    text_printf(out, "%s %s ", item->ident->name->text, is_class ? ":" : "=");
    EACH (ClassParameter, parameter, decl->type.parameters)
        print_parameter(&printer, parameter);
    if (env->typer->is_answering && params.constraints.count == 0 &&
        print_origin(&printer, &decl->type))
        return;
    text_add(out, "object");
    if (self != NULL)
        text_printf(out, " (%s)", self);
    EACH (const char *, constraint, params.constraints) {
        start_line(&printer, MEMBER_INDENT);
        text_printf(out, "constraint %s", constraint);
    }
    print_slots(&printer, "val", decl->type.variables);
    print_slots(&printer, "method", decl->type.methods);
    start_line(&printer, 0);
    text_add(out, "end");
}
