/* OCaml's C interface: roots, and storing into blocks. */
#ifndef ML_CAML_MEMORY_H
#define ML_CAML_MEMORY_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

/* Local roots. Each macro but the returns is a declaration. */

ML_INLINE value ml_link_roots(ml_roots *roots) {
    roots->next = caml_local_roots;
    caml_local_roots = roots;
    return 0;
}

ML_INLINE value ml_clear_roots(value *roots, size_t count) {
    for (size_t i = 0; i < count; i++)
        roots[i] = Val_unit;
    return 0;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): these arguments are names that are declared. */

#define ML_ROOTS(first, table_count, item_count, ...)                                        \
    ml_roots caml__roots_##first = {NULL, table_count, (intnat)(item_count), {__VA_ARGS__}}; \
    CAMLunused value caml__linked_##first = ml_link_roots(&caml__roots_##first)

#define CAMLxparam1(a) ML_ROOTS(a, 1, 1, &a)
#define CAMLxparam2(a, b) ML_ROOTS(a, 2, 1, &a, &b)
#define CAMLxparam3(a, b, c) ML_ROOTS(a, 3, 1, &a, &b, &c)
#define CAMLxparam4(a, b, c, d) ML_ROOTS(a, 4, 1, &a, &b, &c, &d)
#define CAMLxparam5(a, b, c, d, e) ML_ROOTS(a, 5, 1, &a, &b, &c, &d, &e)
#define CAMLxparamN(array, count) ML_ROOTS(array, 1, count, array)

/* clang-format off */
#define CAMLparam0() CAMLunused ml_roots *caml__outer_roots = caml_local_roots
#define CAMLparam1(a) CAMLparam0(); CAMLxparam1(a)
#define CAMLparam2(a, b) CAMLparam0(); CAMLxparam2(a, b)
#define CAMLparam3(a, b, c) CAMLparam0(); CAMLxparam3(a, b, c)
#define CAMLparam4(a, b, c, d) CAMLparam0(); CAMLxparam4(a, b, c, d)
#define CAMLparam5(a, b, c, d, e) CAMLparam0(); CAMLxparam5(a, b, c, d, e)
#define CAMLparamN(array, count) CAMLparam0(); CAMLxparamN(array, count)

#define CAMLlocal1(a) value a = Val_unit; CAMLxparam1(a)
#define CAMLlocal2(a, b) CAMLlocal1(a); CAMLlocal1(b)
#define CAMLlocal3(a, b, c) CAMLlocal2(a, b); CAMLlocal1(c)
#define CAMLlocal4(a, b, c, d) CAMLlocal3(a, b, c); CAMLlocal1(d)
#define CAMLlocal5(a, b, c, d, e) CAMLlocal4(a, b, c, d); CAMLlocal1(e)
/* clang-format on */

#define CAMLlocalN(array, count)                                           \
    value array[count];                                                    \
    CAMLunused value caml__cleared_##array = ml_clear_roots(array, count); \
    CAMLxparamN(array, count)

#define CAMLdrop ((void)(caml_local_roots = caml__outer_roots))
#define CAMLnoreturn ((void)caml__outer_roots)
#define CAMLreturn(result) CAMLreturnT(value, result)

#define CAMLreturnT(Type, result)     \
    do {                              \
        Type caml__result = (result); \
        CAMLdrop;                     \
        return caml__result;          \
    } while (0)

#define CAMLreturn0 \
    do {            \
        CAMLdrop;   \
        return;     \
    } while (0)

/* The older form, a block of C that End_roots closes. */

#define ML_BEGIN_ROOTS(table_count, item_count, ...) \
    {                                                \
        ML_ROOTS(of_block, table_count, item_count, __VA_ARGS__);
#define End_roots()                               \
    caml_local_roots = caml__roots_of_block.next; \
    }

#define Begin_root Begin_roots1
#define Begin_roots1(a) ML_BEGIN_ROOTS(1, 1, &(a))
#define Begin_roots2(a, b) ML_BEGIN_ROOTS(2, 1, &(a), &(b))
#define Begin_roots3(a, b, c) ML_BEGIN_ROOTS(3, 1, &(a), &(b), &(c))
#define Begin_roots4(a, b, c, d) ML_BEGIN_ROOTS(4, 1, &(a), &(b), &(c), &(d))
#define Begin_roots5(a, b, c, d, e) ML_BEGIN_ROOTS(5, 1, &(a), &(b), &(c), &(d), &(e))
#define Begin_roots_block(array, count) ML_BEGIN_ROOTS(1, count, array)

/* NOLINTEND(bugprone-macro-parentheses) */

/* Storing. The content comes first, because computing it may move the block. */

#define Store_field(block, index, content)                   \
    do {                                                     \
        mlsize_t caml__index = (index);                      \
        value caml__content = (content);                     \
        ml_store(&Field(block, caml__index), caml__content); \
    } while (0)

void caml_modify(value *field, value content);
void caml_initialize(value *field, value content);
value caml_alloc_shr(mlsize_t size, tag_t tag);

/* Global roots. The two kinds cost the same here. */

void caml_register_global_root(value *root);
void caml_remove_global_root(value *root);
void caml_register_generational_global_root(value *root);
void caml_remove_generational_global_root(value *root);
void caml_modify_generational_global_root(value *root, value content);

/* Memory outside the heap, from malloc. Exhaustion raises Out_of_memory, or gives NULL where the
 * name ends in _noexc. */

typedef void *caml_stat_block;
typedef char *caml_stat_string;

void *caml_stat_alloc(size_t size);
void *caml_stat_alloc_noexc(size_t size);
void *caml_stat_calloc_noexc(size_t count, size_t size);
void *caml_stat_resize(void *memory, size_t size);
void *caml_stat_resize_noexc(void *memory, size_t size);
char *caml_stat_strdup(const char *text);
char *caml_stat_strdup_noexc(const char *text);
char *caml_stat_strconcat(int count, ...);
void caml_stat_free(void *memory);

/* An address that is `modulo` bytes before the start of a page. `*memory` is what to free. */
void *caml_stat_alloc_aligned(size_t size, int modulo, void **memory);
void *caml_stat_alloc_aligned_noexc(size_t size, int modulo, void **memory);

#define caml_aligned_malloc caml_stat_alloc_aligned_noexc
#define caml_strdup caml_stat_strdup
#define caml_strconcat caml_stat_strconcat

/* Resources that values hold outside the heap, which bring the next collection nearer. The first
 * takes its arguments as caml_alloc_custom does. Freeing does not put the collection off. */

void caml_adjust_gc_speed(mlsize_t used, mlsize_t most);
void caml_alloc_dependent_memory(mlsize_t bytes);
void caml_free_dependent_memory(mlsize_t bytes);

/* Collecting, which moves young values. */

/* Collects if that is due, and gives where `kept` then is. */
value caml_check_urgent_gc(value kept);

/* As Gc.minor and Gc.full_major. */
value caml_gc_minor(value unit);
value caml_gc_full_major(value unit);
void caml_minor_collection(void);

ML_END_C

#endif
