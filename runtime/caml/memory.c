/* Roots, stores and C memory for stubs. */
#include "runtime/caml/memory.h"

#include "runtime/caml/address_class.h"
#include "runtime/caml/fail.h"
#include "runtime/caml/signals.h"
#include "runtime/program.h"

void caml_modify(value *field, value content) {
    ml_store(field, content);
}

void caml_initialize(value *field, value content) {
    *field = Val_unit;
    ml_store(field, content);
}

void caml_register_global_root(value *root) {
    ml_add_root(root);
}

void caml_remove_global_root(value *root) {
    ml_remove_root(root);
}

void caml_register_generational_global_root(value *root) {
    ml_add_root(root);
}

void caml_remove_generational_global_root(value *root) {
    ml_remove_root(root);
}

void caml_modify_generational_global_root(value *root, value content) {
    *root = content;
}

/* C memory. */

static void *stat_checked(void *memory) {
    if (memory == NULL)
        caml_raise_out_of_memory();
    return memory;
}

void *caml_stat_resize_noexc(void *memory, size_t size) {
    return realloc(memory, size == 0 ? 1 : size);
}

void *caml_stat_resize(void *memory, size_t size) {
    return stat_checked(caml_stat_resize_noexc(memory, size));
}

void *caml_stat_alloc_noexc(size_t size) {
    return caml_stat_resize_noexc(NULL, size);
}

void *caml_stat_alloc(size_t size) {
    return caml_stat_resize(NULL, size);
}

void *caml_stat_calloc_noexc(size_t count, size_t size) {
    return count == 0 || size == 0 ? calloc(1, 1) : calloc(count, size);
}

void *caml_stat_alloc_aligned_noexc(size_t size, int modulo, void **memory) {
    char *start = size > SIZE_MAX - Page_size ? NULL : malloc(size + Page_size);
    *memory = start;
    return start == NULL ? NULL : start + -((uintnat)start + (uintnat)modulo) % Page_size;
}

void *caml_stat_alloc_aligned(size_t size, int modulo, void **memory) {
    return stat_checked(caml_stat_alloc_aligned_noexc(size, modulo, memory));
}

char *caml_stat_strdup_noexc(const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy == NULL ? NULL : memcpy(copy, text, size);
}

char *caml_stat_strdup(const char *text) {
    return stat_checked(caml_stat_strdup_noexc(text));
}

char *caml_stat_strconcat(int count, ...) {
    va_list parts;
    size_t length = 0;
    va_start(parts, count);
    for (int i = 0; i < count; i++)
        length += strlen(va_arg(parts, const char *));
    va_end(parts);
    char *whole = caml_stat_alloc(length + 1), *end = whole;
    va_start(parts, count);
    for (int i = 0; i < count; i++)
        for (const char *letter = va_arg(parts, const char *); *letter != '\0'; letter++)
            *end++ = *letter;
    va_end(parts);
    *end = '\0';
    return whole;
}

void caml_stat_free(void *memory) {
    free(memory);
}

/* Collecting. */

int ml_caml_is_young(value block) {
    return ML_IS_YOUNG(block);
}

void caml_minor_collection(void) {
    ml_foreign_collect(false);
}

value caml_check_urgent_gc(value kept) {
    CAMLparam1(kept);
    if (ML_HEAP_FULL(ml_hp))
        caml_minor_collection();
    CAMLreturn(kept);
}

value caml_gc_minor(value unit) {
    caml_minor_collection();
    caml_process_pending_actions();
    return unit;
}

/* The second collection frees what the finalisers have let go. */
value caml_gc_full_major(value unit) {
    for (int round = 0; round < 2; round++) {
        ml_foreign_collect(true);
        caml_process_pending_actions();
    }
    return unit;
}
