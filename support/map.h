/* Persistent maps from non-negative integers, such as the id of a Name, to pointers.
 * NULL is the empty map. Adding leaves the old map as it was. */
#ifndef MLCC_SUPPORT_MAP_H
#define MLCC_SUPPORT_MAP_H

typedef struct Map Map;

/* NULL when the key is absent. */
void *map_get(const Map *map, int key);

const Map *map_put(const Map *map, int key, void *value);

/* Visits every entry, in an order that depends only on the keys and when they were added. */
void map_each(const Map *map, void (*visit)(int key, void *value, void *context), void *context);

#endif
