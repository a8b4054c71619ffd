/* Reading the leaves of a Parsetree: plain data, locations, names, constants and attributes. */
#include "frontend/parsetree/reader.h"

#include "support/diagnostic.h"

/* No line or offset of a real file is larger, and sums of two do not overflow. */
enum { MAX_COORDINATE = (1 << 30) - 1 };

void reader_damaged(const Reader *reader) {
    diagnostic_error((Span){0}, "the syntax tree of %s is damaged", reader->source->path);
}

void reader_forbid(Reader *reader, bool is_present, value location, const char *fault) {
    if (is_present && reader->payload_depth == 0)
        diagnostic_error(read_span(reader, location), "a preprocessor has made %s here", fault);
}

void reader_step(Reader *reader) {
    if (reader->steps_left-- == 0)
        diagnostic_error((Span){0}, "the syntax tree of %s is cyclic, or too large",
                         reader->source->path);
}

int read_form(Reader *reader, Sort sort, value any) {
    int form = form_of_value(reader->version, sort, any);
    if (form < 0)
        reader_damaged(reader);
    return form;
}

ValueList read_list(Reader *reader, value list) {
    ValueList items;
    if (!marshalled_list(list, &items))
        reader_damaged(reader);
    return items;
}

value read_option(Reader *reader, value option) {
    value content;
    if (!marshalled_option(option, &content))
        reader_damaged(reader);
    return content;
}

const Name *read_string(Reader *reader, value string) {
    const Name *name = marshalled_string(string);
    if (name == NULL)
        reader_damaged(reader);
    return name;
}

static int read_int(Reader *reader, value integer) {
    int64_t number;
    if (!marshalled_int(integer, &number))
        reader_damaged(reader);
    return number < -MAX_COORDINATE  ? -MAX_COORDINATE
           : number > MAX_COORDINATE ? MAX_COORDINATE
                                     : (int)number;
}

bool read_flag(Reader *reader, value flag, value true_flag) {
    if (flag != ML_FALSE && flag != ML_TRUE)
        reader_damaged(reader);
    return flag == true_flag;
}

/* Locations. */

bool location_is_ghost(value location) {
    return AT(location, 2) == ML_TRUE;
}

static OriginalFile *original_named(Reader *reader, const Name *name) {
    OriginalFile *file = table_get(&reader->originals, name);
    if (file == NULL) {
        file = MAKE(OriginalFile, .path = (name->length > 0 ? name : reader->input_name)->text);
        table_put(&reader->originals, name, file);
    }
    return file;
}

/* The next offset, which comes to stand for a Lexing.position. */
static int take_offset(Reader *reader, value position) {
    reader_step(reader);
    int offset = read_int(reader, AT(position, 3));
    OriginalPlace place = {original_named(reader, read_string(reader, AT(position, 0))),
                           read_int(reader, AT(position, 1)),
                           offset - read_int(reader, AT(position, 2)), offset};
    PUSH(reader->source->places, place);
    return reader->source->places.count - 1;
}

Span open_span(Reader *reader, value location) {
    int start = take_offset(reader, AT(location, 0));
    return (Span){reader->source, start, start};
}

void close_span(Reader *reader, Span *span, value location) {
    span->end = take_offset(reader, AT(location, 1));
}

Span read_span(Reader *reader, value location) {
    Span span = open_span(reader, location);
    close_span(reader, &span, location);
    return span;
}

Span enter_node(Reader *reader, value location) {
    /* An item and the leaf under the deepest node are levels here, but not to the parser. */
    enum { SLACK = 8 };
    Span span = open_span(reader, location);
    nest(&(Extent){span, reader->depth++ - SLACK});
    return span;
}

AstAttributeList leave_node(Reader *reader, Span *span, value location, value attributes) {
    AstAttributeList list = read_attributes(reader, attributes);
    close_span(reader, span, location);
    apply_warning_attributes(*span, list);
    reader->depth--;
    return list;
}

/* Names. */

AstName read_name(Reader *reader, value located) {
    return (AstName){read_string(reader, AT(located, 0)), read_span(reader, AT(located, 1))};
}

AstName read_optional_name(Reader *reader, value located) {
    return (AstName){READ_OPTION(read_string, reader, AT(located, 0)),
                     read_span(reader, AT(located, 1))};
}

AstNameList read_names(Reader *reader, value list) {
    AstNameList names = {0};
    READ_EACH(names, read_name, reader, list);
    return names;
}

static AstPath *read_bare_path(Reader *reader, value path, Extent at) {
    reader_step(reader);
    AstPath *result = MAKE(AstPath, .span = nest(&at));
    switch (FORM(reader, PATH, Path, path)) {
    case L_IDENT: result->name = read_string(reader, AT(path, 0)); break;
    case L_DOT:
        result->kind = AST_PATH_DOT;
        result->prefix = read_bare_path(reader, AT(path, 0), at);
        result->name = read_string(reader, AT(path, 1));
        break;
    case L_APPLY:
        result->kind = AST_PATH_APPLY;
        result->prefix = read_bare_path(reader, AT(path, 0), at);
        result->argument = read_bare_path(reader, AT(path, 1), at);
        break;
    }
    return result;
}

AstPath *read_extended_path(Reader *reader, value located) {
    return read_bare_path(reader, AT(located, 0), (Extent){read_span(reader, AT(located, 1)), 0});
}

static void forbid_application(Reader *reader, const AstPath *part, value located) {
    reader_forbid(reader, part->kind == AST_PATH_APPLY, AT(located, 1),
                  "a path that applies a functor");
}

AstPath *read_type_path(Reader *reader, value located) {
    AstPath *path = read_extended_path(reader, located);
    forbid_application(reader, path, located);
    return path;
}

AstPath *read_path(Reader *reader, value located) {
    AstPath *path = read_extended_path(reader, located);
    for (const AstPath *part = path; part != NULL; part = part->prefix)
        forbid_application(reader, part, located);
    return path;
}

ArgumentLabel read_label(Reader *reader, value label) {
    switch (FORM(reader, LABEL, Label, label)) {
    case ARG_NONE: return NO_LABEL;
    case ARG_NAMED: return (ArgumentLabel){LABEL_NAMED, read_string(reader, AT(label, 0))};
    case ARG_OPTIONAL: return (ArgumentLabel){LABEL_OPTIONAL, read_string(reader, AT(label, 0))};
    }
    UNREACHABLE();
}

/* Constants. */

static char read_suffix(Reader *reader, value option) {
    value suffix = read_option(reader, option);
    return suffix == 0 ? '\0' : (char)read_int(reader, suffix);
}

AstConstant read_constant(Reader *reader, value constant) {
    if (reader->version >= TREE_OCAML_5_3)
        constant = AT(constant, 0); /* It comes with a location. */
    value first = AT(constant, 0), second = AT(constant, 1);
    switch (FORM(reader, CONSTANT, Constant, constant)) {
    case CONST_INTEGER:
        return literal_integer_of(read_string(reader, first)->text, read_suffix(reader, second));
    case CONST_FLOAT:
        return literal_float_of(read_string(reader, first)->text, read_suffix(reader, second));
    case CONST_CHAR:
        return (AstConstant){AST_CONSTANT_CHAR, .integer = (unsigned char)read_int(reader, first)};
    case CONST_STRING:
        return (AstConstant){AST_CONSTANT_STRING, .string = read_string(reader, first)};
    }
    UNREACHABLE();
}

/* Attributes. An attribute starts with the two fields of an extension node. */

static AstAttribute *read_named_payload(Reader *reader, value node, value location) {
    Extent at = {enter_node(reader, location), 0};
    AstName name = read_name(reader, AT(node, 0));
    AstPayload *payload = NO_PAYLOAD;
    reader->payload_depth++;
    if (FORM(reader, PAYLOAD, Payload, AT(node, 1)) == P_STR)
        payload->items = read_structure(reader, AT(AT(node, 1), 0));
    reader->payload_depth--;
    leave_node(reader, &at.span, location, ML_UNIT);
    return build_attribute(at, name, payload);
}

AstAttribute *read_extension(Reader *reader, value extension) {
    return read_named_payload(reader, extension, AT(AT(extension, 0), 1));
}

AstAttribute *read_attribute(Reader *reader, value attribute) {
    const Name *name = read_string(reader, AT(AT(attribute, 0), 0));
    if (name_is(name, "ocaml.doc") || name_is(name, "ocaml.text") ||
        name_is(name, "ocaml.ppx.context"))
        return NULL;
    AstAttribute *result = read_named_payload(reader, attribute, AT(attribute, 2));
    const Name *message = ast_attribute_word(result);
    if (name_is(result->name, "ppwarning") && message != NULL && reader->payload_depth == 0)
        diagnostic_warning(result->payload.items[0]->span, "%s", message->text);
    return result;
}

AstAttributeList read_attributes(Reader *reader, value list) {
    AstAttributeList attributes = {0};
    ValueList parts = read_list(reader, list);
    EACH (value, part, parts) {
        AstAttribute *attribute = read_attribute(reader, part);
        if (attribute != NULL)
            PUSH(attributes, attribute);
    }
    return attributes;
}
