/* A program that uses Boehm GC for itself, with interior pointers, and embeds guest.ml. */
#include <caml/callback.h>
#include <gc.h>
#include <stdio.h>
#include <string.h>

enum { ROUNDS = 200, ITEMS = 40000, GARBAGE_BYTES = 1 << 20, NOTE_BYTES = 200, NOTE_OFFSET = 100 };

static char *volatile note;

static void make_note(void) {
    char *object = GC_MALLOC_ATOMIC(NOTE_BYTES);
    note = memcpy(object + NOTE_OFFSET, "mine", sizeof "mine");
}

int main(int argc, char **argv) {
    (void)argc;
    GC_INIT();
    make_note();
    caml_startup(argv);
    for (long round = 1; round <= ROUNDS; round++) {
        value sum = caml_callback(*caml_named_value("step"), Val_long(round));
        if (Long_val(sum) != ITEMS * (2 * round - 1))
            printf("round %ld lost an array\n", round);
        GC_word collections = GC_get_gc_no();
        GC_gcollect();
        if (GC_get_gc_no() == collections)
            printf("round %ld could not collect\n", round);
        memset(GC_MALLOC_ATOMIC(GARBAGE_BYTES), 'x', GARBAGE_BYTES);
        for (int i = 0; i < 100; i++)
            memset(GC_MALLOC_ATOMIC(NOTE_BYTES), 'x', NOTE_BYTES);
    }
    printf("%s", note);
    return 0;
}
