/* Custom blocks. One with a finaliser starts in the old heap, where Boehm GC sees it die. */
#include "runtime/caml/custom.h"

#include <gc.h>

#include "runtime/caml/alloc.h"
#include "runtime/caml/memory.h"
#include "runtime/heap/heap.h"
#include "runtime/primitives/data/compare.h"

/* The whole of a resource weighs as much as the growth that makes a small heap collect. */
enum { CUSTOM_RESOURCE_BYTES = 16 << 20 };

/* The tables that caml_alloc_final has made, one for each finaliser. */
typedef struct FinalOperations {
    ml_custom_operations operations;
    struct FinalOperations *next;
} FinalOperations;

static FinalOperations *final_operations;

static void GC_CALLBACK finalize_custom_block(void *object, void *unused) {
    (void)unused;
    value block = (value)((value *)object + 1);
    Custom_ops_val(block)->finalize(block);
}

void caml_alloc_dependent_memory(mlsize_t bytes) {
    ml_old_growth += bytes;
    ml_charge(bytes);
    ml_await_deaths();
}

void caml_free_dependent_memory(mlsize_t bytes) {
    (void)bytes;
}

static mlsize_t resource_bytes(mlsize_t used, mlsize_t most) {
    double share = used == 0 ? 0 : used < most ? (double)used / (double)most : 1;
    return (mlsize_t)(share * CUSTOM_RESOURCE_BYTES);
}

void caml_adjust_gc_speed(mlsize_t used, mlsize_t most) {
    caml_alloc_dependent_memory(resource_bytes(used, most));
}

value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat size,
                            mlsize_t memory) {
    mlsize_t words = 1 + Wsize_bsize(size) + (size % sizeof(value) != 0);
    value block;
    ml_stub_unordered = &caml_compare_unordered;
    if (operations->finalize == NULL) {
        block = caml_alloc(words, Custom_tag);
    } else {
        block = ml_alloc_fixed(words, Custom_tag);
        GC_register_finalizer_no_order(&Field(block, -1), finalize_custom_block, NULL, NULL, NULL);
        caml_alloc_dependent_memory(memory);
    }
    Field(block, 0) = (value)operations;
    return block;
}

value caml_alloc_custom(const struct custom_operations *operations, uintnat size, mlsize_t used,
                        mlsize_t most) {
    return caml_alloc_custom_mem(operations, size, resource_bytes(used, most));
}

value caml_alloc_final(mlsize_t size, final_fun finalize, mlsize_t used, mlsize_t most) {
    FinalOperations *table = final_operations;
    while (table != NULL && table->operations.finalize != finalize)
        table = table->next;
    if (table == NULL) {
        table = caml_stat_alloc(sizeof *table);
        *table =
            (FinalOperations){{.identifier = "_final", .finalize = finalize}, final_operations};
        final_operations = table;
    }
    return caml_alloc_custom(&table->operations, Bsize_wsize(size), used, most);
}
