/* --machine: choosing the machines, running them, and reporting those that reach no value. */
#include "semantics/machines/machines.h"

#include "semantics/machines/catalog.h"
#include "semantics/machines/trace/trace.h"
#include "support/diagnostic.h"

enum { ROOM_IN_MESSAGE = 400 };

void machines_list(FILE *out) {
    fprintf(out, "%-13s  %-14s  %s\n", "machine", "covers", "what it is");
    MachineList machines = catalog_all();
    EACH (const Machine *, machine, machines) {
        const char *covers = text_format("%s%s", language_name(machine->language),
                                         machine->has_strategies ? " *" : "");
        fprintf(out, "%-13s  %-14s  %s\n", machine->name, covers, machine->summary);
    }
    fputs("\n\"pure\" is everything but `set`. A machine with * takes --by-name and --lazy too.\n",
          out);
}

static MachineList machines_named(const char *names) {
    MachineList machines = {0};
    StringList words = text_split(names, ',');
    EACH (const char *, name, words) {
        const Machine *machine = catalog_find(name);
        if (machine == NULL)
            diagnostic_fatal(EXIT_USAGE, "there is no machine `%s`; the machines are %s", name,
                             catalog_names(catalog_all()));
        PUSH(machines, machine);
    }
    return machines;
}

static void print_values(const Trace *trace) {
    EACH (MachineRun *, run, trace->runs) {
        if (!run_finish(run))
            continue;
        if (trace->runs.count > 1)
            fprintf(trace->out, "%s: ", run->machine->name);
        fprintf(trace->out, "%s\n", run->value);
    }
}

static void report_failure(const MachineRun *run) {
    bool is_stuck = run->failure->status == RUN_STUCK;
    fprintf(stderr, "mlcc: error: %s%s\n  %s\n", run_failure_text(run),
            is_stuck ? ": no rule applies to" : " (--max-steps); it stopped at",
            run_view(run->failure, ROOM_IN_MESSAGE).state);
    if (is_stuck)
        fprintf(stderr, "  reason: %s\n", run_stuck_reason(run->failure));
    const Rule *closest = run->failure->closest;
    if (is_stuck && closest != NULL)
        fprintf(stderr, "  closest rule: %s  %s\n", closest->name, closest->conclusion);
}

static const char *strategy_name(Strategy strategy) {
    return text_format("call by %s%s", strategy.by_name ? "name" : "value",
                       strategy.lazy ? ", lazy pairs and sums" : "");
}

int machines_run(FILE *out, const MiniProgram *program, const MachineOptions *options) {
    static void (*const writers[])(const Trace *) = {
        [TRACE_NONE] = print_values, [TRACE_TEXT] = trace_text, [TRACE_JSON] = trace_json,
        [TRACE_LATEX] = trace_latex, [TRACE_HTML] = trace_html,
    };
    MachineList machines = machines_named(options->names);
    EACH (const Machine *, machine, machines)
        catalog_require(machine, program->term, options->strategy);
    Trace trace = {out, program, .strategy = strategy_name(options->strategy)};
    EACH (const Machine *, machine, machines) {
        RunOptions limits = {options->strategy, options->max_steps,
                             options->trace == TRACE_NONE ? 0 : TRACE_DERIVATION_ROOM};
        PUSH(trace.runs, run_start(machine, program->term, limits));
    }
    writers[options->trace](&trace);
    fflush(out);
    int status = 0;
    EACH (MachineRun *, run, trace.runs) {
        if (!run_finish(run)) {
            report_failure(run);
            status = EXIT_STUCK;
        }
    }
    return status;
}
