/* Records backtraces, and words them as OCaml does. */
#include "runtime/control/backtrace.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/primitives/common.h"
#include "runtime/setting.h"

ml_trace_log ml_trace = {.newest = ml_trace.entries};

/* As a place, it says that the next one is that of a re-raise. */
static const char reraise_mark[] = "";

void ml_trace_prepare(void) {
    ml_trace.is_wanted = ml_runtime_flag('b');
}

void ml_trace_copy(ml_trace_log *target, const ml_trace_log *source) {
    size_t last = (size_t)(source->newest - source->entries);
    memcpy(target, source, offsetof(ml_trace_log, entries) + (last + 1) * sizeof(ml_trace_entry));
    target->newest = &target->entries[last];
}

void ml_trace_again(const char *place) {
    if (!ml_trace.is_wanted)
        ml_trace_start(NULL);
    ml_trace_add(reraise_mark);
    ml_trace_add(place);
}

void ml_trace_add_catch(const char *place) {
    ml_trace_add(place);
}

value ml_backtrace_record(value is_wanted) {
    if (ml_trace.is_wanted != (is_wanted == ML_TRUE))
        ml_trace_start(NULL);
    ml_trace.is_wanted = is_wanted == ML_TRUE;
    return ML_UNIT;
}

value ml_backtrace_status(value unit) {
    (void)unit;
    return ML_BOOL(ml_trace.is_wanted);
}

/* Text that is only measured while `bytes` is NULL. */
typedef struct {
    unsigned char *bytes;
    size_t length;
} TraceText;

static void trace_write(TraceText *text, const char *bytes, size_t length) {
    if (text->bytes != NULL)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

static void trace_write_text(TraceText *text, const char *string) {
    trace_write(text, string, strlen(string));
}

static void trace_write_place(TraceText *text, const char *lead, const char *place) {
    for (const char *line = place; *line != '\0'; lead = "Called from ") {
        size_t length = strcspn(line, "\n");
        trace_write_text(text, lead);
        trace_write(text, line, length);
        trace_write_text(text, "\n");
        line += length + (line[length] == '\n');
    }
}

static void trace_write_count(TraceText *text, const char *before, size_t count) {
    char line[80];
    snprintf(line, sizeof line, "(%s %zu more)\n", before, count);
    trace_write_text(text, line);
}

static void trace_write_entry(TraceText *text, const ml_trace_entry *entry) {
    if (entry[-1].place == reraise_mark)
        trace_write_place(text, "Re-raised at ", entry->place);
    else
        trace_write_place(text, text->length == 0 ? "Raised at " : "Called from ", entry->place);
    if (entry->repeats > 0)
        trace_write_count(text, "the same call,", entry->repeats);
}

static void trace_write_all(TraceText *text) {
    const ml_trace_entry *first = &ml_trace.entries[1];
    if (ml_trace.origin != NULL && ml_trace.origin == ml_trace.restored)
        trace_write_text(text, ml_trace.restored);
    else if (ml_trace.origin != NULL)
        trace_write_place(text, "Raised at ", ml_trace.origin);
    for (const ml_trace_entry *entry = first; entry <= ml_trace.newest; entry++) {
        if (entry == first + ML_TRACE_CAPACITY)
            trace_write_count(text, "and", entry->repeats + 1);
        else
            trace_write_entry(text, entry);
    }
    if (!ml_trace.is_wanted && first <= ml_trace.newest && first->place == reraise_mark)
        trace_write_text(text, "(OCAMLRUNPARAM=b shows where it was first raised)\n");
}

value ml_backtrace(value unit) {
    (void)unit;
    TraceText text = {NULL, 0};
    trace_write_all(&text);
    value string = ml_new_string(text.length);
    text = (TraceText){ML_BYTES(string), 0};
    trace_write_all(&text);
    return string;
}

value ml_backtrace_restore(value text) {
    size_t size = ml_length(text) + 1;
    free(ml_trace.restored);
    ml_trace.restored = malloc(size);
    ml_trace_start(ml_trace.restored != NULL ? memcpy(ml_trace.restored, ML_BYTES(text), size)
                                             : NULL);
    return ML_UNIT;
}
