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

ML_INLINE int lexer_entry(value table, int index) {
    int16_t entry;
    memcpy(&entry, ML_BYTES(table) + 2 * (size_t)index, sizeof entry);
    return entry;
}

ML_INLINE int lexer_follow(const LexerTable *table, int state, int input) {
    int index = lexer_entry(table->base, state) + input;
    return lexer_entry(table->check, index) == state ? lexer_entry(table->next, index)
                                                     : lexer_entry(table->otherwise, state);
}

/* The code is a run of assignments, each of one tag to another or else of `position`. */
static void lexer_move_tags(const LexerTables *tables, int offset, value tags, value position) {
    for (const unsigned char *move = ML_BYTES(tables->code) + offset; *move != LEXER_NO_TAG;
         move += 2)
        ML_FIELD(tags, move[0]) = move[1] == LEXER_NO_TAG ? position : ML_FIELD(tags, move[1]);
}

/* Gives the number of an action, or -1 less the state in which the buffer ran out. */
ML_INLINE value lexer_scan(const LexerTables *tables, int state, LexerBuffer *buffer, bool tagged) {
    for (;;) {
        int base = lexer_entry(tables->states.base, state);
        int action = base < 0 ? -base - 1 : lexer_entry(tables->states.accept, state);
        if (action >= 0 && tagged) {
            int offset = lexer_entry(base < 0 ? tables->tags.base : tables->tags.accept, state);
            lexer_move_tags(tables, offset, buffer->tags, ML_INT(-1));
        }
        if (base < 0)
            return ML_INT(action);
        if (action >= 0) {
            buffer->last = buffer->current;
            buffer->last_action = ML_INT(action);
        }
        int input = LEXER_END_OF_INPUT;
        if (buffer->current < buffer->length) {
            input = ML_BYTES(buffer->bytes)[ML_UNTAG(buffer->current)];
            buffer->current += ML_INT(1) - ML_INT(0);
        } else if (buffer->at_end == ML_FALSE) {
            return ML_INT(-state - 1);
        }
        int next = lexer_follow(&tables->states, state, input);
        if (next < 0) {
            buffer->current = buffer->last;
            return buffer->last_action < 0 ? ml_failwith("lexing: empty token")
                                           : buffer->last_action;
        }
        int offset = tagged ? lexer_follow(&tables->tags, state, input) : 0;
        if (offset > 0)
            lexer_move_tags(tables, offset, buffer->tags, buffer->current);
        if (input == LEXER_END_OF_INPUT)
            buffer->at_end = ML_FALSE; /* a terminal may have more to give later */
        state = next;
    }
}

value ml_lexer_run(value tables, value start, value lexbuf, value tagged) {
    LexerBuffer *buffer = (LexerBuffer *)lexbuf;
    int state = (int)ML_UNTAG(start);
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
