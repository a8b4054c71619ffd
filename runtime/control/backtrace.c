/* Records backtraces, and words them as OCaml does. */
#include "runtime/control/backtrace.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/primitives/common.h"
#include "runtime/setting.h"

ML_LOCAL ml_trace_log ml_trace;

/* As a place, it says that the next one is that of a re-raise. */
static const char reraise_mark[] = "";

static const ml_places *trace_files;
static const char *const *trace_titles;

void ml_trace_use(const ml_places *files, const char *const *titles) {
    trace_files = files;
    trace_titles = titles;
}

void ml_trace_prepare(void) {
    ml_trace_start(NULL);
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

/* What a row says of this place, or NULL if the place is text itself. */
static const char *trace_description(const char *place) {
    for (const ml_places *file = trace_files; file != NULL && file->bytes != NULL; file++) {
        size_t index = (ml_word)place - (ml_word)file->bytes;
        if (index >= file->count)
            continue;
        const char *description = file->rows[index / ML_PLACES_PER_ROW];
        for (index %= ML_PLACES_PER_ROW; index > 0; index--)
            description = strchr(description, ' ') + 1;
        return description;
    }
    return NULL;
}

static int trace_read_number(const char **next) {
    unsigned number = 0, weight = 1;
    for (; **next >= 'a'; weight *= ML_PLACE_BASE)
        number += weight * (unsigned)(*(*next)++ - 'a');
    return (int)(number + weight * (unsigned)(*(*next)++ - 'A'));
}

static void trace_write_described(TraceText *text, const char *lead, const char *next) {
    for (; *next != ' '; lead = "Called from ") {
        trace_write_text(text, lead);
        trace_write_text(text, trace_titles[trace_read_number(&next)]);
        int line = trace_read_number(&next);
        int column = trace_read_number(&next);
        char rest[80];
        snprintf(rest, sizeof rest, "\", line %d, characters %d-%d\n", line, column,
                 column + trace_read_number(&next));
        trace_write_text(text, rest);
    }
}

static void trace_write_place(TraceText *text, const char *lead, const char *place) {
    const char *description = trace_description(place);
    if (description != NULL) {
        trace_write_described(text, lead, description);
        return;
    }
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
