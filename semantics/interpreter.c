/* A CEK machine: the control is Code, the environment is a HeapFrame's slots, and the continuation
 * is a list of frames on the heap, cut into fibers by effect handlers.
 *
 * Closures copy what they capture, so an environment belongs to one call and waits in at most one
 * place. That is why one record serves as both environment and continuation frame. */
#include "semantics/interpreter.h"

#include <stdio.h>

#include "frontend/core/build.h"
#include "runtime/control/backtrace.h"
#include "runtime/primitives/common.h"
#include "runtime/setting.h"
#include "semantics/host.h"
#include "support/diagnostic.h"
#include "support/map.h"
#include "support/memory.h"

enum { EXIT_UNCAUGHT = 2, SPARE_SIZES = 64, MAX_SPARE_FRAMES = 256 };

typedef struct HeapFrame {
    struct HeapFrame *caller; /* NULL at the bottom of a fiber */
    const Code *waiting;      /* the code whose result this frame waits for */
    value closure;
    value slots[];
} HeapFrame;

typedef struct Fiber {
    struct Fiber *parent; /* NULL for the first fiber, and for the outermost of a continuation */
    HeapFrame *top;       /* while another fiber runs */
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
    HeapFrame *frame;
    Fiber *fiber;
    size_t bytes, max_bytes;       /* of the whole continuation */
    HeapFrame *spare[SPARE_SIZES]; /* cleared frames by their number of slots, linked by `caller` */
    int spare_counts[SPARE_SIZES];
    const Map *splitters;
    Ending ending;
} Interpreter;

/* Closures. */

/* A partial application has no procedure. It holds a closure, and then the arguments so far. */
enum { PARTIAL_CLOSURE = 1, PARTIAL_ARGUMENTS = 2 };

static const Procedure *procedure_of(value closure) {
    return (const Procedure *)ML_FIELD(closure, 0);
}

static value new_closure(const Procedure *procedure, int captured) {
    value closure = ml_alloc((size_t)captured + 1, ML_CLOSURE_TAG);
    ML_FIELD(closure, 0) = (value)procedure;
    return closure;
}

/* Operands. */

static value compute(const Operand *operand, const HeapFrame *frame);

static inline value evaluate(const Operand *operand, const HeapFrame *frame) {
    if (operand->form == OPERAND_SLOT)
        return frame->slots[operand->index];
    if (operand->form == OPERAND_KNOWN)
        return operand->known;
    return compute(operand, frame);
}

static inline void evaluate_all(const OperandList *operands, const HeapFrame *frame,
                                value *results) {
    for (int i = operands->count - 1; i >= 0; i--)
        results[i] = evaluate(operands->items[i], frame);
}

static value call_primitive(const Operand *operand, const HeapFrame *frame) {
    /* The arguments of an earlier primitive must not stay on the C stack, where they are roots. */
    value args[PRIMITIVE_MAX_ARITY] = {0};
    evaluate_all(&operand->parts, frame, args);
    return operand->call(args);
}

static value read_field(value block, int index, bool is_float) {
    return is_float ? ml_box_float(ML_FLOAT_FIELD(block, index)) : ML_FIELD(block, index);
}

static void write_field(value block, int index, bool is_float, value content) {
    if (is_float)
        ML_SET_FLOAT_FIELD(block, index, ML_FLOAT(content));
    else
        ML_FIELD(block, index) = content;
}

static value build_block(const Operand *operand, const HeapFrame *frame) {
    int tag = operand->tag;
    value block = ml_alloc((size_t)operand->parts.count * ML_ITEM_WORDS(tag), tag);
    EACH_REVERSED (const Operand *, part, operand->parts)
        write_field(block, part_index, tag == ML_FLOAT_ARRAY_TAG, evaluate(part, frame));
    return block;
}

static value compute(const Operand *operand, const HeapFrame *frame) {
    value block, content;
    switch (operand->form) {
    case OPERAND_KNOWN: return operand->known;
    case OPERAND_SLOT: return frame->slots[operand->index];
    case OPERAND_CAPTURED: return ML_FIELD(frame->closure, operand->index);
    case OPERAND_CLOSURE:
        block = new_closure(operand->procedure, operand->parts.count);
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
        write_field(block, operand->field.index, operand->field.kind == FIELD_FLOAT, content);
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
    return sizeof(HeapFrame) + sizeof(value) * (size_t)procedure_of(closure)->slot_count;
}

static HeapFrame *new_frame(Interpreter *interpreter, value closure) {
    int size = procedure_of(closure)->slot_count;
    HeapFrame *frame = size < SPARE_SIZES ? interpreter->spare[size] : NULL;
    if (frame != NULL) {
        interpreter->spare[size] = frame->caller;
        interpreter->spare_counts[size]--;
    } else {
        frame = memory_allocate(frame_bytes(closure));
    }
    frame->closure = closure;
    return frame;
}

static inline void push_frame(Interpreter *interpreter, HeapFrame *frame) {
    size_t bytes = frame_bytes(frame->closure);
    interpreter->bytes += bytes;
    interpreter->fiber->bytes += bytes;
    frame->caller = interpreter->frame;
    interpreter->frame = frame;
    interpreter->code = procedure_of(frame->closure)->entry;
}

/* Nothing else refers to a frame that is popped, so a later call can have it. */
static inline void pop_frame(Interpreter *interpreter) {
    HeapFrame *frame = interpreter->frame;
    int size = procedure_of(frame->closure)->slot_count;
    size_t bytes = frame_bytes(frame->closure);
    interpreter->bytes -= bytes;
    interpreter->fiber->bytes -= bytes;
    interpreter->frame = frame->caller;
    if (size < SPARE_SIZES && interpreter->spare_counts[size] < MAX_SPARE_FRAMES) {
        memset(frame, 0, bytes);
        frame->caller = interpreter->spare[size];
        interpreter->spare[size] = frame;
        interpreter->spare_counts[size]++;
    }
}

/* Makes the continuation that of `code`, whose operands have been evaluated. */
static void await(Interpreter *interpreter, const Code *code) {
    if (code->slot == SLOT_RESULT)
        pop_frame(interpreter);
    else
        interpreter->frame->waiting = code;
}

/* Takes the running fiber off the continuation, and runs one of its handler's closures outside. */
static HeapFrame *leave_fiber(Interpreter *interpreter, HandlerPart part, value argument) {
    Fiber *fiber = interpreter->fiber;
    fiber->top = interpreter->frame;
    interpreter->bytes -= fiber->bytes;
    interpreter->fiber = fiber->parent;
    interpreter->frame = fiber->parent->top;
    interpreter->fiber->top = NULL;
    fiber->parent = NULL;
    HeapFrame *frame = new_frame(interpreter, fiber->handler[part]);
    frame->slots[0] = argument;
    push_frame(interpreter, frame);
    return frame;
}

/* Giving a value or an exception to the continuation. */

static void give(Interpreter *interpreter, value result) {
    HeapFrame *frame = interpreter->frame;
    if (frame != NULL) {
        frame->slots[frame->waiting->slot] = result;
        interpreter->code = frame->waiting->next;
    } else if (interpreter->fiber->parent != NULL) {
        leave_fiber(interpreter, ON_VALUE, result);
    } else {
        interpreter->code = NULL;
        interpreter->ending = (Ending){result, .is_exception = false};
    }
}

static void trace_top_frame(const Interpreter *interpreter) {
    if (interpreter->frame != NULL)
        ml_trace_add(interpreter->frame->waiting->place);
}

/* Pops frames as far as a handler, and adds those that it uncovers to the backtrace. */
static void unwind(Interpreter *interpreter, value exception) {
    while (interpreter->frame != NULL && interpreter->frame->waiting->handler == NULL) {
        pop_frame(interpreter);
        trace_top_frame(interpreter);
    }
    if (interpreter->frame != NULL) {
        interpreter->code = interpreter->frame->waiting->handler;
        interpreter->frame->slots[interpreter->code->slot] = exception;
    } else if (interpreter->fiber->parent != NULL) {
        leave_fiber(interpreter, ON_EXCEPTION, exception);
    } else {
        interpreter->code = NULL;
        interpreter->ending = (Ending){exception, .is_exception = true};
    }
}

/* Goes on with the backtrace that there is. */
static void pass_on(Interpreter *interpreter, value exception) {
    trace_top_frame(interpreter);
    unwind(interpreter, exception);
}

static void fail(Interpreter *interpreter, value exception) {
    ml_trace_start(NULL);
    pass_on(interpreter, exception);
}

/* A re-raise with no place is that of a handler with no case for the exception. */
static void reraise(Interpreter *interpreter, value exception) {
    if (interpreter->frame->waiting->place != NULL)
        ml_trace_again(interpreter->frame->waiting->place);
    unwind(interpreter, exception);
}

/* Calls. */

static void enter(Interpreter *interpreter, HeapFrame *frame) {
    if (interpreter->bytes > interpreter->max_bytes)
        fail(interpreter, ML_EXCEPTION(Stack_overflow));
    else
        push_frame(interpreter, frame);
}

/* `fun f a1 ... aCOUNT -> (f a1 ... aARITY) ... aCOUNT`, for a call with too many arguments. */
static value splitter(Interpreter *interpreter, int arity, int count) {
    const Map *by_count = map_get(interpreter->splitters, arity);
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
    interpreter->splitters = map_put(interpreter->splitters, arity, (void *)by_count);
    return closure;
}

/* Applies the closure in a partial application to all the arguments in it. */
static void apply_gathered(Interpreter *interpreter, value partial) {
    value closure = ML_FIELD(partial, PARTIAL_CLOSURE);
    int arity = procedure_of(closure)->arity;
    int count = (int)ML_SIZE(partial) - PARTIAL_ARGUMENTS;
    if (count < arity) {
        give(interpreter, partial);
        return;
    }
    int first = count == arity ? PARTIAL_ARGUMENTS : PARTIAL_CLOSURE;
    HeapFrame *frame =
        new_frame(interpreter, count == arity ? closure : splitter(interpreter, arity, count));
    memcpy(frame->slots, &ML_FIELD(partial, first), (ML_SIZE(partial) - first) * sizeof(value));
    enter(interpreter, frame);
}

static void apply(Interpreter *interpreter, const Code *code) {
    value callee = evaluate(code->operand, interpreter->frame);
    const Procedure *procedure = procedure_of(callee);
    if (procedure != NULL && procedure->arity == code->args.count) {
        HeapFrame *frame = new_frame(interpreter, callee);
        evaluate_all(&code->args, interpreter->frame, frame->slots);
        await(interpreter, code);
        enter(interpreter, frame);
        return;
    }
    size_t held = procedure == NULL ? ML_SIZE(callee) - 1 : 1;
    value partial = new_closure(NULL, (int)held + code->args.count);
    memcpy(&ML_FIELD(partial, PARTIAL_CLOSURE),
           procedure == NULL ? &ML_FIELD(callee, PARTIAL_CLOSURE) : &callee, held * sizeof(value));
    evaluate_all(&code->args, interpreter->frame, &ML_FIELD(partial, held + 1));
    await(interpreter, code);
    apply_gathered(interpreter, partial);
}

/* Calls the closure for finalisers and signals, and then goes on with the interrupted code. */
static void serve(Interpreter *interpreter) {
    value service = host_take_service();
    if (service == ML_UNIT)
        return;
    const Code *interrupted = interpreter->code;
    /* The service gives unit, which the slot that the call names must not keep. */
    Operand *first = MAKE(Operand, .form = OPERAND_KNOWN, .known = interpreter->frame->slots[0]);
    Code *restore = MAKE(Code, .kind = CODE_EVALUATE, .operand = first, .next = (Code *)interrupted,
                         .handler = interrupted->handler);
    Operand *callee = MAKE(Operand, .form = OPERAND_KNOWN, .known = service);
    Code *call = MAKE(Code, .kind = CODE_APPLY, .operand = callee, .next = restore,
                      .used_slots = procedure_of(interpreter->frame->closure)->slot_count,
                      .handler = interrupted->handler);
    PUSH(call->args, MAKE(Operand, .form = OPERAND_KNOWN, .known = ML_UNIT));
    apply(interpreter, call);
}

/* A slot keeps its last value until it is used again, and that must not keep the value alive. */
static void clear_spent_slots(HeapFrame *frame) {
    for (; frame != NULL; frame = frame->caller) {
        frame->slots[frame->waiting->slot] = ML_UNIT;
        for (int i = frame->waiting->used_slots; i < procedure_of(frame->closure)->slot_count; i++)
            frame->slots[i] = ML_UNIT;
    }
}

static void collect(const Interpreter *interpreter) {
    clear_spent_slots(interpreter->frame);
    for (const Fiber *outer = interpreter->fiber->parent; outer != NULL; outer = outer->parent)
        clear_spent_slots(outer->top);
    host_collect();
}

/* Effects. */

static void switch_to(Interpreter *interpreter, Continuation fibers) {
    interpreter->fiber->top = interpreter->frame;
    fibers.outermost->parent = interpreter->fiber;
    interpreter->bytes += fibers.bytes;
    interpreter->fiber = fibers.innermost;
    interpreter->frame = fibers.innermost->top;
    fibers.innermost->top = NULL;
}

static void handle(Interpreter *interpreter, const Code *code) {
    Fiber *fiber = MAKE(Fiber, .bytes = sizeof(Fiber));
    evaluate_all(&code->args, interpreter->frame, fiber->handler);
    await(interpreter, code);
    switch_to(interpreter, (Continuation){fiber, fiber, fiber->bytes});
    HeapFrame *frame = new_frame(interpreter, fiber->handler[ON_START]);
    fiber->handler[ON_START] = ML_UNIT;
    enter(interpreter, frame);
}

static value new_continuation(Continuation fibers) {
    value block = ml_alloc(sizeof fibers / sizeof(value), ML_CONTINUATION_TAG);
    *(Continuation *)block = fibers;
    return block;
}

/* Offers the effect to the running fiber's handler. Any fibers in `inner` have declined it. */
static void perform(Interpreter *interpreter, value effect, Continuation inner) {
    Fiber *fiber = interpreter->fiber;
    if (fiber->parent == NULL) {
        value exception = ml_alloc(2, 0);
        ML_FIELD(exception, 0) = ML_EXCEPTION(Unhandled);
        ML_FIELD(exception, 1) = effect;
        if (inner.innermost != NULL)
            switch_to(interpreter, inner);
        fail(interpreter, exception);
        return;
    }
    Continuation captured = {fiber, fiber, fiber->bytes + inner.bytes};
    if (inner.innermost != NULL) {
        inner.outermost->parent = fiber;
        captured.innermost = inner.innermost;
    }
    leave_fiber(interpreter, ON_EFFECT, effect)->slots[1] = new_continuation(captured);
}

static HeapFrame *copy_frames(const HeapFrame *frame) {
    HeapFrame *first = NULL;
    for (HeapFrame **link = &first; frame != NULL; frame = frame->caller) {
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
        for (const HeapFrame *frame = fiber->top; frame != NULL && wanted > 0;
             frame = frame->caller) {
            ml_trace_add(frame->waiting->place);
            wanted -= frame->waiting->place != NULL;
        }
    }
}

/* Gives false, having raised, if the continuation has been resumed. */
static bool look_into(Interpreter *interpreter, value continuation, Continuation *fibers) {
    *fibers = *(Continuation *)continuation;
    if (fibers->innermost == NULL)
        fail(interpreter, ML_EXCEPTION(Continuation_already_resumed));
    return fibers->innermost != NULL;
}

static bool use_up(Interpreter *interpreter, value continuation, Continuation *fibers) {
    bool is_usable = look_into(interpreter, continuation, fibers);
    *(Continuation *)continuation = (Continuation){0};
    return is_usable;
}

static void resume(Interpreter *interpreter, value continuation,
                   void (*deliver)(Interpreter *, value), value argument) {
    Continuation fibers;
    if (use_up(interpreter, continuation, &fibers)) {
        switch_to(interpreter, fibers);
        deliver(interpreter, argument);
    }
}

static void control(Interpreter *interpreter, const Code *code) {
    value args[PRIMITIVE_MAX_ARITY] = {0};
    Continuation fibers;
    evaluate_all(&code->args, interpreter->frame, args);
    if (code->control == CONTROL_raise || code->control == CONTROL_reraise)
        interpreter->frame->waiting = code;
    else
        await(interpreter, code);
    switch (code->control) {
    case CONTROL_raise: fail(interpreter, args[0]); break;
    case CONTROL_reraise: reraise(interpreter, args[0]); break;
    case CONTROL_perform: perform(interpreter, args[0], (Continuation){0}); break;
    case CONTROL_continue: resume(interpreter, args[0], give, args[1]); break;
    case CONTROL_discontinue: resume(interpreter, args[0], fail, args[1]); break;
    case CONTROL_rediscontinue: resume(interpreter, args[0], pass_on, args[1]); break;
    case CONTROL_callstack:
        interpreter->fiber->top = interpreter->frame;
        retrace(interpreter->fiber, ML_UNTAG(args[0]));
        interpreter->fiber->top = NULL;
        give(interpreter, ML_UNIT);
        break;
    case CONTROL_retrace:
        if (look_into(interpreter, args[0], &fibers)) {
            retrace(fibers.innermost, ML_UNTAG(args[1]));
            give(interpreter, ML_UNIT);
        }
        break;
    case CONTROL_reperform:
        if (use_up(interpreter, args[0], &fibers))
            perform(interpreter, args[1], fibers);
        break;
    case CONTROL_clone:
        if (look_into(interpreter, args[0], &fibers))
            give(interpreter, clone_continuation(fibers));
        break;
    case CONTROL_collect:
        if (args[0] == ML_TRUE)
            collect(interpreter);
        give(interpreter, ML_UNIT);
        break;
    }
}

/* The machine. */

static void finish_evaluation(Interpreter *interpreter, const Code *code, value result) {
    if (result == ML_RAISED) {
        interpreter->frame->waiting = code;
        fail(interpreter, host_take_exception());
    } else {
        await(interpreter, code);
        give(interpreter, result);
    }
}

static inline void step(Interpreter *interpreter) {
    const Code *code = interpreter->code;
    HeapFrame *frame = interpreter->frame;
    value result;
    switch (code->kind) {
    case CODE_LABEL: interpreter->code = code->next; break;
    case CODE_EVALUATE:
        result = evaluate(code->operand, frame);
        if (result == ML_RAISED || code->slot == SLOT_RESULT) {
            finish_evaluation(interpreter, code, result);
        } else {
            frame->slots[code->slot] = result;
            interpreter->code = code->next;
        }
        break;
    case CODE_DEFINE:
        code->global->known = evaluate(code->operand, frame);
        interpreter->code = code->next;
        break;
    case CODE_RECAPTURE:
        evaluate_all(&code->operand->parts, frame, &ML_FIELD(frame->slots[code->slot], 1));
        interpreter->code = code->next;
        break;
    case CODE_BRANCH:
        interpreter->code =
            evaluate(code->operand, frame) != ML_FALSE ? code->next : code->otherwise;
        break;
    case CODE_APPLY: apply(interpreter, code); break;
    case CODE_HANDLE: handle(interpreter, code); break;
    case CODE_CONTROL: control(interpreter, code); break;
    }
}

/* Runs a closure of at most one parameter. The machine is on the heap and its address on the C
 * stack, where both are found while another thread runs. */
static Ending run_machine(value closure, value argument) {
    Interpreter *interpreter =
        MAKE(Interpreter, .fiber = NEW(Fiber),
             .max_bytes = ml_size_setting("MLCC_MAX_STACK", ML_USUAL_MAX_STACK));
    Interpreter *volatile held = interpreter;
    HeapFrame *frame = new_frame(interpreter, closure);
    if (procedure_of(closure)->arity > 0)
        frame->slots[0] = argument;
    push_frame(interpreter, frame);
    while (interpreter->code != NULL) {
        if (host_is_interrupted)
            serve(interpreter);
        else
            step(interpreter);
    }
    return held->ending;
}

static int exit_status(Ending ending) {
    if (!ending.is_exception)
        return 0;
    value exception = ending.result;
    value constructor = ML_TAG(exception) == ML_OBJECT_TAG ? exception : ML_FIELD(exception, 0);
    (void)fprintf(stderr, "Fatal error: exception %s\n", ML_BYTES(ML_FIELD(constructor, 0)));
    return EXIT_UNCAUGHT;
}

void interpreter_apply(value closure) {
    exit_status(run_machine(closure, ML_UNIT));
}

void interpreter_start(char **argv) {
    host_start(argv);
}

value interpreter_load(const Core *part, Table *globals) {
    return new_closure(code_of_program(part, globals), 0);
}

Ending interpreter_call(value closure, value argument) {
    /* What the callers hold in registers must be on the stack too. */
    __builtin_unwind_init();
    volatile Ending ending = run_machine(closure, argument);
    return ending;
}

int interpreter_run(const Core *program, char **argv) {
    interpreter_start(argv);
    return exit_status(interpreter_call(interpreter_load(program, NEW(Table)), ML_UNIT));
}
