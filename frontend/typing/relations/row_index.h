/* One tag or method of a row, found or added without looking at all the others. A match, a list or
 * a run of calls builds a row one member at a time, which must not take quadratic time. */
#ifndef MLCC_TYPING_RELATIONS_ROW_INDEX_H
#define MLCC_TYPING_RELATIONS_ROW_INDEX_H

#include "frontend/typing/environment/env.h"

/* The resolved tag of a resolved variant type, or NULL. */
Tag *variant_find_tag(const Env *env, Type *variant, const Name *name);

/* As row_of, but without the fields. */
Row variant_end(const Env *env, Type *variant);

/* As row_of, but the tags are gathered once for as long as the type gains none. */
Row variant_row(const Env *env, Type *variant);

/* Adds a tag to a type that is an open variant and lacks it. Otherwise gives false, and leaves it
 * to unification to reconcile the two. */
bool type_add_tag(const Env *env, Type *type, const Name *name, Tag *tag);

/* The argument types of a tag that is present in a type, in `*types`. False if it is not. */
bool type_has_present_tag(const Env *env, Type *type, const Name *name, TypeList *types);

/* The type of a method of an object type, which gains it if it is open. A private method is added
 * as undecided, and a public one is made present. NULL if there can be no such method. */
Type *type_filter_method(const Env *env, Type *object, const Name *name, bool is_private);

/* An instance of one method, if the scheme is a generic object type that has it. Else NULL. */
Type *scheme_method(const Env *env, Type *scheme, const Name *name);

/* An open variant type of one tag. */
Type *variant_with_tag(const Env *env, const Name *name, Tag *tag);

#endif
