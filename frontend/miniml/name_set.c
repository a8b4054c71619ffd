/* Sets of names as digital search trees: at depth d, bit d of a name's id picks the branch. */
#include "frontend/miniml/name_set.h"

#include "support/memory.h"

struct NameSet {
    const Name *name;
    const NameSet *branches[2];
    int count;
};

static int count_of(const NameSet *set) {
    return set == NULL ? 0 : set->count;
}

static const NameSet *node_of(const Name *name, const NameSet *even, const NameSet *odd) {
    return MAKE(NameSet, name, {even, odd}, 1 + count_of(even) + count_of(odd));
}

static const NameSet *with_branch(const NameSet *set, int side, const NameSet *branch) {
    if (branch == set->branches[side])
        return set;
    return side == 0 ? node_of(set->name, branch, set->branches[1])
                     : node_of(set->name, set->branches[0], branch);
}

bool name_set_has(const NameSet *set, const Name *name) {
    for (int path = name->id; set != NULL && set->name != name; path >>= 1)
        set = set->branches[path & 1];
    return set != NULL;
}

static const NameSet *add_along(const NameSet *set, const Name *name, int path) {
    if (set == NULL)
        return node_of(name, NULL, NULL);
    if (set->name == name)
        return set;
    return with_branch(set, path & 1, add_along(set->branches[path & 1], name, path >> 1));
}

const NameSet *name_set_add(const NameSet *set, const Name *name) {
    return add_along(set, name, name->id);
}

/* Any name below the root shares the root's path, so it may take the root's place. */
static const NameSet *without_root(const NameSet *set) {
    const NameSet *even = set->branches[0];
    const NameSet *odd = set->branches[1];
    if (even != NULL)
        return node_of(even->name, without_root(even), odd);
    return odd == NULL ? NULL : node_of(odd->name, NULL, without_root(odd));
}

static const NameSet *remove_along(const NameSet *set, const Name *name, int path) {
    if (set == NULL)
        return NULL;
    if (set->name == name)
        return without_root(set);
    return with_branch(set, path & 1, remove_along(set->branches[path & 1], name, path >> 1));
}

const NameSet *name_set_remove(const NameSet *set, const Name *name) {
    return remove_along(set, name, name->id);
}

static const NameSet *add_all(const NameSet *set, const NameSet *more) {
    if (more == NULL || more == set)
        return set;
    return add_all(add_all(name_set_add(set, more->name), more->branches[0]), more->branches[1]);
}

const NameSet *name_set_union(const NameSet *left, const NameSet *right) {
    return count_of(left) >= count_of(right) ? add_all(left, right) : add_all(right, left);
}
