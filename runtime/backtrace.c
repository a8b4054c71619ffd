/* Records backtraces, and words them as OCaml does. */
#include "runtime/backtrace.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/primitives/common.h"

ml_trace_log ml_trace;

/* The text given to ml_backtrace_restore, which stands as the first entry. */
static char *restored_trace;

void ml_trace_add(const char *place) {
    size_t kept = ml_trace.count < ML_TRACE_CAPACITY ? ml_trace.count : ML_TRACE_CAPACITY;
    if (place == NULL)
        return;
    if (kept > 0 && ml_trace.entries[kept - 1].place == place) {
        ml_trace.entries[kept - 1].repeats++;
        return;
    }
    ml_trace.entries[kept].place = place;
    ml_trace.entries[kept].repeats = 0;
    ml_trace.count++;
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

static void trace_write_place(TraceText *text, const char *place) {
    for (const char *line = place; *line != '\0';) {
        size_t length = strcspn(line, "\n");
        const char *lead = text->length == 0 ? "Raised at " : "Called from ";
        trace_write(text, lead, strlen(lead));
        trace_write(text, line, length);
        trace_write(text, "\n", 1);
        line += length + (line[length] == '\n');
    }
}

static void trace_write_count(TraceText *text, const char *before, size_t count) {
    char line[80];
    int length = snprintf(line, sizeof line, "(%s %zu more)\n", before, count);
    trace_write(text, line, (size_t)length);
}

static void trace_write_all(TraceText *text) {
    for (size_t i = 0; i < ml_trace.count && i < ML_TRACE_CAPACITY; i++) {
        const ml_trace_entry *entry = &ml_trace.entries[i];
        if (entry->place == restored_trace)
            trace_write(text, restored_trace, strlen(restored_trace));
        else
            trace_write_place(text, entry->place);
        if (entry->repeats > 0)
            trace_write_count(text, "the same call,", entry->repeats);
    }
    if (ml_trace.count > ML_TRACE_CAPACITY)
        trace_write_count(text, "and", ml_trace.count - ML_TRACE_CAPACITY);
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
    free(restored_trace);
    restored_trace = malloc(size);
    ml_trace.count = 0;
    if (restored_trace != NULL)
        ml_trace_start(memcpy(restored_trace, ML_BYTES(text), size));
    return ML_UNIT;
}
