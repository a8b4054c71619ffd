/* --verify: the list of theorems, and the check that every way of running a program agrees. */
#include <string.h>

#include "semantics/machines/verify/theorems.h"
#include "support/diagnostic.h"

enum { ROOM = 200 };

Verdict verdict_of(VerdictKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(format, arguments);
    va_end(arguments);
    return (Verdict){kind, text};
}

Verdict verdict_on_failure(MachineRun *run) {
    run_finish(run);
    return verdict_of(run->failure->status == RUN_STUCK ? VERDICT_FAILS : VERDICT_UNFINISHED,
                      "%s, at %s", run_failure_text(run), run_view(run->failure, ROOM).state);
}

const char *verdict_term(const Term *term) {
    View view = view_start(ROOM);
    return view_term(&view, term);
}

static const char *shortened(const char *value) {
    return strlen(value) <= ROOM ? value : text_format("%.*s" ELLIPSIS, ROOM, value);
}

/* What one way of running gave. */
typedef struct {
    const char *name, *value;
} Result;

static const char *without_newline(const char *output) {
    size_t length = strlen(output);
    return memory_copy_string(output, length - (length > 0 && output[length - 1] == '\n'));
}

Verdict check_agreement(const Subject *subject, MachineList machines, CoreRunnerList runners) {
    VECTOR(Result) results = {0};
    StringList witnesses = {0};
    EACH (const Machine *, machine, machines) {
        MachineRun *run = run_start(machine, subject->program->term, subject->options);
        if (!run_finish(run))
            return verdict_on_failure(run);
        PUSH(results, (Result){machine->name, run->value});
    }
    PUSH(witnesses, text_format("%d machine%s", machines.count, machines.count == 1 ? "" : "s"));
    EACH (CoreRunner, runner, runners) {
        const Core *core = miniml_elaborate(subject->program, subject->options.strategy);
        const char *output = runner.output_of(core, runner.context);
        if (output == NULL)
            return verdict_of(VERDICT_FAILS, "%s ends in failure", runner.name);
        PUSH(results, (Result){runner.name, without_newline(output)});
        PUSH(witnesses, runner.name);
    }
    if (results.count == 0)
        return verdict_of(VERDICT_INAPPLICABLE, "nothing runs this program");
    Result first = results.items[0];
    EACH (Result, result, results)
        if (strcmp(result.value, first.value) != 0)
            return verdict_of(VERDICT_FAILS, "%s gives %s, but %s gives %s", first.name,
                              shortened(first.value), result.name, shortened(result.value));
    return verdict_of(VERDICT_HOLDS, "%s give%s %s", text_enumerate(witnesses, "and"),
                      results.count == 1 ? "s" : "", shortened(first.value));
}

static Verdict both(Verdict first, Verdict second) {
    if (first.kind != VERDICT_HOLDS || second.kind != VERDICT_HOLDS)
        return first.kind != VERDICT_HOLDS ? first : second;
    return verdict_of(VERDICT_HOLDS, "%s; %s", first.text, second.text);
}

static Verdict verify_safety(const Subject *subject) {
    return both(check_safety(subject, &c_machine), check_safety(subject, &contextual_machine));
}

static Verdict verify_same_steps(const Subject *subject) {
    return both(check_simulation(subject, &structural_machine, &contextual_machine, false),
                check_simulation(subject, &contextual_machine, &structural_machine, false));
}

static Verdict verify_simulation(const Subject *subject) {
    return check_simulation(subject, &c_machine, &contextual_machine, true);
}

static Verdict verify_bijection(const Subject *subject) {
    RunOptions options = subject->options;
    options.derivation_room = INT64_MAX;
    MachineRun *natural = run_start(&natural_machine, subject->program->term, options);
    MachineRun *machine = run_start(&continuation_machine, subject->program->term, options);
    Computation computation = computation_of(machine);
    if (!run_finish(natural) || !run_finish(machine))
        return verdict_on_failure(natural->value == NULL ? natural : machine);
    return both(check_completeness(natural_derivation(natural), computation),
                check_soundness(computation, natural_derivation(natural)));
}

static const struct {
    const char *name;
    const Machine *needs; /* of the machines that it speaks of, the one that covers least */
    Verdict (*verify)(const Subject *subject);
} theorems[] = {
    {"progress and preservation", &c_machine, verify_safety},
    {"same steps", &structural_machine, verify_same_steps},
    {"simulation", &c_machine, verify_simulation},
    {"derivation and run", &continuation_machine, verify_bijection},
};

static bool is_among(const Machine *wanted, MachineList machines) {
    EACH (const Machine *, machine, machines)
        if (machine == wanted)
            return true;
    return false;
}

/* Returns the exit code that the verdict calls for. */
static int report(FILE *out, const char *theorem, Verdict verdict) {
    static const struct {
        const char *label;
        int status;
    } kinds[] = {
        [VERDICT_HOLDS] = {"ok", 0},
        [VERDICT_FAILS] = {"FAILED", EXIT_DIFFERENCE},
        [VERDICT_UNFINISHED] = {"stopped", EXIT_STUCK},
        [VERDICT_INAPPLICABLE] = {"skipped", 0},
    };
    fprintf(out, "%-7s  %s: %s\n", kinds[verdict.kind].label, theorem, verdict.text);
    fflush(out);
    return kinds[verdict.kind].status;
}

int machines_verify(FILE *out, const MiniProgram *program, const MachineOptions *options,
                    CoreRunnerList runners) {
    Subject subject = {program, {options->strategy, .max_steps = options->max_steps}};
    MachineList covering = catalog_covering(program->term, options->strategy);
    int status = report(out, "same value", check_agreement(&subject, covering, runners));
    for (int i = 0; status != EXIT_STUCK && i < COUNT_OF(theorems); i++) {
        const Machine *needed = theorems[i].needs;
        Verdict verdict =
            is_among(needed, covering)
                ? theorems[i].verify(&subject)
                : verdict_of(VERDICT_INAPPLICABLE, "%s does not cover this program or strategy",
                             needed->name);
        int own_status = report(out, theorems[i].name, verdict);
        status = own_status > status ? own_status : status;
    }
    return status;
}
