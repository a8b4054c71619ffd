/* What the grammar's actions build the tree with. A builder that takes `Extent *at` makes a node
 * that covers the rule, and counts its depth there. */
#ifndef MLCC_FRONTEND_SYNTAX_ACTIONS_BUILD_H
#define MLCC_FRONTEND_SYNTAX_ACTIONS_BUILD_H

#include <string.h>

#include "frontend/syntax/literal.h"
#include "frontend/syntax/parser.h"
#include "frontend/syntax/tree/ast.h"
#include "support/memory.h"
#include "support/text.h"

/* Nodes: EXPR(@$, IF, .branch = {$2, $4, $6}). */
#define NODE(Type, at, tag, ...) MAKE(Type, .kind = (tag), .span = nest(&(at)), __VA_ARGS__)
#define LEAF(Type, at, tag) MAKE(Type, .kind = (tag), .span = (at).span)
#define TYPE(at, tag, ...) NODE(AstType, at, AST_TYPE_##tag, __VA_ARGS__)
#define PATTERN(at, tag, ...) NODE(AstPattern, at, AST_PATTERN_##tag, __VA_ARGS__)
#define EXPR(at, tag, ...) NODE(AstExpr, at, AST_EXPR_##tag, __VA_ARGS__)
#define CLASS(at, tag, ...) NODE(AstClass, at, AST_CLASS_##tag, __VA_ARGS__)
#define CLASS_TYPE(at, tag, ...) NODE(AstClassType, at, AST_CLASS_TYPE_##tag, __VA_ARGS__)
#define MEMBER(at, tag, ...) NODE(AstMember, at, AST_MEMBER_##tag, __VA_ARGS__)
#define MODULE(at, tag, ...) NODE(AstModule, at, AST_MODULE_##tag, __VA_ARGS__)
#define MODULE_TYPE(at, tag, ...) NODE(AstModuleType, at, AST_MODULE_TYPE_##tag, __VA_ARGS__)
#define ITEM(at, tag, ...) NODE(AstItem, at, AST_ITEM_##tag, __VA_ARGS__)
#define STATEMENT(tag, ...) MAKE(AstStatement, .kind = AST_STATEMENT_##tag, __VA_ARGS__)
#define DECLARATION(tag, ...) MAKE(AstTypeDeclaration, .kind = AST_DECLARATION_##tag, __VA_ARGS__)
#define PAYLOAD(tag, ...) MAKE(AstPayload, .kind = AST_PAYLOAD_##tag, __VA_ARGS__)
#define NO_PAYLOAD NEW(AstPayload)

/* Lists. */
#define CLEAR(value) memset(&(value), 0, sizeof(value))
#define START(list, ...) (CLEAR(list), PUSH(list, __VA_ARGS__))
#define APPEND(list, front, ...) ((list) = (front), PUSH(list, __VA_ARGS__))

/* Labels, from an AstName. */
#define NO_LABEL ((ArgumentLabel){LABEL_NONE, NULL})
#define NAMED(label) ((ArgumentLabel){LABEL_NAMED, (label).name})
#define OPTIONAL(label) ((ArgumentLabel){LABEL_OPTIONAL, (label).name})

/* The components of a tuple so far. label.h describes the labels. */
#define COMPONENTS(List)  \
    struct {              \
        List items;       \
        NameList *labels; \
    }
typedef COMPONENTS(AstExprList) ExprComponents;
typedef COMPONENTS(AstPatternList) PatternComponents;
typedef COMPONENTS(AstTypeList) TypeComponents;

#define NEXT(tuple, label, item)                                                   \
    ((tuple).labels = add_tuple_label((tuple).labels, (tuple).items.count, label), \
     PUSH((tuple).items, item))
#define FIRST(tuple, label, item) (CLEAR(tuple), NEXT(tuple, label, item))

/* The `%extension` and `[@attributes]` after a keyword. */
typedef struct {
    AstAttribute *extension; /* may be NULL */
    AstAttributeList attributes;
} Modifiers;

/* `: type`, `:> target`, both or neither. */
typedef struct {
    AstType *type, *target;
} Coercion;

/* `let ... and ...`, before it is known to be an expression, a class or an item. */
typedef struct {
    AstLet let;
    AstAttribute *extension; /* may be NULL */
} LetBindings;

/* The `.(i)` or `.Module.%(i; j)` after an expression. */
typedef struct {
    Span span;
    const char *brackets; /* "()", "[]" or "{}" */
    AstExprList indices;
    AstName symbol;  /* absent for the built-in brackets */
    AstPath *module; /* of the operator; may be NULL */
} Index;

/* build_common.c: names, paths and attributes. */

/* The labels of a tuple of `count` components, with one more. `label` may be NULL. */
NameList *add_tuple_label(NameList *labels, int count, const Name *label);

AstName build_name(Extent at, const char *text);
AstName build_suffixed_name(Extent at, AstName stem, const char *suffix);
AstName build_dotted_name(Extent *at, AstName prefix, AstName name);
AstPath *build_path(AstName name);
AstPath *build_dot_path(Extent *at, AstPath *prefix, AstName name);
AstPath *build_apply_path(Extent *at, AstPath *functor, AstPath *argument);
AstAttribute *build_attribute(Extent at, AstName name, const AstPayload *payload);
void add_attributes(AstAttributeList *list, AstAttributeList more);

/* These add attributes to the list of the node at `span`, and let any [@warning] rule there. */
void attach_attribute(Span span, AstAttributeList *list, AstAttribute *attribute);
void attach_attributes(Span span, AstAttributeList *list, AstAttributeList more);

/* The same for those after a keyword, which come before any that the node has already. */
void attach_leading_attributes(Span span, AstAttributeList *list, AstAttributeList more);

/* Widens a node over its parentheses, with the reach of its attributes. */
#define WIDEN(node, at) \
    (apply_warning_attributes((at).span, (node)->attributes), (node)->span = (at).span)
void apply_warning_attributes(Span span, AstAttributeList attributes);

/* These let each [@@@warning] rule from its place to the end of `at`. */
AstItemList close_items(Extent at, AstItemList items);
AstMemberList close_members(Extent at, AstMemberList members);

Modifiers build_extension_modifier(Extent at, AstName name);

/* These add the attributes to the node, or make it the payload of the extension. */
AstType *modify_type(Modifiers modifiers, AstType *type);
AstPattern *modify_pattern(Modifiers modifiers, AstPattern *pattern);
AstExpr *modify_expr(Modifiers modifiers, AstExpr *expr);
AstItem *modify_item(Modifiers modifiers, AstItem *item, AstAttributeList trailing);

/* Reports a syntax error if something is present that the grammar is too loose to rule out. */
void forbid(bool is_present, Extent at, const char *reason);

/* build_type.c: types and their declarations. */

AstType *build_labelled_tuple_type(Extent *at, ArgumentLabel first,
                                   TypeComponents components); /* of one type: that type */
AstType *build_row(Extent *at, AstRowKind kind, AstRowFieldList fields);
AstType *build_poly_type(AstNameList variables, AstType *body);
AstType *build_package_type(Extent *at, const AstModuleType *type);
AstType *without_quantifier(AstType *type);

/* `'a 'b. body`, with a variable for each of the type names `a` and `b`. */
AstType *generalize_type(AstNameList names, const AstType *body);

AstTypeParameter build_variance(Extent at, const char *signs);
AstTypeDeclaration *name_type_declaration(Extent at, AstTypeParameterList parameters, AstName name,
                                          AstTypeDeclaration *definition,
                                          AstTypeConstraintList constraints);
AstConstructorDeclaration *name_constructor(Extent at, AstName name,
                                            AstConstructorDeclaration *shape,
                                            AstAttributeList attributes);
AstWith *build_with_type(Extent at, AstTypeParameterList parameters, AstPath *path, AstType *type);

/* build_pattern.c: patterns and parameters. An annotation `type` may be NULL. */

AstPattern *build_variable_pattern(AstName name);
AstPattern *build_or_pattern(Extent *at, AstPattern *left, Extent right_at, AstPattern *right);
AstPattern *build_cons_pattern(Extent *at, AstPattern *head, Extent cons, AstPattern *tail);
AstPattern *annotate_pattern(Extent *at, AstPattern *pattern, AstType *type);
AstFieldPattern build_field_pattern(Extent *at, AstPath *field, AstType *type, AstPattern *pattern);
AstParameter build_parameter(Extent *at, ArgumentLabel label, AstPattern *pattern, AstType *type);
AstParameter build_punned_parameter(Extent *at, ArgumentLabel label, AstName name, AstType *type);

/* build_expression.c: the expressions that stand for others. */

AstExpr *build_variable(AstName name);
AstExpr *build_unit(Extent at);
AstExpr *build_cons(Extent *at, AstExpr *head, Extent cons, AstExpr *tail);
AstExpr *build_prefix(Extent *at, AstName symbol, AstExpr *operand);
AstExpr *build_signed(Extent *at, AstName sign, AstExpr *operand);
AstExpr *build_infix(Extent *at, AstExpr *left, AstName symbol, AstExpr *right);
Index *builtin_index(Extent at, const char *brackets, AstExpr *index);
AstExpr *build_index(Extent *at, AstExpr *subject, const Index *index, AstExpr *stored);
AstExpr *coerce_expr(Extent *at, AstExpr *expr, Coercion coercion);

/* What follows the last parameter of a function, with the annotation of its result. */
AstExpr *build_body(Extent *at, AstExpr *body, Coercion coercion);
AstFieldValue build_field_value(Extent *at, AstPath *field, Coercion coercion, AstExpr *value);
AstExpr *build_new_types(Extent *at, AstNameList names, AstExpr *body);

/* Widens a function over its `fun`, and so every type of a first `(type a b)`. */
AstExpr *widen_function(Extent at, AstExpr *function);

/* `fun (type names) -> (body : type)` */
AstExpr *abstract_types(Extent *at, AstNameList names, AstType *type, AstExpr *body);

/* build_block.c: bindings, and the flat blocks that runs of `let` and `;` make. */

AstBinding *build_binding(Extent *at, AstPattern *pattern, AstExpr *value);
AstBinding *build_annotated_binding(Extent *at, AstPattern *pattern, AstType *type, AstExpr *value);
AstBinding *build_coerced_binding(Extent *at, AstName name, Coercion coercion, AstExpr *value);
AstBinding *place_binding(Extent at, AstBinding *binding, AstAttributeList attributes);
LetBindings start_let(Modifiers modifiers, bool is_recursive, AstBinding *first);
LetBindings add_binding(LetBindings front, Extent keyword, AstAttributeList attributes,
                        AstBinding *binding);
AstLet class_let(LetBindings bindings);

/* Puts a statement, whose extent is `part`, in front of `rest`. */
AstExpr *build_block(Parser *parser, Extent *at, Extent part, AstStatement *first, AstExpr *rest);
AstExpr *build_sequence(Parser *parser, Extent *at, Extent part, AstExpr *first, AstExpr *rest);
AstExpr *build_let(Parser *parser, Extent *at, Extent part, LetBindings bindings, AstExpr *body);
AstExpr *build_local_open(Parser *parser, Extent *at, AstPath *module, AstExpr *body);

/* Puts the statements of every block in source order. */
void finish_blocks(Parser *parser);

/* build_item.c: items, and the members of classes. Each add_ function takes the part after an
 * `and`, whose extent is `keyword`. */

AstItem *build_evaluation(Extent *at, Extent part, AstExpr *expr, AstAttributeList attributes);
AstItem *build_let_item(Extent *at, LetBindings bindings);
AstItem *build_type_item(Extent *at, AstItemKind kind, Modifiers modifiers, bool is_recursive,
                         AstTypeDeclaration *first);
AstItem *add_type_declaration(Extent at, AstItem *item, Extent keyword, AstAttributeList attributes,
                              AstTypeDeclaration *declaration);
AstItem *build_class_item(Extent *at, AstItemKind kind, Modifiers modifiers,
                          AstClassDeclaration *first);
AstItem *add_class_declaration(Extent at, AstItem *item, Extent keyword,
                               AstAttributeList attributes, AstClassDeclaration *declaration);
AstItem *build_module_item(Extent *at, AstItemKind kind, Modifiers modifiers,
                           AstModuleBinding *binding);
AstItem *build_recursive_modules(Extent *at, Modifiers modifiers, AstModuleBinding *first);
AstItem *add_recursive_module(Extent at, AstItem *item, Extent keyword, AstAttributeList attributes,
                              AstModuleBinding *binding);
AstModuleBinding *declare_module(Extent at, AstName name, AstModuleType *type,
                                 AstAttributeList attributes);
AstModule *build_module_of_path(AstPath *path);
AstItem *forbid_rebinding(AstItem *item);
AstSlot override_slot(Extent bang, bool is_override, const AstSlot *slot);

#endif
