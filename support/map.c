/* Persistent maps as digital search trees: each level branches on the next bits of the key, so the
 * depth is bounded and no rebalancing is needed. */
#include "support/map.h"

#include "support/memory.h"

enum { BRANCH_BITS = 2, BRANCHES = 1 << BRANCH_BITS };

struct Map {
    int key;
    void *value;
    const Map *children[BRANCHES];
};

void *map_get(const Map *map, int key) {
    for (unsigned path = (unsigned)key; map != NULL; path >>= BRANCH_BITS) {
        if (map->key == key)
            return map->value;
        map = map->children[path % BRANCHES];
    }
    return NULL;
}

const Map *map_put(const Map *map, int key, void *value) {
    const Map *root = NULL;
    const Map **link = &root;
    for (unsigned path = (unsigned)key;; path >>= BRANCH_BITS) {
        Map *copy = map == NULL ? MAKE(Map, .key = key) : memory_copy(map, sizeof *map);
        *link = copy;
        if (copy->key == key) {
            copy->value = value;
            return root;
        }
        link = &copy->children[path % BRANCHES];
        map = *link;
    }
}

void map_each(const Map *map, void (*visit)(int key, void *value, void *context), void *context) {
    if (map == NULL)
        return;
    visit(map->key, map->value, context);
    for (int i = 0; i < BRANCHES; i++)
        map_each(map->children[i], visit, context);
}
