/* The stepper page: one file that holds its style, its script, and the trace as JSON. */
#include <inttypes.h>
#include <string.h>

#include "semantics/machines/trace/json.h"
#include "semantics/machines/trace/trace.h"
#include "support/json.h"

/* Past any of these, a browser grows slow and a reader has long stopped. */
enum { ROOM = 1600, MOST_STEPS = 2000, MOST_BYTES = 4 << 20 };

/* The build turns each file into a list of string literals, one for each line. */
static const char *const markup[] = {
#include "semantics/machines/trace/page.html.inc"
    NULL};
static const char *const style[] = {
#include "semantics/machines/trace/colours.css.inc"

#include "semantics/machines/trace/page.css.inc"
    NULL};
static const char *const script[] = {
#include "semantics/machines/trace/elements.js.inc"

#include "semantics/machines/trace/derivation.js.inc"

#include "semantics/machines/trace/card.js.inc"

#include "semantics/machines/trace/page.js.inc"
    NULL};

static void write_lines(FILE *out, const char *const *lines) {
    for (; *lines != NULL; lines++)
        fprintf(out, "%s\n", *lines);
}

static void add_rules(Json *json, const Machine *machine) {
    json_add(json, ",\"rules\":[");
    for (int i = 0; i < machine->rule_count; i++) {
        json_add(json, i == 0 ? "{\"name\":" : ",\n{\"name\":");
        json_add_string(json, machine->rules[i].name);
        json_add_member(json, "premises", machine->rules[i].premises);
        json_add_member(json, "conclusion", machine->rules[i].conclusion);
        json_add(json, "}");
    }
    json_add(json, "]");
}

/* A state names its rule by index too, because two rules may have one name. */
static void add_states(Json *json, MachineRun *run) {
    size_t limit = json->text.length + MOST_BYTES;
    json_add(json, ",\"states\":[");
    do {
        json_add(json, run->steps == 0 ? "{" : ",\n{");
        json_add_state(json, run, ROOM);
        if (run->rule != NULL)
            text_printf(&json->text, ",\"index\":%d", (int)(run->rule - run->machine->rules));
        json_add(json, "}");
    } while (run->steps < MOST_STEPS && json->text.length < limit && run_step(run));
    json_add(json, "]");
}

static void add_failure(Json *json, const MachineRun *run) {
    const MachineRun *failure = run->failure;
    json_add_member(json, "failure", run_failure_text(run));
    json_add(json, failure == run ? "" : ",\"failsInComponent\":true");
    if (failure->closest != NULL)
        text_printf(&json->text, ",\"closestIndex\":%d",
                    (int)(failure->closest - run->machine->rules));
    json_add(json, ",\"lastState\":{");
    json_add_state(json, failure, ROOM);
    json_add(json, "}");
}

static void add_run(Json *json, MachineRun *run) {
    json_add(json, "{\"name\":");
    json_add_string(json, run->machine->name);
    json_add_member(json, "summary", run->machine->summary);
    add_rules(json, run->machine);
    add_states(json, run);
    json_add_outcome(json, run);
    if (run->failure != NULL)
        add_failure(json, run);
    text_printf(&json->text, ",\"steps\":%" PRId64, run->steps);
    if (run->machine->derivation != NULL) {
        View view = view_start(ROOM / 6);
        json_add(json, ",\"derivation\":");
        json_add_proof(json, run->machine->derivation(run, &view));
        json_add(json, view.is_cut ? ",\"derivationIsCut\":true" : "");
    }
    json_add(json, "}");
}

void trace_html(const Trace *trace) {
    const Source *source = trace->program->source;
    Json json = {.is_for_page = true};
    json_add(&json, "{\"source\":");
    json_quote_bytes(&json.text, source->text, (size_t)source->length);
    json_add_member(&json, "path", source->path);
    json_add_member(&json, "strategy", trace->strategy);
    json_add(&json, ",\"machines\":[");
    EACH (MachineRun *, run, trace->runs) {
        json_add(&json, run_index == 0 ? "" : ",\n");
        add_run(&json, run);
    }
    json_add(&json, "]}");
    /* No text of the program can then end the script element around it. */
    const char *data = text_replace(text_string(&json.text), "<", "\\u003c");

    for (const char *const *line = markup; *line != NULL; line++) {
        if (strcmp(*line, "@STYLE@") == 0)
            write_lines(trace->out, style);
        else if (strcmp(*line, "@SCRIPT@") == 0)
            write_lines(trace->out, script);
        else
            fprintf(trace->out, "%s\n", strcmp(*line, "@TRACE@") == 0 ? data : *line);
    }
}
