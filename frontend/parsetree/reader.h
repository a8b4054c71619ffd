/* What the parts of the reader of Parsetrees share. Each read_ function takes a value of the
 * Parsetree, and reports an error if it is of another shape, or is 0.
 *
 * Locations in a tree may repeat, overlap or be missing, while the type checker expects spans to
 * nest and to follow one another as the nodes do. So the reader counts: it takes the next offset
 * on entering a node and on leaving it, and the source lists the real place of each offset. */
#ifndef MLCC_FRONTEND_PARSETREE_READER_H
#define MLCC_FRONTEND_PARSETREE_READER_H

#include "frontend/parsetree/forms.h"
#include "frontend/parsetree/marshalled.h"
#include "frontend/syntax/actions/build.h"
#include "support/table.h"

typedef struct {
    Source *source;
    int version;
    const Name *input_name;
    Table originals;     /* from the name of a file to its OriginalFile */
    Table unended_lists; /* the `::` nodes that are known not to lead to `[]` */
    size_t steps_left;   /* what ends the reading of a cyclic tree */
    int depth;
    int payload_depth; /* a payload is never compiled, so it need not be well formed */
    int ghost_scope;   /* one more than the index of the scope of the last ghost variables */
} Reader;

#define AT(block, index) marshalled_field(block, index)

/* The constructor of a value, as in `switch (FORM(reader, PATH, Path, any))`. */
#define FORM(reader, SORT, Name, any) ((Name##Form)read_form(reader, SORT_##SORT, any))

/* Adds to a vector what `function` makes of each item of a list. */
#define READ_EACH(vector, function, reader, list)  \
    do {                                           \
        ValueList parts = read_list(reader, list); \
        EACH (value, part, parts)                  \
            PUSH(vector, function(reader, part));  \
    } while (0)

/* What `function` makes of the content of an option, or NULL. */
#define READ_OPTION(function, reader, option) \
    (read_option(reader, option) == 0 ? NULL : function(reader, AT(option, 0)))

/* reader.c: plain data, locations, names, constants and attributes. */

_Noreturn void reader_damaged(const Reader *reader);

/* Reports a tree that breaks a rule which every text keeps. `fault` is as in "an empty record". */
void reader_forbid(Reader *reader, bool is_present, value location, const char *fault);

/* Counts one step of a loop that follows the tree. */
void reader_step(Reader *reader);

int read_form(Reader *reader, Sort sort, value any);
ValueList read_list(Reader *reader, value list);
value read_option(Reader *reader, value option); /* 0 for None */
const Name *read_string(Reader *reader, value string);
bool read_flag(Reader *reader, value flag, value true_flag);
bool location_is_ghost(value location);

/* These bracket the reading of what a node holds. Those that start with `enter` and `leave` count
 * a level of depth, and `leave_node` reads the node's attributes too. */
Span open_span(Reader *reader, value location);
void close_span(Reader *reader, Span *span, value location);
Span enter_node(Reader *reader, value location);
AstAttributeList leave_node(Reader *reader, Span *span, value location, value attributes);
Span read_span(Reader *reader, value location);

/* A string with its location, and the same for a string option. */
AstName read_name(Reader *reader, value located);
AstName read_optional_name(Reader *reader, value located);
AstNameList read_names(Reader *reader, value list);

/* A located path with no functor application; one that ends in a name; and any path. */
AstPath *read_path(Reader *reader, value located);
AstPath *read_type_path(Reader *reader, value located);
AstPath *read_extended_path(Reader *reader, value located);

ArgumentLabel read_label(Reader *reader, value label);
AstConstant read_constant(Reader *reader, value constant);

/* NULL for what the parser would not have seen: a doc comment, or the context of a ppx. */
AstAttribute *read_attribute(Reader *reader, value attribute);
AstAttributeList read_attributes(Reader *reader, value list);
AstAttribute *read_extension(Reader *reader, value extension);

/* read_type.c */

AstType *read_type(Reader *reader, value node);
AstTypeList read_types(Reader *reader, value list);
AstTypeParameterList read_type_parameters(Reader *reader, value list);
AstTypeConstraint read_type_constraint(Reader *reader, value types, value location);
AstTypeDeclaration *read_type_declaration(Reader *reader, value node);
AstConstructorDeclaration *read_extension_constructor(Reader *reader, value node);

/* read_pattern.c */

AstPattern *read_pattern(Reader *reader, value node);

/* The items of a pattern or an expression that stands for `[a; b; c]`. Else there are none. */
ValueList read_list_literal(Reader *reader, Sort sort, value node);

/* read_expression.c */

AstExpr *read_expr(Reader *reader, value node);
AstArgumentList read_arguments(Reader *reader, value list, value location);

/* These take the value of a constructor that starts as Pexp_let does, or as Pexp_fun does. */
AstLet read_let(Reader *reader, value form, value location);
AstParameter read_parameter(Reader *reader, value form);

AstCaseList read_cases(Reader *reader, value list, value location);

/* read_function.c: the forms of 5.1 and 5.2. */

/* Fills in the union of `expr`, and gives the kind. */
AstExprKind read_whole_function(Reader *reader, AstExpr *expr, value form, value location);
AstBinding *read_typed_binding(Reader *reader, value node);

/* read_class.c */

AstClassBody *read_class_body(Reader *reader, value node, value location);
AstClassDeclaration *read_class_declaration(Reader *reader, value node);
AstClassDeclaration *read_class_description(Reader *reader, value node);

/* read_module.c */

AstModule *read_module(Reader *reader, value node);
AstItemList read_structure(Reader *reader, value list);
AstItemList read_signature(Reader *reader, value list);

#endif
