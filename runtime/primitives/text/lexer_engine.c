/* Runs the automata that ocamllex generates. */
#include "runtime/primitives/common.h"

/* Lexing.lex_tables. A table is a string of 16-bit numbers. The rows of all states overlap in
 * `next`: a state's row starts at its `base`, and `check` tells whose each entry is. */
typedef struct {
    value base, accept, otherwise, next, check;
} LexerTable;

typedef struct {
    LexerTable states;
    LexerTable tags; /* the same shape, and its entries are offsets in `code` */
    value code;
} LexerTables;

/* Lexing.lexbuf, up to the last field that is used here. */
typedef struct {
    value refill, bytes, length, absolute, start, current, last, last_action, at_end, tags;
} LexerBuffer;

enum { LEXER_END_OF_INPUT = 256, LEXER_NO_TAG = 255 };

ML_INLINE intptr_t lexer_entry(value table, intptr_t index) {
    int16_t entry;
    memcpy(&entry, ML_BYTES(table) + 2 * (size_t)index, sizeof entry);
    return entry;
}

ML_INLINE intptr_t lexer_follow(const LexerTable *table, intptr_t state, intptr_t input) {
    intptr_t index = lexer_entry(table->base, state) + input;
    return lexer_entry(table->check, index) == state ? lexer_entry(table->next, index)
                                                     : lexer_entry(table->otherwise, state);
}

/* The code is a run of assignments, each of one tag to another or else of `position`. */
static void lexer_move_tags(const LexerTables *tables, intptr_t offset, value tags,
                            value position) {
    for (const unsigned char *move = ML_BYTES(tables->code) + offset; *move != LEXER_NO_TAG;
         move += 2)
        ML_FIELD(tags, move[0]) = move[1] == LEXER_NO_TAG ? position : ML_FIELD(tags, move[1]);
}

/* The fields of the buffer that change at each character. They stay in registers during a scan. */
typedef struct {
    intptr_t current, last, last_action;
} LexerPlace;

ML_INLINE value lexer_leave(LexerBuffer *buffer, LexerPlace place, intptr_t result) {
    buffer->current = ML_INT(place.current);
    buffer->last = ML_INT(place.last);
    buffer->last_action = ML_INT(place.last_action);
    return ML_INT(result);
}

/* Passes the characters that leave an automaton in its state, as within a word. Since the state is
 * the same, no character waits for the one before. Gives the next state, or this one if the buffer
 * runs out. */
ML_INLINE intptr_t lexer_stay(const LexerTable *states, intptr_t state, const unsigned char *bytes,
                              intptr_t length, LexerPlace *place) {
    for (; !ML_UNLIKELY(place->current >= length); place->current++) {
        intptr_t next = lexer_follow(states, state, bytes[place->current]);
        if (next != state)
            return next;
    }
    return state;
}

/* Gives the number of an action, or -1 less the state in which the buffer ran out. */
ML_INLINE value lexer_scan(const LexerTables *tables, intptr_t state, LexerBuffer *buffer,
                           bool tagged) {
    const LexerTable states = tables->states;
    const unsigned char *bytes = ML_BYTES(buffer->bytes);
    const intptr_t length = ML_UNTAG(buffer->length);
    LexerPlace place = {ML_UNTAG(buffer->current), ML_UNTAG(buffer->last),
                        ML_UNTAG(buffer->last_action)};
    for (;;) {
        intptr_t base = lexer_entry(states.base, state);
        intptr_t action = base < 0 ? -base - 1 : lexer_entry(states.accept, state);
        if (action >= 0 && tagged) {
            intptr_t offset =
                lexer_entry(base < 0 ? tables->tags.base : tables->tags.accept, state);
            lexer_move_tags(tables, offset, buffer->tags, ML_INT(-1));
        }
        if (base < 0)
            return lexer_leave(buffer, place, action);
        intptr_t next = tagged ? state : lexer_stay(&states, state, bytes, length, &place);
        if (action >= 0) {
            place.last = place.current;
            place.last_action = action;
        }
        if (next != state && next >= 0) {
            place.current++;
            state = next;
            continue;
        }
        intptr_t input = LEXER_END_OF_INPUT;
        if (!ML_UNLIKELY(place.current >= length))
            input = bytes[place.current++];
        else if (buffer->at_end == ML_FALSE)
            return lexer_leave(buffer, place, -state - 1);
        if (next >= 0)
            next = lexer_follow(&states, state, input);
        if (next < 0) {
            place.current = place.last;
            value result = lexer_leave(buffer, place, place.last_action);
            return place.last_action < 0 ? ml_failwith("lexing: empty token") : result;
        }
        intptr_t offset = tagged ? lexer_follow(&tables->tags, state, input) : 0;
        if (offset > 0)
            lexer_move_tags(tables, offset, buffer->tags, ML_INT(place.current));
        if (ML_UNLIKELY(input == LEXER_END_OF_INPUT))
            buffer->at_end = ML_FALSE; /* a terminal may have more to give later */
        state = next;
    }
}

value ml_lexer_run(value tables, value start, value lexbuf, value tagged) {
    LexerBuffer *buffer = (LexerBuffer *)lexbuf;
    intptr_t state = ML_UNTAG(start);
    if (state < 0) {
        state = -state - 1;
    } else {
        buffer->last = buffer->start = buffer->current;
        buffer->last_action = ML_INT(-1);
    }
    if (tagged == ML_TRUE)
        return lexer_scan((const LexerTables *)tables, state, buffer, true);
    return lexer_scan((const LexerTables *)tables, state, buffer, false);
}
