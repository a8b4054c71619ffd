/* Prints types. */
#include "frontend/typing/messages/type_printer.h"

#include <stdlib.h>

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/relations/unify.h"
#include "frontend/typing/types/copy.h"
#include "support/memory.h"

/* Enough for a dozen lines of a message. */
enum { MESSAGE_TYPE_LENGTH = 1000, SIGNATURE_TYPE_LENGTH = 10 * TYPE_MAX_SIZE };

/* What may stand at a place without parentheses. */
typedef enum { PLACE_ANY, PLACE_ARROW, PLACE_TUPLE, PLACE_ATOM } Place;

typedef struct {
    TypePrinter *printer;
    Text text;
    Table introduced; /* the aliases that this text has defined */
} Output;

TypePrinter type_printer(const Env *env) {
    return (TypePrinter){.env = env, .limit = MESSAGE_TYPE_LENGTH};
}

TypePrinter signature_printer(const Env *env) {
    return (TypePrinter){.env = env, .shows_weak = true};
}

/* Names. */

/* In a message, the second type to be called `t` is written `t/2`. */
static void add_path(Output *output, const Path *path) {
    TypePrinter *printer = output->printer;
    const char *text = type_path_text(printer->env, path);
    text_add(&output->text, text);
    if (printer->limit == 0)
        return;
    PathList *namesakes = table_get(&printer->paths, name_of(text));
    if (namesakes == NULL) {
        namesakes = NEW(PathList);
        table_put(&printer->paths, name_of(text), namesakes);
    }
    int position = 0;
    while (position < namesakes->count && namesakes->items[position] != path)
        position++;
    if (position == namesakes->count)
        PUSH(*namesakes, path);
    if (position > 0)
        text_printf(&output->text, "/%d", position + 1);
}

/* Whether an open object has just the methods of the `#c` that it began as, which has no
 * parameters. */
static bool is_its_class(const Env *env, Type *object) {
    Type *row = type_row_variable(object);
    if (object->origin == NULL || (row->kind != TYPE_VARIABLE && row->kind != TYPE_UNIVERSAL))
        return false;
    const Entry *entry = env_find_sibling(env, object->origin, object->origin->name);
    const TypeDecl *decl = entry == NULL ? NULL : entry->type.decl;
    if (decl == NULL || decl->params.count > 0 || decl->manifest == NULL)
        return false;
    Copier copier = copier_at(env->store, LEVEL_GENERIC);
    copier_bind(&copier, type_row_variable(decl->manifest), row);
    Type *instance = copier_copy(&copier, decl->manifest);
    return types_equal(env, false, type_list_of(instance), type_list_of(object), NULL);
}

/* As in "#M.c", or "" if the methods have to be written out. */
static const char *class_text(TypePrinter *printer, Type *object) {
    const char *text = table_get(&printer->classes, object);
    if (text != NULL)
        return text;
    const Path *path = object->origin;
    if (!is_its_class(printer->env, object))
        text = "";
    else if (path->kind == PATH_IDENT || path_is_anonymous(path->parent))
        text = path->name->text;
    else
        text =
            text_format("#%s.%s", type_path_text(printer->env, path->parent), path->name->text + 1);
    table_put(&printer->classes, object, (void *)text);
    return text;
}

/* Variables and aliases. */

/* A quantifier without variables is not printed, and so cannot have an alias. A private row
 * type can only be written by its name. */
static Type *visible_part(Type *type) {
    type = type_resolve(type);
    while (type->kind == TYPE_POLY && type->poly.variables.count == 0)
        type = type_resolve(type->poly.body);
    return type_by_private_name(type);
}

/* The node whose name stands for a type: all the types with one row variable are the same. */
static Type *representative(Type *type) {
    type = type_resolve(type);
    if (type->kind != TYPE_OBJECT && type->kind != TYPE_VARIANT)
        return type;
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(type);
        if (row_is_static(&row))
            return type;
    }
    Type *row = type_row_variable(type);
    return row->kind == TYPE_VARIABLE || row->kind == TYPE_UNIVERSAL ? row : type;
}

static bool is_weak(const TypePrinter *printer, const Type *type) {
    return printer->shows_weak && type->kind == TYPE_VARIABLE && type->level != LEVEL_GENERIC;
}

static const Name *give_name(TypePrinter *printer, Type *type, const Name *name) {
    table_put(&printer->names, type, (void *)name);
    table_put(&printer->taken, name, type);
    return name;
}

static const Name *name_for(TypePrinter *printer, Type *type) {
    const Name *name = table_get(&printer->names, type);
    if (name != NULL)
        return name;
    if (is_weak(printer, type)) {
        /* It keeps its name, which no annotation can give, for the whole signature. */
        if (type->name == NULL || type->name->text[0] != '_')
            type->name = name_of(text_format("_weak%d", ++printer->env->typer->weak_count));
        return give_name(printer, type, type->name);
    }
    do {
        int index = printer->next_name++;
        char letter = (char)('a' + index % 26);
        name = name_of(index < 26 ? text_format("%c", letter)
                                  : text_format("%c%d", letter, index / 26));
    } while (table_get(&printer->taken, name) != NULL);
    return give_name(printer, type, name);
}

static void add_name(Output *output, Type *type) {
    const Name *name = name_for(output->printer, type);
    /* Without the space, 'a' would read as a character. */
    text_printf(&output->text, name->length > 1 && name->text[1] == '\'' ? "' %s" : "'%s",
                name->text);
}

typedef struct {
    TypePrinter *printer;
    Table entered, finished; /* sets of nodes */
    int revisits;
} Survey;

static void survey(Type *type, void *context);

static void survey_parts(Type *type, Survey *state) {
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(type);
        EACH (RowField, field, row.fields)
            EACH (Type *, argument, tag_resolve(field.tag)->types)
                survey(argument, state);
    } else if (type->kind == TYPE_OBJECT) {
        if (class_text(state->printer, type)[0] != '\0')
            return;
        MethodList methods = methods_of(type->fields, NULL);
        EACH (Method, method, methods)
            survey(method.type, state);
    } else {
        type_each_child(type, survey, state);
    }
}

/* Reserves the names that the user chose, and finds the types that need an alias: those on a
 * cycle, and those whose row variable shows more than once. */
static void survey(Type *type, void *context) {
    Survey *state = context;
    TypePrinter *printer = state->printer;
    type = visible_part(type);
    Type *node = representative(type);
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_UNIVERSAL) {
        if (type->name != NULL && !is_weak(printer, type) &&
            table_get(&printer->names, type) == NULL &&
            table_get(&printer->taken, type->name) == NULL)
            give_name(printer, type, type->name);
        return;
    }
    if (table_get(&printer->parameters, node) != NULL)
        return;
    bool has_row = node != type;
    bool is_entered = table_get(&state->entered, node) != NULL;
    bool is_finished = table_get(&state->finished, node) != NULL;
    if (has_row ? is_entered || node->kind == TYPE_UNIVERSAL : is_entered && !is_finished)
        table_put(&printer->aliased, node, node);
    if (is_finished && !has_row && table_get(&printer->aliased, node) == NULL &&
        state->revisits++ < TYPE_MAX_SIZE)
        survey_parts(type, state); /* it is printed again, and so are the rows inside it */
    if (is_entered)
        return;
    table_put(&state->entered, node, node);
    survey_parts(type, state);
    table_put(&state->finished, node, node);
}

void type_printer_prepare(TypePrinter *printer, TypeList types) {
    Survey state = {.printer = printer};
    EACH (Type *, type, types)
        survey(type, &state);
}

/* Structure. */

static void add_type(Output *output, Type *type, Place place);

static void add_types(Output *output, TypeList types, const char *separator, Place place) {
    EACH (Type *, type, types) {
        if (type_index > 0)
            text_add(&output->text, separator);
        add_type(output, type, place);
    }
}

static void add_passed(Output *output, Type *type, Place place, Passing passing) {
    text_add(&output->text, passing == PASSED_BOXED ? "" : "(");
    add_type(output, type, place);
    if (passing != PASSED_BOXED)
        text_printf(&output->text, " [@%s])", passing == PASSED_UNBOXED ? "unboxed" : "untagged");
}

/* All of an arrow but its result. */
static void add_parameter(Output *output, const Type *arrow, Passing passing) {
    Type *parameter = type_resolve(arrow->arrow.parameter);
    ArgumentLabel label = arrow->arrow.label;
    if (label.kind == LABEL_OPTIONAL &&
        type_has_path(parameter, predefined_path(output->printer->env, PREDEFINED_OPTION)))
        parameter = parameter->constructor.args.items[0];
    if (label.kind != LABEL_NONE)
        text_printf(&output->text, "%s%s:", label.kind == LABEL_OPTIONAL ? "?" : "",
                    label.name->text);
    add_passed(output, parameter, PLACE_TUPLE, passing);
    text_add(&output->text, " -> ");
}

static void add_application(Output *output, const Type *type) {
    TypeList args = type->constructor.args;
    text_add(&output->text, args.count > 1 ? "(" : "");
    add_types(output, args, ", ", args.count > 1 ? PLACE_ANY : PLACE_ATOM);
    text_add(&output->text, args.count > 1 ? ") " : args.count == 1 ? " " : "");
    add_path(output, type->constructor.path);
}

static void add_methods(Output *output, Type *fields) {
    Type *rest = NULL;
    MethodList methods = methods_of(fields, &rest);
    const char *separator = " ";
    text_add(&output->text, "<");
    EACH (Method, method, methods) {
        if (method.presence->kind != PRESENCE_PRESENT || name_is(method.name, DUMMY_METHOD))
            continue;
        text_printf(&output->text, "%s%s : ", separator, method.name->text);
        add_type(output, method.type, PLACE_ANY);
        separator = "; ";
    }
    if (rest->kind != TYPE_NIL)
        text_printf(&output->text, "%s%s..", separator, is_weak(output->printer, rest) ? "_" : "");
    text_add(&output->text, " >");
}

static void add_object(Output *output, Type *object) {
    const char *name = class_text(output->printer, object);
    if (name[0] == '\0')
        add_methods(output, object->fields);
    else
        text_printf(&output->text, "%s%s",
                    is_weak(output->printer, type_row_variable(object)) ? "_" : "", name);
}

static int compare_tags(const void *left, const void *right) {
    return name_compare(((const RowField *)left)->name, ((const RowField *)right)->name);
}

/* The types of a tag. An answer of the toplevel has each once. */
static TypeList conjuncts_of(const Env *env, const Tag *tag) {
    TypeList distinct = {0};
    EACH (Type *, type, tag->types) {
        bool is_new = true;
        for (int i = 0; i < distinct.count && is_new && env->typer->is_answering; i++)
            is_new =
                !types_equal(env, false, type_list_of(type), type_list_of(distinct.items[i]), NULL);
        if (is_new)
            PUSH(distinct, type);
    }
    return distinct;
}

static void add_variant(Output *output, const Type *variant) {
    Row row = row_of(variant);
    RowFieldList fields = {0};
    EACH (RowField, field, row.fields)
        if (tag_resolve(field.tag)->kind != TAG_ABSENT)
            PUSH(fields, (RowField){field.name, tag_resolve(field.tag)});
    if (fields.count > 1)
        qsort(fields.items, (size_t)fields.count, sizeof(RowField), compare_tags);
    bool is_static = row_is_static(&row);
    text_add(&output->text, !is_static && is_weak(output->printer, row.more) ? "_" : "");
    text_add(&output->text, is_static ? "[" : row.is_closed ? "[<" : "[>");
    Text lower_bound = {0};
    EACH (RowField, field, fields) {
        text_printf(&output->text, "%s `%s", field_index > 0 ? " |" : "", field.name->text);
        if (field.tag->types.count > 0)
            text_add(&output->text, field.tag->is_constant ? " of & " : " of ");
        add_types(output, conjuncts_of(output->printer->env, field.tag), " & ", PLACE_ARROW);
        if (field.tag->kind == TAG_PRESENT)
            text_printf(&lower_bound, " `%s", field.name->text);
    }
    if (row.is_closed && !is_static && lower_bound.length > 0)
        text_printf(&output->text, " >%s", text_string(&lower_bound));
    text_add(&output->text, " ]");
}

static void add_poly(Output *output, const Type *poly) {
    EACH (Type *, variable, poly->poly.variables) {
        text_add(&output->text, variable_index > 0 ? " " : "");
        add_name(output, type_resolve(variable));
        table_put(&output->introduced, type_resolve(variable), NULL);
    }
    text_add(&output->text, ". ");
    add_type(output, poly->poly.body, PLACE_ANY);
}

static void add_package(Output *output, const Type *package) {
    text_add(&output->text, "(module ");
    add_path(output, package->package.path);
    EACH (PackageField, field, package->package.fields) {
        text_printf(&output->text, " %s type %s = ", field_index == 0 ? "with" : "and",
                    field.name->text);
        add_type(output, field.type, PLACE_ARROW);
    }
    text_add(&output->text, ")");
}

static void add_tuple(Output *output, const Type *tuple) {
    EACH (Type *, item, tuple->tuple) {
        const Name *label = tuple_label(tuple->labels, item_index);
        text_add(&output->text, item_index > 0 ? " * " : "");
        if (label != NULL)
            text_printf(&output->text, "%s:", label->text);
        add_type(output, item, PLACE_ATOM);
    }
}

static void add_structure(Output *output, Type *type, Place place) {
    Place loosest = type->kind == TYPE_POLY    ? PLACE_ANY
                    : type->kind == TYPE_ARROW ? PLACE_ARROW
                    : type->kind == TYPE_TUPLE ? (type->labels != NULL ? PLACE_ARROW : PLACE_TUPLE)
                                               : PLACE_ATOM;
    text_add(&output->text, place > loosest ? "(" : "");
    switch (type->kind) {
    case TYPE_VARIABLE:
    case TYPE_UNIVERSAL: add_name(output, type); break;
    case TYPE_ARROW:
        add_parameter(output, type, PASSED_BOXED);
        add_type(output, type->arrow.result, PLACE_ARROW);
        break;
    case TYPE_TUPLE: add_tuple(output, type); break;
    case TYPE_CONSTRUCTOR: add_application(output, type); break;
    case TYPE_OBJECT: add_object(output, type); break;
    case TYPE_METHOD:
    case TYPE_NIL: add_methods(output, type); break;
    case TYPE_VARIANT: add_variant(output, type); break;
    case TYPE_POLY: add_poly(output, type); break;
    case TYPE_PACKAGE: add_package(output, type); break;
    case TYPE_LINK: break;
    }
    text_add(&output->text, place > loosest ? ")" : "");
}

static void add_type(Output *output, Type *type, Place place) {
    TypePrinter *printer = output->printer;
    if (printer->limit == 0 && output->text.length > SIGNATURE_TYPE_LENGTH)
        typer_report_size(printer->env);
    if (printer->limit > 0 && output->text.length > printer->limit) {
        text_add(&output->text, "...");
        return;
    }
    type = visible_part(type);
    Type *node = representative(type);
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_UNIVERSAL ||
        table_get(&printer->aliased, node) == NULL) {
        add_structure(output, type, place);
    } else if (table_get(&output->introduced, node) != NULL ||
               table_get(&printer->parameters, node) != NULL) {
        add_name(output, node);
    } else {
        table_put(&output->introduced, node, node);
        name_for(printer, node);
        text_add(&output->text, place > PLACE_ANY ? "(" : "");
        add_structure(output, type, PLACE_ARROW);
        text_add(&output->text, " as ");
        add_name(output, node);
        text_add(&output->text, place > PLACE_ANY ? ")" : "");
    }
}

static const char *text_at(TypePrinter *printer, Type *type, Place place) {
    Output output = {.printer = printer};
    type_printer_prepare(printer, type_list_of(type));
    add_type(&output, type, place);
    return text_string(&output.text);
}

const char *type_text(TypePrinter *printer, Type *type) {
    return text_at(printer, type, PLACE_ANY);
}

const char *type_parameter_text(TypePrinter *printer, Type *type) {
    return text_at(printer, type, PLACE_TUPLE);
}

const char *type_argument_text(TypePrinter *printer, Type *type) {
    return text_at(printer, type, PLACE_ATOM);
}

const char *external_type_text(TypePrinter *printer, const ExternalDecl *external, Type *type) {
    if (external_is_boxed(external) || external->has_float_flag)
        return type_text(printer, type);
    Output output = {.printer = printer};
    type = type_resolve(type);
    type_printer_prepare(printer, type_list_of(type));
    EACH (Passing, passing, external->arguments) {
        add_parameter(&output, type, passing);
        type = type_resolve(type->arrow.result);
    }
    add_passed(&output, type, PLACE_ARROW, external->result);
    return text_string(&output.text);
}

const char *type_printer_name_parameter(TypePrinter *printer, Type *parameter) {
    Type *node = representative(parameter);
    type_printer_prepare(printer, type_list_of(parameter));
    table_put(&printer->aliased, node, node);
    table_put(&printer->parameters, node, node);
    return type_text(printer, parameter);
}

static const char *constraint_text(TypePrinter *printer, Type *parameter) {
    Output output = {.printer = printer};
    add_name(&output, representative(parameter));
    text_add(&output.text, " = ");
    add_structure(&output, type_resolve(parameter), PLACE_ARROW);
    return text_string(&output.text);
}

ParameterTexts type_parameter_texts(TypePrinter *printer, TypeList params) {
    ParameterTexts texts = {0};
    Table seen = {0};
    EACH (Type *, param, params) {
        const char *name = type_printer_name_parameter(printer, param);
        if (table_get(&seen, type_resolve(param)) != NULL) {
            const char *other = text_format("%s_%d", name, param_index + 1);
            PUSH(texts.constraints, text_format("%s = %s", other, name));
            name = other;
        }
        table_put(&seen, type_resolve(param), param);
        PUSH(texts.names, name);
    }
    EACH (Type *, param, params)
        if (!type_is_variable(param))
            PUSH(texts.constraints, constraint_text(printer, param));
    return texts;
}
