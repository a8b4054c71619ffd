/* Growable arrays of any element type.
 *
 *     typedef VECTOR(Core *) CoreList;
 *     CoreList list = {0};
 *     PUSH(list, item);
 *     EACH (Core *, item, list) { ... }
 *
 * A copy of a vector shares its items, so only one copy may grow. The macros name their vector
 * more than once: it must be a plain lvalue, and the item pushed must not change that vector. */
#ifndef MLCC_SUPPORT_VECTOR_H
#define MLCC_SUPPORT_VECTOR_H

#include <stddef.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): types and declarators cannot be parenthesised. */

#define VECTOR(Type)  \
    struct {          \
        Type *items;  \
        int count;    \
        int capacity; \
    }

#define PUSH(vector, ...)                                                                          \
    ((vector).count < (vector).capacity                                                            \
         ? (void)0                                                                                 \
         : (void)((vector).items = vector_grow((vector).items, (vector).count, &(vector).capacity, \
                                               sizeof *(vector).items)),                           \
     (void)((vector).items[(vector).count] = (__VA_ARGS__)), (void)(vector).count++)

#define POP(vector) ((vector).items[--(vector).count])
#define LAST(vector) ((vector).items[(vector).count - 1])

/* Binds `item` to a copy of each element, and `item##_index` to its position. `break` and
 * `continue` work as usual, and elements pushed meanwhile are visited too. */
#define EACH(Type, item, vector)                                                              \
    for (int item##_index = 0, item##_open = 1; item##_open && item##_index < (vector).count; \
         item##_index++)                                                                      \
        for (Type item = (item##_open = 0, (vector).items[item##_index]); !item##_open;       \
             item##_open = 1)

#define EACH_REVERSED(Type, item, vector)                                                          \
    for (int item##_index = (vector).count - 1, item##_open = 1; item##_open && item##_index >= 0; \
         item##_index--)                                                                           \
        for (Type item = (item##_open = 0, (vector).items[item##_index]); !item##_open;            \
             item##_open = 1)

/* NOLINTEND(bugprone-macro-parentheses) */

typedef VECTOR(int) IntList;
typedef VECTOR(const char *) StringList;

/* A larger copy of `items`, for PUSH. Updates `capacity`. */
void *vector_grow(const void *items, int count, int *capacity, size_t item_size);

#endif
