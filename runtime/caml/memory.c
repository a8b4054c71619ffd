/* Roots, stores and C memory for stubs. */
#include "runtime/caml/memory.h"

#include "runtime/caml/fail.h"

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

void *caml_stat_resize(void *memory, size_t size) {
    void *resized = realloc(memory, size == 0 ? 1 : size);
    if (resized == NULL)
        caml_raise_out_of_memory();
    return resized;
}

void *caml_stat_alloc(size_t size) {
    return caml_stat_resize(NULL, size);
}

char *caml_stat_strdup(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(caml_stat_alloc(size), text, size);
}

void caml_stat_free(void *memory) {
    free(memory);
}

void caml_minor_collection(void) {
    ml_foreign_collect(false);
}
