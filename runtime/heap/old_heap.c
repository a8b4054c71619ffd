/* The old heap, which Boehm GC owns, and the pacing of its collections.
 *
 * Boehm GC normally collects only when it is told to. But a C program that embeds OCaml may have
 * started it for its own use. The runtime is then a *guest*: it changes no setting, and lets Boehm
 * GC collect whenever that program allocates, but never when the runtime does. */
#include "runtime/primitives/posix.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

#include "runtime/heap/boehm.h"
#include "runtime/heap/nursery.h"

enum {
    OLD_GRANULE_BYTES = 2 * sizeof(value),
    /* About what one free list holds. An object of more than half this takes whole pages. */
    OLD_PAGE_BYTES = 4 << 10,
    /* The heap starts to grow ahead at this size, and looks at its free space this often. */
    OLD_SMALL_HEAP_BYTES = 256 << 10,
    OLD_LOOK_BYTES = 128 << 10,
    OLD_LEAST_STRETCH = 16 << 20,
    /* Boehm GC finds room for a larger object more easily if only its first page is pointed to. */
    OLD_LARGE_BYTES = 64 << 10,
    /* Between two collections, the heap may grow by this much more than is live. */
    OLD_LEAST_GROWTH = 10 << 20,
    /* But pages that are free of pointers cost little to mark, so they count for this much less. */
    OLD_FLAT_DISCOUNT = 4,
    /* Room that the heap has had costs nothing to fill again. So when less is alive than before,
     * the ceiling falls by only this part at each collection. */
    OLD_CEILING_DECAY = 32,
    /* For a program that waits for deaths, this many bytes of young garbage count as one of growth.
     */
    OLD_YOUNG_DISCOUNT = 32,
    /* Marking this much takes some 30 ms. From here on every core helps, to shorten the pause. */
    OLD_PARALLEL_BYTES = 128 << 20
};

ML_LOCAL void *ml_free_lists[2][ML_SMALL_GRANULES + 1];
ML_LOCAL size_t ml_old_growth;

static struct {
    size_t ceiling; /* the size at which the next collection is due */
    size_t allowed_growth, young_bytes;
    ml_words flat_objects; /* those that take whole pages and are free of pointers */
    bool is_guest, awaits_deaths;
    void (*show_roots)(void);
    GC_push_other_roots_proc push_earlier_roots;
} old_heap;

static void GC_CALLBACK old_push_roots(void) {
    if (old_heap.push_earlier_roots != NULL)
        old_heap.push_earlier_roots();
    /* The links of a pointer-free list are not traced, so no list outlives a collection. */
    memset(ml_free_lists, 0, sizeof ml_free_lists);
    old_heap.show_roots();
}

void ml_old_start(void (*show_roots)(void)) {
    old_heap.is_guest = GC_is_init_called();
    if (old_heap.is_guest) {
        GC_register_displacement(sizeof(value));
    } else {
        ml_boehm_start();
        GC_disable();
    }
    old_heap.allowed_growth = OLD_LEAST_GROWTH;
    old_heap.show_roots = show_roots;
    old_heap.push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(old_push_roots);
}

bool ml_heap_is_guest(void) {
    return old_heap.is_guest;
}

void *ml_old_bound_stack(void *bottom) {
    struct GC_stack_base before;
    void *thread = GC_get_my_stackbottom(&before);
    if (!old_heap.is_guest)
        GC_set_stackbottom(thread, &(struct GC_stack_base){.mem_base = bottom});
    return before.mem_base;
}

void ml_show_roots(value *roots, size_t count) {
    if (count > 0)
        GC_push_all_eager(roots, roots + count);
}

void ml_show_owners(const ml_words *addresses) {
    for (size_t i = 0; i < addresses->count; i++) {
        value owner = (value)GC_base((void *)addresses->words[i]);
        ml_show_roots(&owner, 1);
    }
}

/* Allocation. */

/* A page fault costs more than promoting all that the page holds. So the heap grows ahead of need,
 * in stretches large enough for huge pages. Boehm GC tells where a stretch is only by handing it
 * out as an object, which stays untouched because it is free of pointers. */
static void grow_ahead(size_t wanted) {
    static ML_LOCAL size_t credit = OLD_SMALL_HEAP_BYTES;
    if (wanted < credit) {
        credit -= wanted;
        return;
    }
    credit = OLD_LOOK_BYTES;
    if (GC_get_free_bytes() >= wanted + 2 * OLD_LOOK_BYTES)
        return;
    size_t bytes = wanted + OLD_LEAST_STRETCH + GC_get_heap_size() / 4;
    void *stretch = GC_malloc_atomic_ignore_off_page(bytes);
    if (stretch != NULL)
        ml_advise_huge_pages(stretch, bytes);
    GC_free(stretch);
}

static void old_begin_allocation(size_t bytes) {
    if (old_heap.is_guest)
        GC_disable();
    grow_ahead(bytes);
}

static void old_end_allocation(void) {
    if (old_heap.is_guest)
        GC_enable();
}

static size_t old_whole_pages(size_t bytes) {
    return (bytes + OLD_PAGE_BYTES - 1) / OLD_PAGE_BYTES * OLD_PAGE_BYTES;
}

void *ml_old_try_allocate(size_t bytes, bool is_pointer_free) {
    void *memory;
    old_begin_allocation(bytes);
    if (bytes < OLD_LARGE_BYTES)
        memory = is_pointer_free ? GC_malloc_atomic(bytes) : GC_malloc(bytes);
    else if (is_pointer_free)
        memory = GC_malloc_atomic_ignore_off_page(bytes);
    else
        memory = GC_malloc_ignore_off_page(bytes);
    old_end_allocation();
    if (memory == NULL)
        return NULL;
    bool takes_pages = bytes > OLD_PAGE_BYTES / 2;
    ml_old_growth += takes_pages ? old_whole_pages(bytes) : bytes;
    if (takes_pages && is_pointer_free) {
        ml_lock_shared();
        ml_words_push(&old_heap.flat_objects, (value)memory);
        ml_unlock_shared();
    }
    return memory;
}

void *ml_old_allocate(size_t bytes, bool is_pointer_free) {
    void *memory = ml_old_try_allocate(bytes, is_pointer_free);
    if (memory == NULL)
        ml_out_of_memory();
    return memory;
}

void *ml_old_refill(size_t granules, bool is_pointer_free) {
    void **list = &ml_free_lists[is_pointer_free][granules];
    /* Where interior pointers are on, Boehm GC leaves the last word of each object unscanned. */
    size_t bytes = (granules + (GC_get_all_interior_pointers() != 0)) * OLD_GRANULE_BYTES;
    old_begin_allocation(OLD_PAGE_BYTES);
    GC_generic_malloc_many(bytes, is_pointer_free ? GC_I_PTRFREE : GC_I_NORMAL, list);
    old_end_allocation();
    return *list;
}

/* Collection. */

void ml_await_deaths(void) {
    old_heap.awaits_deaths = true;
}

bool ml_old_is_due(size_t young_bytes) {
    if (old_heap.awaits_deaths)
        old_heap.young_bytes += young_bytes;
    return ml_old_growth > old_heap.allowed_growth ||
           old_heap.young_bytes / OLD_YOUNG_DISCOUNT > old_heap.allowed_growth;
}

/* Forgets the flat objects that were just freed, and gives the bytes of the others. */
static size_t old_flat_bytes(void) {
    ml_words *objects = &old_heap.flat_objects;
    size_t kept = 0, bytes = 0;
    for (size_t i = 0; i < objects->count; i++) {
        void *object = (void *)objects->words[i];
        if (GC_base(object) == object && GC_is_marked(object)) {
            objects->words[kept++] = (value)object;
            bytes += old_whole_pages(GC_size(object));
        }
    }
    objects->count = kept;
    ml_words_trim(objects);
    return bytes;
}

/* A collection that came early was asked for, or was to find deaths, and forgets the ceiling. */
static void old_plan_next(size_t live, size_t weight) {
    size_t needed = live + weight + OLD_LEAST_GROWTH, held = 0;
    if (ml_old_growth > old_heap.allowed_growth)
        held = old_heap.ceiling - old_heap.ceiling / OLD_CEILING_DECAY;
    old_heap.ceiling = needed > held ? needed : held;
    old_heap.allowed_growth = old_heap.ceiling - live;
    ml_old_growth = old_heap.young_bytes = 0;
}

void ml_old_collect(void) {
    if (!old_heap.is_guest)
        GC_enable();
    /* No root is on the C stack alone. The frames of a 32-bit machine are full of old arguments. */
    void *bottom = ML_WORD_BITS == 32 ? ml_old_bound_stack((void *)ml_stack_pointer()) : NULL;
    ml_boehm_collect();
    if (ML_WORD_BITS == 32)
        ml_old_bound_stack(bottom);
    if (!old_heap.is_guest)
        GC_disable();
    size_t live = GC_get_heap_size() - GC_get_free_bytes(), flat = old_flat_bytes();
    size_t weight = (flat < live ? live - flat : 0) + flat / OLD_FLAT_DISCOUNT;
    if (!ML_IS_WASM && weight >= OLD_PARALLEL_BYTES && !old_heap.is_guest) {
        ml_prepare_boehm_for_forks();
        GC_start_mark_threads();
    }
    old_plan_next(live, weight);
}
