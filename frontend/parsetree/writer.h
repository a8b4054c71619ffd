/* What the parts of the writer of Parsetrees share. Each write_ function gives a value of the
 * Parsetree, as OCaml's parser would have made it from the same text.
 *
 * The syntax tree keeps only what the compiler needs. The rest, such as the spelling of a literal,
 * the doc comments and which locations are ghosts, is found again in the tokens. */
#ifndef MLCC_FRONTEND_PARSETREE_WRITER_H
#define MLCC_FRONTEND_PARSETREE_WRITER_H

#include "frontend/parsetree/forms.h"
#include "frontend/parsetree/marshalled.h"
#include "frontend/syntax/grammar.h"
#include "frontend/syntax/parse.h"
#include "support/diagnostic.h"
#include "support/table.h"

typedef struct {
    const Source *source;
    Transcript transcript;
    int version;
    bool is_nowhere;   /* every location is Location.none */
    bool in_signature; /* what the items that are being written belong to */
    int *partners;     /* by token: the index of the `)`, `]` or `end` that closes it */
    value *positions;  /* by offset, once they are made */
    Table strings;     /* by Name */
    bool *taken_docs;  /* by comment: it describes a field or a constructor, and so no item */
} Writer;

/* A constructor with its fields, as in NEW_FORM(PATH, L_DOT, prefix, name), or with a 0. */
#define NEW_FORM(SORT, form, ...) \
    form_make(writer->version, SORT_##SORT, form, (value[]){__VA_ARGS__})

/* A record or a tuple. */
#define RECORD(...) make_record((value[]){__VA_ARGS__}, COUNT_OF(((value[]){__VA_ARGS__})))

#define NONE ML_UNIT
#define SOME(content) RECORD(content)
#define WRITE_OPTION(function, pointer) ((pointer) == NULL ? NONE : SOME(function(writer, pointer)))
#define WRITE_FLAG(condition, true_flag) ML_BOOL((condition) == ((true_flag) == ML_TRUE))

/* Defines a function that makes a list of what `function` makes of each item of a vector. */
#define LIST_WRITER(name, Vector, function)                 \
    value name(Writer *writer, Vector vector) {             \
        ValueList parts = {0};                              \
        for (int i = 0; i < vector.count; i++)              \
            PUSH(parts, function(writer, vector.items[i])); \
        return make_list(parts, ML_UNIT);                   \
    }                                                       \
    _Static_assert(true, "the use ends in a semicolon")

/* writer.c: plain data, tokens, locations, names, constants and attributes. */

Writer *writer_start(const Source *source, Transcript transcript);

value make_record(const value *fields, int count);
value make_list(ValueList items, value tail);
value write_string(Writer *writer, const Name *text);

/* The index of the first token that starts at the offset or after it. */
int find_token(const Writer *writer, int offset);

/* Beyond either end, a token of no kind. */
Lexeme token_at(const Writer *writer, int index);
Lexeme token_before(const Writer *writer, int offset);
Lexeme token_after(const Writer *writer, int offset);

/* The span without the parentheses, or the `begin` and `end`, that enclose all of it. */
Span without_parentheses(const Writer *writer, Span span);

value write_location(Writer *writer, Span span, bool is_ghost);
#define LOCATION(span) write_location(writer, span, false)
#define GHOST(span) write_location(writer, span, true)

/* These give the thing with its location. An absent name is None. */
value write_name(Writer *writer, AstName name);
value write_optional_name(Writer *writer, AstName name);
value write_names(Writer *writer, AstNameList vector);
value write_path(Writer *writer, const AstPath *path);
value write_path_at(Writer *writer, const AstPath *path, value location);

value write_label(Writer *writer, ArgumentLabel label);

/* The constant is the first literal from the offset on, with the signs before it. */
value write_constant(Writer *writer, AstConstant constant, int offset);

/* The payload of a doc comment or of a quoted extension. */
value write_string_payload(Writer *writer, value constant, value location);

value write_attribute(Writer *writer, const AstAttribute *attribute);
value write_attributes(Writer *writer, AstAttributeList vector);
value write_extension(Writer *writer, const AstAttribute *extension);

/* write_docs.c: doc comments, which become attributes. */

/* The attributes of an item, between the comments just before it and just after it. */
value write_item_attributes(Writer *writer, Span span, AstAttributeList attributes);

/* The same for one of a group that `and` joins, which takes the floating comments before it too. */
value write_joined_attributes(Writer *writer, Span span, AstAttributeList attributes);

/* The attributes of a field or a constructor, with the comment that follows either offset. */
value write_field_attributes(Writer *writer, AstAttributeList attributes, int end, int other_end);

/* Where comments that belong to no item stand, in a list of items. */
typedef enum { TEXT_BEFORE_FIRST, TEXT_BEFORE_ITEM, TEXT_AFTER_LAST, TEXT_ALONE } TextPlace;

/* An ocaml.text attribute for each such comment between the two tokens around the offset. */
ValueList write_floating_docs(Writer *writer, int offset, TextPlace place);
#define ATTRIBUTE_LOCATION(attribute) ML_FIELD(attribute, 2)

/* write_type.c */

value write_type(Writer *writer, const AstType *type);
value write_type_at(Writer *writer, const AstType *type, value location);
value write_types(Writer *writer, AstTypeList vector);
value write_type_parameters(Writer *writer, AstTypeParameterList vector);
value write_type_declaration(Writer *writer, const AstTypeDeclaration *type, bool is_item);
value write_extension_constructor(Writer *writer, const AstConstructorDeclaration *constructor);

/* write_pattern.c */

value write_pattern(Writer *writer, const AstPattern *pattern);

/* The form of `[a; b; c]`, of either sort. `span` is that of the brackets. */
value write_list_literal(Writer *writer, Sort sort, ValueList items, SpanList spans, Span span);

/* write_expression.c */

value write_expr(Writer *writer, const AstExpr *expr);
value write_arguments(Writer *writer, AstArgumentList vector);
value write_bindings(Writer *writer, AstBindingList bindings, bool is_item);

/* Pexp_fun or Pcl_fun. */
value write_function(Writer *writer, Sort sort, int form, AstParameter parameter, value body);

/* write_class.c */

value write_class_body(Writer *writer, const AstClassBody *body);
value write_class_declarations(Writer *writer, AstClassDeclarationList vector);

/* write_module.c */

value write_module(Writer *writer, const AstModule *module);

/* The open_infos of the `let open` or the `M.( )` that opens what is at `span`. */
value write_local_open(Writer *writer, value opened, Span span, int start);

/* A structure or a signature. If it has no item, `inside` is an offset within it. */
value write_items(Writer *writer, AstItemList items, bool is_signature, int inside);

/* The item of `let%name ...`, which is of the same kind as the items around it. */
value write_item(Writer *writer, const AstItem *item);

static inline void refuse_tuple_labels(bool has_some, Span span) {
    if (has_some)
        diagnostic_error(span, "a rewriter for OCaml 4.13 cannot take a tuple with labels or `..`");
}

#endif
