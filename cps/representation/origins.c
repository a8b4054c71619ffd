/* Numbers the origins of code, and marks the lines of listings with them. */
#include "cps/representation/origins.h"

#include <stdlib.h>

enum {
    DEEPEST_ORIGIN = 8,
    /* A mark is a number between two of these, which every printer escapes in a string. */
    MARK = '\1'
};

static int add(OriginList *origins, Origin origin) {
    PUSH(*origins, origin);
    return origins->count - 1;
}

OriginList origins_start(void) {
    OriginList origins = {0};
    while (origins.count <= ORIGIN_VAGUE)
        add(&origins, (Origin){0});
    return origins;
}

int origin_of_span(OriginList *origins, Span span, int outer) {
    if (origins->count == 0 || span.source == NULL)
        return outer;
    return span.source->is_library ? ORIGIN_NONE : add(origins, (Origin){span, ORIGIN_NONE});
}

static int within(OriginList *origins, int origin, int call, int room) {
    if (origin == ORIGIN_NONE || room == 0)
        return room == 0 ? ORIGIN_NONE : call;
    Origin copy = origins->items[origin];
    copy.call = within(origins, copy.call, call, room - 1);
    return add(origins, copy);
}

int origin_within(OriginList *origins, int origin, int call) {
    return call == ORIGIN_NONE ? origin : within(origins, origin, call, DEEPEST_ORIGIN);
}

int origin_of_function(const Function *function) {
    if (function->origin != ORIGIN_NONE)
        return function->origin;
    EACH (const Block *, block, function->blocks) {
        if (block->exit.origin != ORIGIN_NONE)
            return ORIGIN_VAGUE;
        EACH (const Instr *, instr, block->instrs)
            if (instr->origin != ORIGIN_NONE)
                return ORIGIN_VAGUE;
    }
    return ORIGIN_NONE;
}

void origin_mark(Text *out, int origin) {
    if (origin != ORIGIN_NONE)
        text_printf(out, "%c%d%c", MARK, origin, MARK);
}

void origin_mark_block(Text *out, const Block *block, int otherwise) {
    size_t before = out->length;
    EACH (const Block *, source, block->predecessors)
        origin_mark(out, source->exit.origin);
    if (out->length == before)
        origin_mark(out, otherwise);
}

const char *origins_unmark(const char *line, IntList *found) {
    Text text = {0};
    StringList pieces = text_split(line, MARK);
    EACH (const char *, piece, pieces) {
        if (piece_index % 2 == 0)
            text_add(&text, piece);
        else
            PUSH(*found, (int)strtol(piece, NULL, 10));
    }
    return text_string(&text);
}
