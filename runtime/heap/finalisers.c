/* The finalisers that wait for a value to die, and the queue of those that are due. Gc runs them.
 */
#include "runtime/heap/deaths.h"
#include "runtime/primitives/common.h"

/* A finaliser is two words of an ml_words. */
enum { FINALISER_ACTION, FINALISER_SUBJECT, FINALISER_WORDS };

typedef struct {
    ml_words entries; /* oldest first */
    size_t recent;    /* where those start that no minor collection has seen */
} FinaliserTable;

static struct {
    FinaliserTable first, last; /* from Gc.finalise, and from Gc.finalise_last */
    ml_words due;
    size_t next_due;
} finalisers;

static void finaliser_push(ml_words *entries, value action, value subject) {
    ml_words_push(entries, action);
    ml_words_push(entries, subject);
}

value ml_finaliser_add(value is_last, value action, value subject) {
    FinaliserTable *table = is_last == ML_TRUE ? &finalisers.last : &finalisers.first;
    finaliser_push(&table->entries, action, subject);
    return ML_UNIT;
}

value ml_finaliser_take(value unit) {
    (void)unit;
    if (finalisers.next_due == finalisers.due.count) {
        finalisers.next_due = finalisers.due.count = 0;
        return ML_INT(0);
    }
    const value *entry = &finalisers.due.words[finalisers.next_due];
    finalisers.next_due += FINALISER_WORDS;
    return ml_some(ml_pair(entry[FINALISER_ACTION], entry[FINALISER_SUBJECT]));
}

/* Collections. */

static size_t finalisers_start(const FinaliserTable *table, const ml_tracer *tracer) {
    return tracer->is_minor ? table->recent : 0;
}

static void finalisers_keep_table(FinaliserTable *table, const ml_tracer *tracer) {
    for (size_t at = finalisers_start(table, tracer); at < table->entries.count;
         at += FINALISER_WORDS)
        tracer->keep(&table->entries.words[at + FINALISER_ACTION]);
}

static void finalisers_keep_due(size_t start, const ml_tracer *tracer) {
    for (size_t at = start; at < finalisers.due.count; at++)
        tracer->keep(&finalisers.due.words[at]);
}

void ml_finalisers_keep_actions(const ml_tracer *tracer) {
    finalisers_keep_table(&finalisers.first, tracer);
    finalisers_keep_table(&finalisers.last, tracer);
    if (!tracer->is_minor)
        finalisers_keep_due(finalisers.next_due, tracer);
}

/* Moves the finalisers of dead values to the queue, newest first as in OCaml. */
static void finalisers_queue_dead(FinaliserTable *table, const ml_tracer *tracer) {
    value *words = table->entries.words;
    size_t start = finalisers_start(table, tracer), kept = start;
    for (size_t at = table->entries.count; at > start;) {
        at -= FINALISER_WORDS;
        value *subject = &words[at + FINALISER_SUBJECT];
        if (!tracer->survives(subject)) {
            finaliser_push(&finalisers.due, words[at + FINALISER_ACTION],
                           table == &finalisers.last ? ML_UNIT : *subject);
            *subject = 0;
        }
    }
    size_t recent = table->recent;
    for (size_t at = start; at < table->entries.count; at += FINALISER_WORDS) {
        if (words[at + FINALISER_SUBJECT] != 0) {
            memmove(&words[kept], &words[at], FINALISER_WORDS * sizeof(value));
            kept += FINALISER_WORDS;
        } else if (at < table->recent) {
            recent -= FINALISER_WORDS;
        }
    }
    table->entries.count = kept;
    table->recent = tracer->is_minor ? kept : recent;
    if (!tracer->is_minor)
        ml_words_trim(&table->entries);
}

/* All the dead are found before any is kept, so values that reach each other go together. */
void ml_finalisers_revive(const ml_tracer *tracer) {
    size_t start = finalisers.due.count;
    finalisers_queue_dead(&finalisers.first, tracer);
    finalisers_keep_due(start, tracer);
}

void ml_finalisers_finish(const ml_tracer *tracer) {
    finalisers_queue_dead(&finalisers.last, tracer);
    if (!tracer->is_minor)
        ml_words_trim(&finalisers.due);
    if (finalisers.next_due < finalisers.due.count)
        ml_request_service();
}
