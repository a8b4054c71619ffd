/* Persistent sets of names. NULL is the empty set.
 *
 * Every term carries the set of its free variables. An operation that changes nothing returns its
 * argument, so most terms share their set with a part. */
#ifndef MLCC_MINIML_NAME_SET_H
#define MLCC_MINIML_NAME_SET_H

#include <stdbool.h>

#include "support/name.h"

typedef struct NameSet NameSet;

bool name_set_has(const NameSet *set, const Name *name);
const NameSet *name_set_add(const NameSet *set, const Name *name);
const NameSet *name_set_remove(const NameSet *set, const Name *name);

/* Costs in proportion to the smaller set. */
const NameSet *name_set_union(const NameSet *left, const NameSet *right);

#endif
