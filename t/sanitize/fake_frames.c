/* Shows Boehm GC the compiler's locals that AddressSanitizer has moved off the C stack.
 *
 * To catch a use after return, it keeps a local whose address is taken in a "fake frame". The real
 * frame points to that, so a scan of the real stack finds them all. Compiled programs need none of
 * this, since they register their roots. */
#include <gc.h>
#include <gc/gc_mark.h>
#include <sanitizer/asan_interface.h>

static GC_push_other_roots_proc push_earlier_roots;

static void push_fake_frames(void) {
    if (push_earlier_roots != NULL)
        push_earlier_roots();
    struct GC_stack_base stack;
    GC_get_my_stackbottom(&stack);
    void *fake_stack = __asan_get_current_fake_stack(), *start, *end;
    for (void **word = __builtin_frame_address(0); word < (void **)stack.mem_base; word++)
        if (__asan_addr_is_in_fake_stack(fake_stack, *word, &start, &end) != NULL)
            GC_push_all_eager(start, end);
}

__attribute__((constructor)) static void watch_fake_frames(void) {
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_fake_frames);
}
