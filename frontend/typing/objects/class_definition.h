/* Typing a group of classes, of class specifications or of class types.
 *
 * A class `c` also defines the class type `c`, the type `c` of its objects, and the type `#c` of
 * the objects that have at least its methods. A class type defines the two types. */
#ifndef MLCC_TYPING_OBJECTS_CLASS_DEFINITION_H
#define MLCC_TYPING_OBJECTS_CLASS_DEFINITION_H

#include "frontend/typing/tree/typed_module.h"

typedef struct {
    SignatureItemList items;
    TypedClassBindingList bindings; /* of the classes that have bodies */
} ClassGroup;

/* Adds what an AST_ITEM_CLASS or an AST_ITEM_CLASS_TYPE defines to `*env`. */
ClassGroup define_classes(const Env **env, const AstItem *syntax);

/* The same names, as far as the signatures of recursive modules need them. */
SignatureItemList outline_classes(const Env *env, AstClassDeclarationList syntax);

#endif
