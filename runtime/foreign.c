/* Calls from OCaml to a user's C stubs, and from C back to OCaml. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime/trampoline.h"

/* Where ml_foreign_raise goes: the innermost running stub. */
static jmp_buf *stub_exit;

/* The call that a stop or a callback is about to make. Nothing moves until it has begun. */
static value (*next_stub)(const value *arguments);
static ml_words next_arguments;
static value next_closure;

static void set_next_arguments(int count, const value *arguments) {
    next_arguments.count = 0;
    for (int i = 0; i < count; i++)
        ml_words_push(&next_arguments, arguments[i]);
}

static ml_result run_next_stub(void) {
    jmp_buf exit_point, *outer_exit = stub_exit;
    ml_roots *outer_roots = ml_local_roots;
    if (setjmp(exit_point) != 0) {
        stub_exit = outer_exit;
        ml_local_roots = outer_roots;
        return ml_throw(ml_hp, ml_pending, NULL);
    }
    stub_exit = &exit_point;
    value result = next_stub(next_arguments.words);
    stub_exit = outer_exit;
    return ML_RESULT(result, ml_hp);
}

ml_result ml_call_stub(value *hp, value (*stub)(const value *arguments), int count,
                       const value *arguments) {
    next_stub = stub;
    set_next_arguments(count, arguments);
    ml_request.stub = run_next_stub;
    return ml_stop(hp, ML_REQUEST_STUB, ML_UNIT);
}

_Noreturn void ml_foreign_raise(value exception) {
    if (stub_exit == NULL) {
        value constructor = ML_TAG(exception) == ML_OBJECT_TAG ? exception : ML_FIELD(exception, 0);
        fprintf(stderr, "Fatal error: exception %s\n", (const char *)ML_FIELD(constructor, 0));
        exit(2);
    }
    ml_pending = exception;
    longjmp(*stub_exit, 1);
}

static ml_result start_callback(value *hp) {
    return ml_apply_to(hp, next_closure, (int)next_arguments.count, next_arguments.words);
}

value ml_callback(value closure, int count, const value *arguments) {
    int now = count < ML_MAX_ARITY ? count : ML_MAX_ARITY;
    ml_words later = {NULL, 0, 0};
    for (int i = now; i < count; i++)
        ml_words_push(&later, arguments[i]);
    ml_roots roots = {ml_local_roots, 1, count - now, {later.words}};
    ml_local_roots = &roots;
    next_closure = closure;
    set_next_arguments(now, arguments);
    value result = ml_run(start_callback);
    ml_local_roots = roots.next;
    if (result != ML_RAISED && now < count)
        result = ml_callback(result, count - now, later.words);
    free(later.words);
    return result;
}

void ml_foreign_collect(bool whole_heap) {
    ml_collect(NULL, whole_heap);
}
