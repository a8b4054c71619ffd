/* The primitives through which Gc asks about the heap. */
#include <gc/gc.h>

#include "runtime/primitives.h"

value ml_collector_cycles(value unit) {
    (void)unit;
    return ML_INT(GC_get_gc_no());
}

value ml_collector_heap_words(value unit) {
    (void)unit;
    return ML_INT(GC_get_heap_size() / sizeof(value));
}

value ml_collector_free_words(value unit) {
    (void)unit;
    return ML_INT(GC_get_free_bytes() / sizeof(value));
}

double ml_collector_allocated(value unit) {
    (void)unit;
    return ml_allocated_words();
}

value ml_collector_give_back(value is_wanted) {
    GC_set_force_unmap_on_gcollect(is_wanted == ML_TRUE);
    return ML_UNIT;
}
