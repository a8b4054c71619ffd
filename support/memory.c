/* Allocation from Boehm GC. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for madvise */

#include "support/memory.h"

#include <gc.h>
#include <gc/gc_mark.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

#include "runtime/heap/boehm.h"
#include "support/diagnostic.h"

/* Most compilations fit in this much, and so never collect. Untouched pages cost nothing. */
enum { INITIAL_HEAP_BYTES = 96 << 20, LARGE_HEAP_BYTES = 400 << 20, HUGE_PAGE_BYTES = 2 << 20 };

/* The passes over a large program may allocate this much between two collections, and twice as
 * much within one of them, but not by growing the heap past that size. */
enum { PASS_BYTES = 136 << 20, LARGEST_ROOMY_HEAP = 520 << 20 };

/* Page faults would be a third of a compilation, so the heap asks for huge pages as it grows. The
 * advice also covers what lies between its parts, where it does no harm. */
static void advise_huge_pages(void) {
#ifdef MADV_HUGEPAGE
    char *start = GC_least_plausible_heap_addr, *end = GC_greatest_plausible_heap_addr;
    start -= (uintptr_t)start % HUGE_PAGE_BYTES;
    (void)madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
#endif
}

/* A large heap gives up some time for space: it is collected once it has grown by half. */
static void on_growth(GC_word heap_size) {
    advise_huge_pages();
    if (heap_size > LARGE_HEAP_BYTES)
        GC_set_free_space_divisor(4);
    if (heap_size > LARGEST_ROOMY_HEAP)
        GC_set_min_bytes_allocd(INITIAL_HEAP_BYTES / 2);
}

#ifdef __EMSCRIPTEN__
/* In WebAssembly the engine holds C's locals, out of the collector's sight. A program that is
 * linked with ASYNCIFY can unwind its stack into memory, have that scanned, and go on. */
static void push_locals(void) {
    emscripten_scan_registers(GC_push_all_eager);
}
#endif

void memory_start(void) {
    ml_boehm_start();
#ifdef __EMSCRIPTEN__
    GC_set_push_other_roots(push_locals);
#endif
    GC_set_min_bytes_allocd(INITIAL_HEAP_BYTES / 2);
    GC_set_free_space_divisor(2);
    GC_set_on_heap_resize(on_growth);
    GC_expand_hp(INITIAL_HEAP_BYTES);
}

void memory_between_passes(void) {
    if (GC_get_heap_size() <= LARGEST_ROOMY_HEAP)
        GC_set_min_bytes_allocd(2 * (size_t)PASS_BYTES);
    if (GC_get_bytes_since_gc() >= PASS_BYTES)
        ml_boehm_collect();
}

static void *checked(void *memory) {
    if (memory == NULL)
        diagnostic_out_of_memory();
    return memory;
}

void *memory_allocate(size_t size) {
    return checked(GC_malloc(size));
}

void *memory_allocate_bytes(size_t size) {
    return memset(checked(GC_malloc_atomic(size)), 0, size);
}

void *memory_copy(const void *original, size_t size) {
    void *copy = memory_allocate(size);
    return size == 0 ? copy : memcpy(copy, original, size);
}

char *memory_copy_string(const char *bytes, size_t length) {
    char *copy = memory_allocate_bytes(length + 1);
    return length == 0 ? copy : memcpy(copy, bytes, length);
}
