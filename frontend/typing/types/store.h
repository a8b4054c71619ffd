/* The counters that all the types and paths of one program draw from. Its units share nodes, so
 * they share one store. */
#ifndef MLCC_TYPING_TYPES_STORE_H
#define MLCC_TYPING_TYPES_STORE_H

typedef struct {
    int path_count;
    unsigned last_stamp;
} TypeStore;

/* A number that no node holds yet. A traversal stores it in `mark` to visit each node once, so no
 * traversal cleans up after itself. */
static inline unsigned type_new_stamp(TypeStore *store) {
    return ++store->last_stamp;
}

#endif
