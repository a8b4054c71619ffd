/* What the two halves of the printer of syntax trees share. A function given a NULL node, or a
 * flag that is not set, gives NULL. */
#ifndef MLCC_FRONTEND_SYNTAX_TREE_AST_SHOW_H
#define MLCC_FRONTEND_SYNTAX_TREE_AST_SHOW_H

#include "frontend/syntax/tree/ast.h"
#include "frontend/syntax/tree/sexp.h"

/* Returns the form with `show` of each element of the vector added to it. */
#define RETURN_WITH_EACH(form, show, vector)          \
    do {                                              \
        Sexp *whole = (form);                         \
        for (int i = 0; i < (vector).count; i++)      \
            sexp_add(whole, show((vector).items[i])); \
        return whole;                                 \
    } while (0)

/* ast_print_type.c */
Sexp *show_flag(bool is_set, const char *word);
Sexp *show_tagged(const char *head, Sexp *part);
Sexp *show_marked(const char *mark, const Name *name);
Sexp *show_name(AstName name);
Sexp *show_names(const char *head, AstNameList names);
Sexp *show_path(const AstPath *path);
Sexp *show_labelled(ArgumentLabel label, Sexp *part);
Sexp *show_tuple_labels(const NameList *labels);
Sexp *show_string(const Name *string);
Sexp *show_constant(AstConstant constant);
Sexp *show_items(Sexp *form, AstItemList items);
Sexp *show_attribute(const AstAttribute *attribute);
Sexp *show_extension(const AstAttribute *extension);
Sexp *show_attributed(AstAttributeList attributes, Sexp *node);
Sexp *show_applied(AstPath *path, AstTypeList args);
Sexp *show_type(const AstType *type);
Sexp *show_type_parameters(Sexp *form, AstTypeParameterList parameters);
Sexp *show_constructor(const AstConstructorDeclaration *constructor);
Sexp *show_constraint(AstTypeConstraint constraint);
Sexp *show_type_declaration(const AstTypeDeclaration *type);
Sexp *show_type_extension(const AstTypeExtension *extension);

/* ast_print.c */
Sexp *show_item(const AstItem *item);

#endif
