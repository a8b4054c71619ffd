/* Traces as JSON lines. */
#include "semantics/machines/trace/json.h"

#include <inttypes.h>

#include "semantics/machines/trace/trace.h"
#include "support/json.h"

enum { FORMAT_VERSION = 1, ROOM = 4000 };

void json_add(Json *json, const char *punctuation) {
    text_add(&json->text, punctuation);
}

void json_add_string(Json *json, const char *string) {
    if (string == NULL) {
        json_add(json, "null");
        return;
    }
    if (!json->is_for_page)
        string = view_unmark(string);
    json_quote(&json->text, string);
}

void json_add_member(Json *json, const char *key, const char *string) {
    text_printf(&json->text, ",\"%s\":", key);
    json_add_string(json, string);
}

static void add_strings(Json *json, const char *key, StringList strings) {
    text_printf(&json->text, ",\"%s\":[", key);
    EACH (const char *, string, strings) {
        json_add(json, string_index == 0 ? "" : ",");
        json_add_string(json, string);
    }
    json_add(json, "]");
}

void json_add_proof(Json *json, const Proof *proof) {
    json_add(json, "{\"rule\":");
    json_add_string(json, proof->rule);
    json_add_member(json, "judgment", proof->judgment);
    if (proof->step > 0)
        text_printf(&json->text, ",\"step\":%" PRId64, proof->step);
    json_add(json, proof->is_cut ? ",\"cut\":true,\"premises\":[" : ",\"premises\":[");
    EACH (const Proof *, premise, proof->premises) {
        json_add(json, premise_index == 0 ? "" : ",");
        json_add_proof(json, premise);
    }
    json_add(json, "]}");
}

static void add_registers(Json *json, const View *view) {
    static const char *const kinds[] = {
        [REGISTER_TERM] = "term",
        [REGISTER_STACK] = "stack",
        [REGISTER_ENVIRONMENT] = "environment",
        [REGISTER_STORE] = "store",
    };
    json_add(json, ",\"registers\":[");
    EACH (const Register *, shown, view->registers) {
        json_add(json, shown_index == 0 ? "{\"name\":" : ",{\"name\":");
        json_add_string(json, shown->name);
        json_add_member(json, "kind", kinds[shown->kind]);
        text_printf(&json->text, ",\"size\":%d", shown->size);
        add_strings(json, "items", shown->items);
        if (shown->kind == REGISTER_STORE)
            add_strings(json, "variables", shown->variables);
        json_add(json, "}");
    }
    json_add(json, "]");
}

static StringList helper_names(const MachineRun *run) {
    StringList names = {0};
    for (int i = 0; i < run->machine->rule_count; i++)
        if (run->helpers >> i & 1)
            PUSH(names, run->machine->rules[i].name);
    return names;
}

void json_add_state(Json *json, const MachineRun *run, int room) {
    View view = run_view(run, room);
    text_printf(&json->text, "\"step\":%" PRId64, run->steps);
    json_add_member(json, "rule", run->rule == NULL ? NULL : run->rule->name);
    if (run->helpers != 0)
        add_strings(json, "uses", helper_names(run));
    json_add_member(json, "state", view.state);
    json_add_member(json, "redex", view.redex);
    add_registers(json, &view);
    if (view.proof != NULL) {
        json_add(json, ",\"derivation\":");
        json_add_proof(json, view.proof);
    }
    if (view.is_cut)
        json_add(json, ",\"cut\":true");
}

void json_add_outcome(Json *json, MachineRun *run) {
    if (run_finish(run)) {
        json_add_member(json, "outcome", "value");
        json_add_member(json, "value", run->value);
    } else if (run->failure->status == RUN_STUCK) {
        json_add_member(json, "outcome", "stuck");
        json_add_member(json, "reason", run_stuck_reason(run->failure));
        if (run->failure->closest != NULL)
            json_add_member(json, "closest", run->failure->closest->name);
    } else {
        json_add_member(json, "outcome", "out of steps");
    }
}

/* A line is closed only once it is known whether it is the last. */
static void write_lines(FILE *out, MachineRun *run) {
    for (bool is_last = false; !is_last && !ferror(out);) {
        Json json = {0};
        json_add(&json, "{");
        json_add_state(&json, run, ROOM);
        json_add_member(&json, "machine", run->machine->name);
        if (run->steps == 0)
            text_printf(&json.text, ",\"version\":%d", FORMAT_VERSION);
        is_last = !run_step(run);
        if (is_last)
            json_add_outcome(&json, run);
        fprintf(out, "%s}\n", text_string(&json.text));
    }
}

void trace_json(const Trace *trace) {
    EACH (MachineRun *, run, trace->runs)
        write_lines(trace->out, run);
}
