/* The roots that C code registers: global ones, and the local ones of the running stubs. */
#include "runtime/heap/nursery.h"

ML_LOCAL ml_roots *ml_local_roots;
void (*ml_visit_threads)(void (*visit)(value *roots, size_t count));

static ml_words global_roots;

void ml_add_root(value *root) {
    ml_lock_shared();
    ml_words_push(&global_roots, (value)root);
    ml_unlock_shared();
}

void ml_remove_root(value *root) {
    ml_lock_shared();
    for (size_t i = global_roots.count; i-- > 0;)
        if (global_roots.words[i] == (value)root) {
            global_roots.words[i] = global_roots.words[--global_roots.count];
            break;
        }
    ml_unlock_shared();
}

void ml_visit_local_roots(const ml_roots *roots, void (*visit)(value *roots, size_t count)) {
    for (; roots != NULL; roots = roots->next)
        for (intptr_t i = 0; i < roots->table_count; i++)
            visit(roots->tables[i], (size_t)roots->item_count);
}

void ml_visit_c_roots(void (*visit)(value *roots, size_t count)) {
    for (size_t i = 0; i < global_roots.count; i++)
        visit((value *)global_roots.words[i], 1);
    ml_visit_local_roots(ml_local_roots, visit);
    if (ml_visit_threads != NULL)
        ml_visit_threads(visit);
}
