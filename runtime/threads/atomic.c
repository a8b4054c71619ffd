/* The primitives of Atomic and Lazy. A program without threads does the same in line. */
#include "runtime/atomic.h"

#include "runtime/primitives.h"

/* The compiler puts a constant in place of each of these two. */

value ml_program_has_threads(value unit) {
    (void)unit;
    return ML_TRUE;
}

value ml_program_has_domains(value unit) {
    return ml_program_has_threads(unit);
}

/* Each of these acts on the first field of a block. */

value ml_atomic_get(value cell) {
    return ml_word_load(&ML_FIELD(cell, 0));
}

value ml_atomic_exchange(value cell, value next) {
    value previous = ml_word_exchange(&ML_FIELD(cell, 0), next);
    ml_stored_over(&ML_FIELD(cell, 0), previous, next);
    return previous;
}

value ml_atomic_replace(value cell, value expected, value next) {
    if (!ml_word_replace(&ML_FIELD(cell, 0), expected, next))
        return ML_FALSE;
    ml_stored_over(&ML_FIELD(cell, 0), expected, next);
    return ML_TRUE;
}

value ml_atomic_add(value cell, value amount) {
    for (;;) {
        value previous = ml_word_load(&ML_FIELD(cell, 0));
        value next = (value)((ml_word)previous + (ml_word)amount - 1);
        if (ml_word_replace(&ML_FIELD(cell, 0), previous, next))
            return previous;
    }
}

/* They never look at the header, so the address of any field serves as a cell. */

static value atomic_cell_at(value block, value index) {
    return (value)&ML_FIELD(block, ML_UNTAG(index));
}

value ml_atomic_field_get(value block, value index) {
    return ml_atomic_get(atomic_cell_at(block, index));
}

value ml_atomic_field_exchange(value block, value index, value next) {
    return ml_atomic_exchange(atomic_cell_at(block, index), next);
}

value ml_atomic_field_replace(value block, value index, value expected, value next) {
    return ml_atomic_replace(atomic_cell_at(block, index), expected, next);
}

value ml_atomic_field_add(value block, value index, value amount) {
    return ml_atomic_add(atomic_cell_at(block, index), amount);
}

/* A lazy value's tag and field must change together. */

value ml_lazy_is_forced(value suspension) {
    return ML_BOOL(!ML_IS_INT(suspension) &&
                   (ml_word_load(&ML_FIELD(suspension, -1)) & 255) == ML_FORWARD_TAG);
}

value ml_lazy_swap(value suspension, value thunk) {
    return ML_TAG(suspension) == ML_LAZY_TAG ? ml_atomic_exchange(suspension, thunk) : ML_UNIT;
}

value ml_lazy_settle(value suspension, value result) {
    ml_atomic_exchange(suspension, result);
    ml_word_exchange(&ML_FIELD(suspension, -1), ML_HEADER(1, ML_FORWARD_TAG));
    return ML_UNIT;
}
