/* Traces as plain text: a line for each state, and derivations as outlines. */
#include <inttypes.h>
#include <string.h>

#include "semantics/machines/trace/trace.h"

enum { ROOM = 2000 };

/* The conclusion comes first, and its premises hang below it. */
static void write_proof(FILE *out, const Proof *proof, const char *lead, const char *indent) {
    fprintf(out, "%s%s%s%s\n", lead, proof->rule == NULL ? "" : proof->rule,
            proof->rule == NULL ? "" : "  ", proof->judgment);
    EACH (const Proof *, premise, proof->premises) {
        bool is_last = premise_index == proof->premises.count - 1 && !proof->is_cut;
        write_proof(out, premise, text_format("%s%s", indent, is_last ? "└─ " : "├─ "),
                    text_format("%s%s", indent, is_last ? "   " : "│  "));
    }
    if (proof->is_cut)
        fprintf(out, "%s└─ " ELLIPSIS "\n", indent);
}

static void write_derivation(FILE *out, MachineRun *run) {
    run_finish(run);
    View view = view_start(ROOM);
    write_proof(out, run->machine->derivation(run, &view), "", "");
    if (view.is_cut)
        fputs("The derivation is too large to draw whole, and is cut at each " ELLIPSIS
              ". --trace=json lists every step.\n",
              out);
}

static int longest_rule_name(const Machine *machine) {
    size_t longest = 0;
    for (int i = 0; i < machine->rule_count; i++)
        if (strlen(machine->rules[i].name) > longest)
            longest = strlen(machine->rules[i].name);
    return (int)longest;
}

static void write_steps(FILE *out, MachineRun *run) {
    int width = longest_rule_name(run->machine);
    const char *indent = text_format("%*s", width + 10, "");
    bool is_cut = false;
    do {
        View view = run_view(run, ROOM);
        if (view.proof != NULL)
            write_proof(out, view.proof, indent, indent);
        fprintf(out, "%4" PRId64 "  %-*s  %s\n", run->steps, width,
                run->rule == NULL ? "" : run->rule->name, view.state);
        is_cut |= view.is_cut;
    } while (!ferror(out) && run_step(run));
    if (is_cut)
        fputs("Some states are too large to show whole, and are cut at each " ELLIPSIS ".\n", out);
}

void trace_text(const Trace *trace) {
    EACH (MachineRun *, run, trace->runs) {
        if (trace->runs.count > 1)
            fprintf(trace->out, "%s%s: %s\n", run_index == 0 ? "" : "\n", run->machine->name,
                    run->machine->summary);
        (run->machine->derivation != NULL ? write_derivation : write_steps)(trace->out, run);
        if (run_finish(run))
            fprintf(trace->out, "%s\n", run->value);
    }
}
