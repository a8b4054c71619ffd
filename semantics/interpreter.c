/* A CEK machine: the control is Code, the environment is a Frame's slots, and the continuation is
 * a list of frames on the heap, cut into fibers by effect handlers.
 *
 * Closures copy what they capture, so an environment belongs to one call and waits in at most one
 * place. That is why one record serves as both environment and continuation frame. */
#include "semantics/interpreter.h"

#include <stdio.h>

#include "frontend/core/build.h"
#include "runtime/backtrace.h"
#include "runtime/setting.h"
#include "semantics/host.h"
#include "support/diagnostic.h"
#include "support/map.h"
#include "support/memory.h"

enum { EXIT_UNCAUGHT = 2, USUAL_MAX_STACK = 1 << 30, SPARE_SIZES = 64, MAX_SPARE_FRAMES = 256 };

typedef struct Frame {
    struct Frame *caller; /* NULL at the bottom of a fiber */
    const Code *waiting;  /* the code whose result this frame waits for */
    value closure;
    value slots[];
} Frame;

typedef struct Fiber {
    struct Fiber *parent; /* NULL for the first fiber, and for the outermost of a continuation */
    Frame *top;           /* while another fiber runs */
    size_t bytes;
    value handler[HANDLER_PARTS];
} Fiber;

/* The fields of a block of ML_CONTINUATION_TAG. It has no fibers once it has been resumed. */
typedef struct {
    Fiber *innermost, *outermost;
    size_t bytes;
} Continuation;

typedef struct {
    const Code *code; /* NULL once the program has ended */
    Frame *frame;
    Fiber *fiber;
    size_t bytes, max_bytes;   /* of the whole continuation */
    Frame *spare[SPARE_SIZES]; /* cleared frames by their number of slots, linked by `caller` */
    int spare_counts[SPARE_SIZES];
    const Map *splitters;
    int status;
} Machine;

/* Closures. */

/* A partial application has no routine. It holds a closure, and then the arguments so far. */
enum { PARTIAL_CLOSURE = 1, PARTIAL_ARGUMENTS = 2 };

static const Routine *routine_of(value closure) {
    return (const Routine *)ML_FIELD(closure, 0);
}

static value new_closure(const Routine *routine, int captured) {
    value closure = ml_alloc((size_t)captured + 1, ML_CLOSURE_TAG);
    ML_FIELD(closure, 0) = (value)routine;
    return closure;
}

/* Operands. */

static value compute(const Operand *operand, const Frame *frame);

static inline value evaluate(const Operand *operand, const Frame *frame) {
    if (operand->form == OPERAND_SLOT)
        return frame->slots[operand->index];
    if (operand->form == OPERAND_KNOWN)
        return operand->known;
    return compute(operand, frame);
}

static inline void evaluate_all(const OperandList *operands, const Frame *frame, value *results) {
    for (int i = operands->count - 1; i >= 0; i--)
        results[i] = evaluate(operands->items[i], frame);
}

static value call_primitive(const Operand *operand, const Frame *frame) {
    /* The arguments of an earlier primitive must not stay on the C stack, where they are roots. */
    value args[PRIMITIVE_MAX_ARITY] = {0};
    evaluate_all(&operand->parts, frame, args);
    return operand->call(args);
}

static value read_field(value block, int index, bool is_float) {
    return is_float ? host_float(ML_FLOAT_FIELD(block, index)) : ML_FIELD(block, index);
}

static value build_block(const Operand *operand, const Frame *frame) {
    value block = ml_alloc((size_t)operand->parts.count, operand->tag);
    EACH_REVERSED (const Operand *, part, operand->parts) {
        value field = evaluate(part, frame);
        ML_FIELD(block, part_index) =
            operand->tag == ML_FLOAT_ARRAY_TAG ? ML_FIELD(field, 0) : field;
    }
    return block;
}

static value compute(const Operand *operand, const Frame *frame) {
    value block, content;
    switch (operand->form) {
    case OPERAND_KNOWN: return operand->known;
    case OPERAND_SLOT: return frame->slots[operand->index];
    case OPERAND_CAPTURED: return ML_FIELD(frame->closure, operand->index);
    case OPERAND_CLOSURE:
        block = new_closure(operand->routine, operand->parts.count);
        evaluate_all(&operand->parts, frame, &ML_FIELD(block, 1));
        return block;
    case OPERAND_PRIMITIVE: return call_primitive(operand, frame);
    case OPERAND_BLOCK: return build_block(operand, frame);
    case OPERAND_FIELD:
        block = evaluate(operand->parts.items[0], frame);
        return read_field(block, operand->field.index, operand->field.kind == FIELD_FLOAT);
    case OPERAND_SET_FIELD:
        content = evaluate(operand->parts.items[1], frame);
        block = evaluate(operand->parts.items[0], frame);
        ML_FIELD(block, operand->field.index) =
            operand->field.kind == FIELD_FLOAT ? ML_FIELD(content, 0) : content;
        return ML_UNIT;
    case OPERAND_ELEMENT:
        block = evaluate(operand->parts.items[0], frame);
        return read_field(block, operand->index, ML_TAG(block) == ML_FLOAT_ARRAY_TAG);
    case OPERAND_HAS_TAG:
        block = evaluate(operand->parts.items[0], frame);
        return ML_BOOL(!ML_IS_INT(block) && ML_TAG(block) == operand->tag);
    }
    UNREACHABLE();
}

/* Frames. */

static size_t frame_bytes(value closure) {
    return sizeof(Frame) + sizeof(value) * (size_t)routine_of(closure)->slot_count;
}

static Frame *new_frame(Machine *machine, value closure) {
    int size = routine_of(closure)->slot_count;
    Frame *frame = size < SPARE_SIZES ? machine->spare[size] : NULL;
    if (frame != NULL) {
        machine->spare[size] = frame->caller;
        machine->spare_counts[size]--;
    } else {
        frame = memory_allocate(frame_bytes(closure));
    }
    frame->closure = closure;
    return frame;
}

static inline void push_frame(Machine *machine, Frame *frame) {
    size_t bytes = frame_bytes(frame->closure);
    machine->bytes += bytes;
    machine->fiber->bytes += bytes;
    frame->caller = machine->frame;
    machine->frame = frame;
    machine->code = routine_of(frame->closure)->entry;
}

/* Nothing else refers to a frame that is popped, so a later call can have it. */
static inline void pop_frame(Machine *machine) {
    Frame *frame = machine->frame;
    int size = routine_of(frame->closure)->slot_count;
    size_t bytes = frame_bytes(frame->closure);
    machine->bytes -= bytes;
    machine->fiber->bytes -= bytes;
    machine->frame = frame->caller;
    if (size < SPARE_SIZES && machine->spare_counts[size] < MAX_SPARE_FRAMES) {
        memset(frame, 0, bytes);
        frame->caller = machine->spare[size];
        machine->spare[size] = frame;
        machine->spare_counts[size]++;
    }
}

/* Makes the continuation that of `code`, whose operands have been evaluated. */
static void await(Machine *machine, const Code *code) {
    if (code->slot == SLOT_RESULT)
        pop_frame(machine);
    else
        machine->frame->waiting = code;
}

/* Takes the running fiber off the continuation, and runs one of its handler's closures outside. */
static Frame *leave_fiber(Machine *machine, HandlerPart part, value argument) {
    Fiber *fiber = machine->fiber;
    fiber->top = machine->frame;
    machine->bytes -= fiber->bytes;
    machine->fiber = fiber->parent;
    machine->frame = fiber->parent->top;
    machine->fiber->top = NULL;
    fiber->parent = NULL;
    Frame *frame = new_frame(machine, fiber->handler[part]);
    frame->slots[0] = argument;
    push_frame(machine, frame);
    return frame;
}

/* Giving a value or an exception to the continuation. */

static void give(Machine *machine, value result) {
    Frame *frame = machine->frame;
    if (frame != NULL) {
        frame->slots[frame->waiting->slot] = result;
        machine->code = frame->waiting->next;
    } else if (machine->fiber->parent != NULL) {
        leave_fiber(machine, ON_VALUE, result);
    } else {
        machine->code = NULL;
    }
}

static void end_uncaught(Machine *machine, value exception) {
    value constructor = ML_TAG(exception) == ML_OBJECT_TAG ? exception : ML_FIELD(exception, 0);
    (void)fprintf(stderr, "Fatal error: exception %s\n", ML_BYTES(ML_FIELD(constructor, 0)));
    machine->code = NULL;
    machine->status = EXIT_UNCAUGHT;
}

static void trace_top_frame(const Machine *machine) {
    if (machine->frame != NULL)
        ml_trace_add(machine->frame->waiting->place);
}

/* Pops frames as far as a handler, and adds those that it uncovers to the backtrace. */
static void unwind(Machine *machine, value exception) {
    while (machine->frame != NULL && machine->frame->waiting->handler == NULL) {
        pop_frame(machine);
        trace_top_frame(machine);
    }
    if (machine->frame != NULL) {
        machine->code = machine->frame->waiting->handler;
        machine->frame->slots[machine->code->slot] = exception;
    } else if (machine->fiber->parent != NULL) {
        leave_fiber(machine, ON_EXCEPTION, exception);
    } else {
        end_uncaught(machine, exception);
    }
}

/* Goes on with the backtrace that there is. */
static void pass_on(Machine *machine, value exception) {
    trace_top_frame(machine);
    unwind(machine, exception);
}

static void fail(Machine *machine, value exception) {
    ml_trace_start(NULL);
    pass_on(machine, exception);
}

/* A re-raise with no place is that of a handler with no case for the exception. */
static void reraise(Machine *machine, value exception) {
    if (machine->frame->waiting->place != NULL)
        ml_trace_again(machine->frame->waiting->place);
    unwind(machine, exception);
}

/* Calls. */

static void enter(Machine *machine, Frame *frame) {
    if (machine->bytes > machine->max_bytes)
        fail(machine, ML_EXCEPTION(Stack_overflow));
    else
        push_frame(machine, frame);
}

/* `fun f a1 ... aCOUNT -> (f a1 ... aARITY) ... aCOUNT`, for a call with too many arguments. */
static value splitter(Machine *machine, int arity, int count) {
    const Map *by_count = map_get(machine->splitters, arity);
    void *known = map_get(by_count, count);
    if (known != NULL)
        return (value)known;
    CoreVarList params = CORE_VARS(core_temporary("callee"));
    CoreList first = {0};
    CoreList rest = {0};
    for (int i = 0; i < count; i++) {
        PUSH(params, core_temporary("argument"));
        PUSH(*(i < arity ? &first : &rest), core_variable(LAST(params)));
    }
    Span nowhere = {0};
    Core *body =
        core_apply(nowhere, core_apply(nowhere, core_variable(params.items[0]), first), rest);
    value closure = new_closure(code_of_function(core_function(nowhere, NULL, params, body)), 0);
    by_count = map_put(by_count, count, (void *)closure);
    machine->splitters = map_put(machine->splitters, arity, (void *)by_count);
    return closure;
}

/* Applies the closure in a partial application to all the arguments in it. */
static void apply_gathered(Machine *machine, value partial) {
    value closure = ML_FIELD(partial, PARTIAL_CLOSURE);
    int arity = routine_of(closure)->arity;
    int count = (int)ML_SIZE(partial) - PARTIAL_ARGUMENTS;
    if (count < arity) {
        give(machine, partial);
        return;
    }
    int first = count == arity ? PARTIAL_ARGUMENTS : PARTIAL_CLOSURE;
    Frame *frame = new_frame(machine, count == arity ? closure : splitter(machine, arity, count));
    memcpy(frame->slots, &ML_FIELD(partial, first), (ML_SIZE(partial) - first) * sizeof(value));
    enter(machine, frame);
}

static void apply(Machine *machine, const Code *code) {
    value callee = evaluate(code->operand, machine->frame);
    const Routine *routine = routine_of(callee);
    if (routine != NULL && routine->arity == code->args.count) {
        Frame *frame = new_frame(machine, callee);
        evaluate_all(&code->args, machine->frame, frame->slots);
        await(machine, code);
        enter(machine, frame);
        return;
    }
    size_t held = routine == NULL ? ML_SIZE(callee) - 1 : 1;
    value partial = new_closure(NULL, (int)held + code->args.count);
    memcpy(&ML_FIELD(partial, PARTIAL_CLOSURE),
           routine == NULL ? &ML_FIELD(callee, PARTIAL_CLOSURE) : &callee, held * sizeof(value));
    evaluate_all(&code->args, machine->frame, &ML_FIELD(partial, held + 1));
    await(machine, code);
    apply_gathered(machine, partial);
}

/* Calls the closure for finalisers and signals, and then goes on with the interrupted code. */
static void serve(Machine *machine) {
    value service = host_take_service();
    if (service == ML_UNIT)
        return;
    const Code *interrupted = machine->code;
    /* The service gives unit, which the slot that the call names must not keep. */
    Operand *first = MAKE(Operand, .form = OPERAND_KNOWN, .known = machine->frame->slots[0]);
    Code *restore = MAKE(Code, .kind = CODE_EVALUATE, .operand = first, .next = (Code *)interrupted,
                         .handler = interrupted->handler);
    Operand *callee = MAKE(Operand, .form = OPERAND_KNOWN, .known = service);
    Code *call = MAKE(Code, .kind = CODE_APPLY, .operand = callee, .next = restore,
                      .used_slots = routine_of(machine->frame->closure)->slot_count,
                      .handler = interrupted->handler);
    PUSH(call->args, MAKE(Operand, .form = OPERAND_KNOWN, .known = ML_UNIT));
    apply(machine, call);
}

/* A slot keeps its last value until it is used again, and that must not keep the value alive. */
static void clear_spent_slots(Frame *frame) {
    for (; frame != NULL; frame = frame->caller) {
        frame->slots[frame->waiting->slot] = ML_UNIT;
        for (int i = frame->waiting->used_slots; i < routine_of(frame->closure)->slot_count; i++)
            frame->slots[i] = ML_UNIT;
    }
}

static void collect(const Machine *machine) {
    clear_spent_slots(machine->frame);
    for (const Fiber *outer = machine->fiber->parent; outer != NULL; outer = outer->parent)
        clear_spent_slots(outer->top);
    host_collect();
}

/* Effects. */

static void switch_to(Machine *machine, Continuation fibers) {
    machine->fiber->top = machine->frame;
    fibers.outermost->parent = machine->fiber;
    machine->bytes += fibers.bytes;
    machine->fiber = fibers.innermost;
    machine->frame = fibers.innermost->top;
    fibers.innermost->top = NULL;
}

static void handle(Machine *machine, const Code *code) {
    Fiber *fiber = MAKE(Fiber, .bytes = sizeof(Fiber));
    evaluate_all(&code->args, machine->frame, fiber->handler);
    await(machine, code);
    switch_to(machine, (Continuation){fiber, fiber, fiber->bytes});
    Frame *frame = new_frame(machine, fiber->handler[ON_START]);
    fiber->handler[ON_START] = ML_UNIT;
    enter(machine, frame);
}

static value new_continuation(Continuation fibers) {
    value block = ml_alloc(sizeof fibers / sizeof(value), ML_CONTINUATION_TAG);
    *(Continuation *)block = fibers;
    return block;
}

/* Offers the effect to the running fiber's handler. Any fibers in `inner` have declined it. */
static void perform(Machine *machine, value effect, Continuation inner) {
    Fiber *fiber = machine->fiber;
    if (fiber->parent == NULL) {
        value exception = ml_alloc(2, 0);
        ML_FIELD(exception, 0) = ML_EXCEPTION(Unhandled);
        ML_FIELD(exception, 1) = effect;
        if (inner.innermost != NULL)
            switch_to(machine, inner);
        fail(machine, exception);
        return;
    }
    Continuation captured = {fiber, fiber, fiber->bytes + inner.bytes};
    if (inner.innermost != NULL) {
        inner.outermost->parent = fiber;
        captured.innermost = inner.innermost;
    }
    leave_fiber(machine, ON_EFFECT, effect)->slots[1] = new_continuation(captured);
}

static Frame *copy_frames(const Frame *frame) {
    Frame *first = NULL;
    for (Frame **link = &first; frame != NULL; frame = frame->caller) {
        *link = memory_copy(frame, frame_bytes(frame->closure));
        link = &(*link)->caller;
    }
    return first;
}

static value clone_continuation(Continuation original) {
    Continuation copy = {.bytes = original.bytes};
    Fiber **link = &copy.innermost;
    for (const Fiber *fiber = original.innermost; fiber != NULL; fiber = fiber->parent) {
        copy.outermost = *link = memory_copy(fiber, sizeof *fiber);
        copy.outermost->top = copy_frames(fiber->top);
        link = &copy.outermost->parent;
    }
    return new_continuation(copy);
}

static void retrace(const Fiber *fiber, intptr_t wanted) {
    ml_trace_start(NULL);
    for (; fiber != NULL; fiber = fiber->parent) {
        for (const Frame *frame = fiber->top; frame != NULL && wanted > 0; frame = frame->caller) {
            ml_trace_add(frame->waiting->place);
            wanted -= frame->waiting->place != NULL;
        }
    }
}

/* Gives false, having raised, if the continuation has been resumed. */
static bool look_into(Machine *machine, value continuation, Continuation *fibers) {
    *fibers = *(Continuation *)continuation;
    if (fibers->innermost == NULL)
        fail(machine, ML_EXCEPTION(Continuation_already_resumed));
    return fibers->innermost != NULL;
}

static bool use_up(Machine *machine, value continuation, Continuation *fibers) {
    bool is_usable = look_into(machine, continuation, fibers);
    *(Continuation *)continuation = (Continuation){0};
    return is_usable;
}

static void resume(Machine *machine, value continuation, void (*deliver)(Machine *, value),
                   value argument) {
    Continuation fibers;
    if (use_up(machine, continuation, &fibers)) {
        switch_to(machine, fibers);
        deliver(machine, argument);
    }
}

static void control(Machine *machine, const Code *code) {
    value args[PRIMITIVE_MAX_ARITY] = {0};
    Continuation fibers;
    evaluate_all(&code->args, machine->frame, args);
    if (code->control == CONTROL_raise || code->control == CONTROL_reraise)
        machine->frame->waiting = code;
    else
        await(machine, code);
    switch (code->control) {
    case CONTROL_raise: fail(machine, args[0]); break;
    case CONTROL_reraise: reraise(machine, args[0]); break;
    case CONTROL_perform: perform(machine, args[0], (Continuation){0}); break;
    case CONTROL_continue: resume(machine, args[0], give, args[1]); break;
    case CONTROL_discontinue: resume(machine, args[0], fail, args[1]); break;
    case CONTROL_rediscontinue: resume(machine, args[0], pass_on, args[1]); break;
    case CONTROL_callstack:
        machine->fiber->top = machine->frame;
        retrace(machine->fiber, ML_UNTAG(args[0]));
        machine->fiber->top = NULL;
        give(machine, ML_UNIT);
        break;
    case CONTROL_retrace:
        if (look_into(machine, args[0], &fibers)) {
            retrace(fibers.innermost, ML_UNTAG(args[1]));
            give(machine, ML_UNIT);
        }
        break;
    case CONTROL_reperform:
        if (use_up(machine, args[0], &fibers))
            perform(machine, args[1], fibers);
        break;
    case CONTROL_clone:
        if (look_into(machine, args[0], &fibers))
            give(machine, clone_continuation(fibers));
        break;
    case CONTROL_collect:
        if (args[0] == ML_TRUE)
            collect(machine);
        give(machine, ML_UNIT);
        break;
    }
}

/* The machine. */

static void finish_evaluation(Machine *machine, const Code *code, value result) {
    if (result == ML_RAISED) {
        machine->frame->waiting = code;
        fail(machine, host_take_exception());
    } else {
        await(machine, code);
        give(machine, result);
    }
}

static inline void step(Machine *machine) {
    const Code *code = machine->code;
    Frame *frame = machine->frame;
    value result;
    switch (code->kind) {
    case CODE_LABEL: machine->code = code->next; break;
    case CODE_EVALUATE:
        result = evaluate(code->operand, frame);
        if (result == ML_RAISED || code->slot == SLOT_RESULT) {
            finish_evaluation(machine, code, result);
        } else {
            frame->slots[code->slot] = result;
            machine->code = code->next;
        }
        break;
    case CODE_DEFINE:
        code->global->known = evaluate(code->operand, frame);
        machine->code = code->next;
        break;
    case CODE_RECAPTURE:
        evaluate_all(&code->operand->parts, frame, &ML_FIELD(frame->slots[code->slot], 1));
        machine->code = code->next;
        break;
    case CODE_BRANCH:
        machine->code = evaluate(code->operand, frame) != ML_FALSE ? code->next : code->otherwise;
        break;
    case CODE_APPLY: apply(machine, code); break;
    case CODE_HANDLE: handle(machine, code); break;
    case CODE_CONTROL: control(machine, code); break;
    }
}

int interpreter_run(const Core *program, char **argv) {
    host_start(argv);
    Machine machine = {.fiber = NEW(Fiber),
                       .max_bytes = ml_size_setting("MLCC_MAX_STACK", USUAL_MAX_STACK)};
    push_frame(&machine, new_frame(&machine, new_closure(code_of_program(program), 0)));
    while (machine.code != NULL) {
        if (host_wants_service)
            serve(&machine);
        else
            step(&machine);
    }
    return machine.status;
}
