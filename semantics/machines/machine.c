/* The driver loop, and the printing of a run's value. */
#include "semantics/machines/machine.h"

#include <inttypes.h>

MachineRun *run_start(const Machine *machine, const Term *term, RunOptions options) {
    MachineRun *run = memory_allocate(machine->state_size);
    *run = (MachineRun){.machine = machine, .options = options, .status = RUN_GOING};
    machine->start(run, term);
    if (run->answer != NULL)
        run->status = RUN_FINISHED;
    return run;
}

bool run_step(MachineRun *run) {
    if (run->status == RUN_GOING && run->steps >= run->options.max_steps)
        run->status = RUN_OUT_OF_STEPS;
    if (run->status != RUN_GOING)
        return false;
    run->helpers = 0;
    int rule = run->machine->step(run);
    if (rule == NO_RULE) {
        if (run->status == RUN_GOING)
            run->status = RUN_STUCK;
        return false;
    }
    run->rule = &run->machine->rules[rule];
    run->steps++;
    if (run->answer != NULL)
        run->status = RUN_FINISHED;
    return true;
}

View run_view(const MachineRun *run, int room) {
    View view = view_start(room);
    run->machine->describe(run, &view);
    return view;
}

static bool run_to_end(MachineRun *run) {
    run->is_finishing = true;
    while (run_step(run))
        continue;
    return run->status == RUN_FINISHED;
}

/* A value still to be printed, or else plain text. */
typedef struct {
    const Term *term;
    bool is_operand;
    const char *text;
} Printable;

typedef struct {
    Text out;
    VECTOR(Printable) pending;
} ValuePrinter;

static void print_value(ValuePrinter *printer, const Term *value, bool is_operand) {
    TermKind kind = value->kind;
    bool is_prefixed = kind == TERM_SUCCESSOR || kind == TERM_LEFT || kind == TERM_RIGHT;
    if (is_operand && (is_prefixed || (kind == TERM_INTEGER && value->label.integer < 0))) {
        text_add(&printer->out, "(");
        PUSH(printer->pending, (Printable){.text = ")"});
    }
    if (is_prefixed) {
        text_add(&printer->out, kind == TERM_SUCCESSOR ? "s "
                                : kind == TERM_LEFT    ? "inl "
                                                       : "inr ");
        PUSH(printer->pending, (Printable){.term = term_part(value, 0), .is_operand = true});
    } else if (kind == TERM_PAIR) {
        text_add(&printer->out, "<");
        PUSH(printer->pending, (Printable){.text = ">"});
        PUSH(printer->pending, (Printable){.term = term_part(value, 1)});
        PUSH(printer->pending, (Printable){.text = ", "});
        PUSH(printer->pending, (Printable){.term = term_part(value, 0)});
    } else if (kind == TERM_LAMBDA || kind == TERM_CLOSURE) {
        text_add(&printer->out, "<fun>");
    } else {
        term_print(&printer->out, value, &(TermStyle){0});
    }
}

/* The value's text, or NULL after noting the component that has no value. */
static const char *print_answer(MachineRun *run) {
    int64_t steps = run->steps;
    ValuePrinter printer = {0};
    PUSH(printer.pending, (Printable){.term = run->answer});
    while (printer.pending.count > 0) {
        Printable piece = POP(printer.pending);
        if (piece.term == NULL) {
            text_add(&printer.out, piece.text);
            continue;
        }
        if (piece.term->kind == TERM_VALUE || !run_is_value(run, piece.term)) {
            RunOptions options = {run->options.strategy, .max_steps = run->options.max_steps};
            MachineRun *component = run_start(run->machine, piece.term, options);
            component->steps = steps;
            if (!run_to_end(component)) {
                run->failure = component;
                return NULL;
            }
            steps = component->steps;
            piece.term = component->answer;
        }
        print_value(&printer, piece.term, piece.is_operand);
    }
    return text_string(&printer.out);
}

bool run_finish(MachineRun *run) {
    if (!run_to_end(run))
        run->failure = run;
    else if (run->value == NULL && run->failure == NULL)
        run->value = print_answer(run);
    return run->value != NULL;
}

const char *run_failure_text(const MachineRun *run) {
    bool is_stuck = run->failure->status == RUN_STUCK;
    int64_t steps = is_stuck ? run->failure->steps : run->options.max_steps;
    return text_format("%s %s %" PRId64 " step%s%s", run->machine->name,
                       is_stuck ? "is stuck after" : "has no value within the limit of", steps,
                       steps == 1 ? "" : "s",
                       run->failure == run ? "" : ", in a component of its lazy value");
}

const char *run_stuck_reason(const MachineRun *run) {
    enum { ROOM = 200 };
    View view = view_start(ROOM);
    return run->machine->explain(run, &view);
}
