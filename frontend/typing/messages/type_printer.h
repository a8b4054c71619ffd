/* Types and declarations as text that OCaml reads back. */
#ifndef MLCC_TYPING_MESSAGES_TYPE_PRINTER_H
#define MLCC_TYPING_MESSAGES_TYPE_PRINTER_H

#include "frontend/typing/environment/env.h"
#include "support/table.h"
#include "support/text.h"

/* One printer gives a variable the same name in all that it prints. */
typedef struct {
    const Env *env;
    bool shows_weak;  /* variables that are not generic are written '_weak1 */
    Table names;      /* from variables and aliased nodes */
    Table taken;      /* the names given so far */
    Table aliased;    /* the nodes that need `as` */
    Table parameters; /* those of them that are always written by name */
    Table paths;      /* from the text of a type's path to the paths so written */
    Table classes;    /* from objects to the `#c` that each is written as, or to "" */
    int next_name;
    size_t limit; /* the length at which a type is cut short, or 0 */
} TypePrinter;

/* For messages: long types are cut short, and distinct types of one name are numbered. */
TypePrinter type_printer(const Env *env);

/* For signatures: types are whole, and weak variables are marked. */
TypePrinter signature_printer(const Env *env);

const char *type_text(TypePrinter *printer, Type *type);

/* The same, in parentheses if it could not stand to the left of an arrow. */
const char *type_parameter_text(TypePrinter *printer, Type *type);

/* The same, in parentheses if it could not be an argument of a constructor. */
const char *type_argument_text(TypePrinter *printer, Type *type);

/* The type of an external, with the way in which each argument and the result are passed. */
const char *external_type_text(TypePrinter *printer, const ExternalDecl *external, Type *type);

/* Looks ahead at types that are printed apart but belong together, so that a row that they share
 * gets an alias. */
void type_printer_prepare(TypePrinter *printer, TypeList types);

/* The name of a parameter of a declaration. From now on it is printed by that name, even if a
 * constraint has made it more than a variable. */
const char *type_printer_name_parameter(TypePrinter *printer, Type *parameter);

typedef struct {
    StringList names;       /* distinct, even for parameters that have become one */
    StringList constraints; /* as in "'a = int" */
} ParameterTexts;

/* Names all the parameters of a declaration so. */
ParameterTexts type_parameter_texts(TypePrinter *printer, TypeList params);

/* A path as it is written in this environment: without a leading `Stdlib`, unless that is needed.
 * An identifier that another hides gets a new name in the Typer's `hidden_names`, if there is such
 * a table. */
const char *type_path_text(const Env *env, const Path *path);

/* That new name, which is made if there is none yet. */
const char *hidden_ident_name(const Env *env, const Ident *ident);

/* In parentheses if it is an operator. */
const char *value_name_text(const Name *name);

/* Whole items, with their keyword. That of a type is given: "type", "type nonrec" or "and". */
const char *value_decl_text(const Env *env, const Name *name, const ValueDecl *decl);
const char *type_decl_text(const Env *env, const char *keyword, const Name *name,
                           const TypeDecl *decl);
const char *extension_decl_text(const Env *env, const ExtensionDecl *decl);

/* The same without the type that it extends. */
const char *extension_constructor_text(const Env *env, const ExtensionDecl *decl);

#endif
