/* Calls from OCaml to a user's C stubs, and from C back to OCaml. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime/control/trampoline.h"

caml_domain_state ml_domain_state;
caml_domain_state *Caml_state = &ml_domain_state;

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

value ml_foreign_take_exception(void) {
    value exception = ml_pending;
    ml_pending = ML_UNIT;
    return exception;
}

/* Moves the roots of the running stubs to the front of the collector's list. Gives the last. */
static ml_roots *show_roots(void) {
    ml_roots *last = ml_domain_state.local_roots;
    if (last == NULL)
        return NULL;
    while (last->next != NULL)
        last = last->next;
    last->next = ml_local_roots;
    ml_local_roots = ml_domain_state.local_roots;
    ml_domain_state.local_roots = NULL;
    return last;
}

static void take_roots_back(ml_roots *last) {
    if (last == NULL)
        return;
    ml_domain_state.local_roots = ml_local_roots;
    ml_local_roots = last->next;
    last->next = NULL;
}

static value run_from_stub(ml_result (*start)(value *hp)) {
    ml_roots *last = show_roots();
    value result = ml_run(start);
    take_roots_back(last);
    return result;
}

value ml_foreign_serve(void) {
    if (!ml_service_requested)
        return ML_UNIT;
    return run_from_stub(ml_run_service) == ML_RAISED ? ML_RAISED : ML_UNIT;
}

/* A system call that fails for a signal raises, and the handler must run inside the same `try`. Its
 * exception replaces the stub's. */
static ml_result throw_from_stub(void) {
    value exception = ml_foreign_take_exception();
    ml_roots roots = {ml_local_roots, 1, 1, {&exception}};
    ml_local_roots = &roots;
    if (ml_foreign_serve() == ML_RAISED)
        exception = ml_foreign_take_exception();
    ml_local_roots = roots.next;
    return ml_throw(ml_hp, exception, NULL);
}

static ml_result run_next_stub(void) {
    jmp_buf exit_point, *outer_exit = stub_exit;
    ml_roots *outer_roots = ml_local_roots, *outer_stub_roots = ml_domain_state.local_roots;
    if (setjmp(exit_point) != 0) {
        stub_exit = outer_exit;
        ml_local_roots = outer_roots;
        ml_domain_state.local_roots = outer_stub_roots;
        return throw_from_stub();
    }
    stub_exit = &exit_point;
    value result = next_stub(next_arguments.words);
    stub_exit = outer_exit;
    ml_domain_state.local_roots = outer_stub_roots;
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
    value closure = next_closure;
    next_closure = ML_UNIT;
    return ml_apply_to(hp, closure, (int)next_arguments.count, next_arguments.words);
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
    value result = run_from_stub(start_callback);
    ml_local_roots = roots.next;
    if (result != ML_RAISED && now < count)
        result = ml_callback(result, count - now, later.words);
    free(later.words);
    return result;
}

void ml_foreign_collect(bool whole_heap) {
    ml_roots *last = show_roots();
    ml_collect(whole_heap);
    take_roots_back(last);
}

ml_stub_state ml_foreign_state(void) {
    return (ml_stub_state){stub_exit, ml_domain_state.local_roots};
}

void ml_foreign_restore(ml_stub_state state) {
    stub_exit = state.exit;
    ml_domain_state.local_roots = state.roots;
}
