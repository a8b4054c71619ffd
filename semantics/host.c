/* Allocating, storing and raising for the primitives that the interpreter calls. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for sigaction */

#include "semantics/host.h"

#include <gc.h>
#include <gc/gc_mark.h>

#include "runtime/control/backtrace.h"
#include "runtime/heap/boehm.h"
#include "runtime/operations.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"
#include "runtime/threads/threads.h"
#include "support/diagnostic.h"
#include "support/memory.h"

enum { TAG_COUNT = 256 };

char **ml_argv;
volatile sig_atomic_t host_is_interrupted;

static struct {
    value exception;
    value service;
    volatile sig_atomic_t wants_service;
    size_t allocated_words;
    value empty_headers[TAG_COUNT + 1];
    VECTOR(value *) roots;
    GC_push_other_roots_proc push_earlier_roots;
} host;

static void push_roots(void) {
    if (host.push_earlier_roots != NULL)
        host.push_earlier_roots();
    EACH (value *, root, host.roots)
        GC_push_all_eager(root, root + 1);
}

void host_start(char **argv) {
    ml_argv = argv;
    ml_trace_prepare();
    host.service = ML_UNIT;
    host.allocated_words = 0;
    host.push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_roots);
}

value ml_raise(value exception) {
    host.exception = exception;
    return ML_RAISED;
}

value host_take_exception(void) {
    value exception = host.exception;
    host.exception = ML_UNIT;
    return exception;
}

value ml_try_alloc(size_t size, int tag) {
    if (size == 0) {
        host.empty_headers[tag] = ML_HEADER(0, tag);
        return (value)&host.empty_headers[tag + 1];
    }
    value *block = NULL;
    size_t bytes = (size + 1) * sizeof(value);
    if (size <= (tag == ML_ABSTRACT_TAG ? ML_MAX_ABSTRACT_SIZE : ML_MAX_SIZE))
        block = tag >= ML_ABSTRACT_TAG ? GC_malloc_atomic(bytes) : GC_malloc(bytes);
    if (block == NULL)
        return ml_raise(ML_EXCEPTION(Out_of_memory));
    host.allocated_words += size + 1;
    block[0] = ML_HEADER(size, tag);
    return (value)&block[1];
}

value ml_alloc(size_t size, int tag) {
    value block = ml_try_alloc(size, tag);
    if (block == ML_RAISED)
        diagnostic_fatal(EXIT_USAGE, "the interpreted program ran out of memory");
    return block;
}

value ml_alloc_fixed(size_t size, int tag) {
    value block = ml_alloc(size == 0 ? 1 : size, tag);
    ML_FIELD(block, -1) = ML_HEADER(size, tag);
    return block;
}

value ml_try_alloc_fixed(size_t size, int tag) {
    return size == 0 ? ml_alloc_fixed(size, tag) : ml_try_alloc(size, tag);
}

void ml_store(value *field, value content) {
    *field = content;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the prototype is shared with the runtime. */
void ml_stored_range(value *fields, size_t count) {
    (void)fields;
    (void)count;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the prototype is shared with the runtime. */
void ml_stored_over(value *field, value before, value content) {
    (void)field;
    (void)before;
    (void)content;
}

void ml_add_root(value *root) {
    PUSH(host.roots, root);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the prototype is shared with the runtime. */
void ml_remove_root(value *root) {
    EACH_REVERSED (value *, held, host.roots) {
        if (held == root) {
            host.roots.items[held_index] = LAST(host.roots);
            host.roots.count--;
            return;
        }
    }
}

void ml_store_weak(value ephemeron, size_t slot, value content) {
    ML_FIELD(ephemeron, slot) = content;
}

void ml_watch_young_deaths(void) {
}

void ml_set_service(value service) {
    host.service = service;
}

void ml_request_service(void) {
    host.wants_service = 1;
    host_is_interrupted = 1;
}

value host_take_service(void) {
    host_is_interrupted = 0;
    if (host.wants_service) {
        host.wants_service = 0;
        return host.service;
    }
    if (ml_current_thread != NULL)
        ml_thread_pause(NULL);
    return ML_UNIT;
}

double ml_allocated_words(void) {
    return (double)host.allocated_words;
}

void host_collect(void) {
    ml_boehm_collect();
    GC_invoke_finalizers();
}

/* Boxes. */

value host_constant(Constant constant) {
    switch (constant.kind) {
    case CONSTANT_INT: return ML_INT(constant.integer);
    case CONSTANT_FLOAT: return ml_box_float(constant.real);
    case CONSTANT_STRING:
        return ml_copy_bytes(constant.string->text, (size_t)constant.string->length);
    case CONSTANT_INT32: return ml_box_integer(&ml_int32_operations, constant.integer);
    case CONSTANT_INT64: return ml_box_integer(&ml_int64_operations, constant.integer);
    case CONSTANT_NATIVEINT: return ml_box_integer(&ml_nativeint_operations, constant.integer);
    case CONSTANT_EXCEPTION: return (value)&ml_exceptions[constant.integer][1];
    }
    UNREACHABLE();
}

/* For each primitive, a function that unboxes its arguments and boxes its result. */

#define UNBOX_VALUE(boxed) (boxed)
#define UNBOX_INT UNBOX_VALUE
#define UNBOX_BOOL UNBOX_VALUE
#define UNBOX_UNIT UNBOX_VALUE
#define UNBOX_FLOAT ML_FLOAT
#define UNBOX_INT64 ML_INT64
#define UNBOX_INT32 ML_INT64
#define UNBOX_NATIVE ML_INT64

#define BOX_VALUE(result) (result)
#define BOX_INT BOX_VALUE
#define BOX_BOOL BOX_VALUE
#define BOX_UNIT BOX_VALUE
#define BOX_FLOAT ml_box_float
#define BOX_INT64(result) ml_box_integer(&ml_int64_operations, result)
#define BOX_INT32(result) ml_box_integer(&ml_int32_operations, result)
#define BOX_NATIVE(result) ml_box_integer(&ml_nativeint_operations, result)

#define UNBOX_1(a) UNBOX_##a(args[0])
#define UNBOX_2(a, b) UNBOX_1(a), UNBOX_##b(args[1])
#define UNBOX_3(a, b, c) UNBOX_2(a, b), UNBOX_##c(args[2])
#define UNBOX_4(a, b, c, d) UNBOX_3(a, b, c), UNBOX_##d(args[3])
#define UNBOX_5(a, b, c, d, e) UNBOX_4(a, b, c, d), UNBOX_##e(args[4])
#define UNBOX_6(a, b, c, d, e, f) UNBOX_5(a, b, c, d, e), UNBOX_##f(args[5])
#define UNBOX(...) (ML_BY_ARITY(UNBOX_, __VA_ARGS__))
#define INVOKE(function, arguments) function arguments

static value unlocked(value channel, value result) {
    ml_channel_unlock(channel);
    return result;
}

/* Of the effects, only one concerns the caller. */
enum {
    PURE,
    READS = 0,
    GENERATES = 0,
    WRITES = 0,
    ALLOCATES = 0,
    RAISES = 0,
    BLOCKS = 0,
    SHARED = 0,
    LOCKS
};

#define CONTROL(name, arguments)
#define PRIM(name, arguments, result, effect)                           \
    static value call_##name(const value *args) {                       \
        if (effect)                                                     \
            ml_channel_lock(args[0]);                                   \
        value boxed = BOX_##result(INVOKE(ml_##name, UNBOX arguments)); \
        return (effect) ? unlocked(args[0], boxed) : boxed;             \
    }
#include "runtime/primitives.def"
#undef PRIM

PrimitiveCall host_primitive(Primitive op) {
    static const PrimitiveCall calls[PRIMITIVE_COUNT] = {
#define PRIM(name, arguments, result, effect) [PRIM_##name] = call_##name,
#include "runtime/primitives.def"
    };
    return calls[op];
}
