/* Which expression of the user's source each piece of a program came from.
 *
 * An instruction, an exit and a function each have an origin, which is an index into the program's
 * `origins`. It is 0 for the library's code, and for all code unless conversion was asked to note
 * origins. No pass decides anything by one, so the code is the same with them and without.
 *
 * Until a block has an exit, `exit.origin` is the origin of whatever is added to the block. So a
 * pass sets that once for each thing that it translates, and not for each thing that it makes. */
#ifndef MLCC_CPS_REPRESENTATION_ORIGINS_H
#define MLCC_CPS_REPRESENTATION_ORIGINS_H

#include "cps/representation/cps.h"
#include "support/text.h"

/* The origins that are no expression: none, and somewhere in the user's code. */
enum { ORIGIN_NONE, ORIGIN_VAGUE };

/* The list that conversion starts with, if origins are wanted. */
OriginList origins_start(void);

/* The origin of the code for a span. It is `outer` if the span is nowhere. */
int origin_of_span(OriginList *origins, Span span, int outer);

/* The origin of code that is copied into the place of a call. */
int origin_within(OriginList *origins, int origin, int call);

/* For the lines of a function that have none of their own. It is ORIGIN_NONE only if all of the
 * function is the library's. */
int origin_of_function(const Function *function);

/* A printer marks a line by writing its origins into it, and origins_unmark takes them out again.
 * ORIGIN_NONE writes nothing, so an ordinary listing has no marks. */
void origin_mark(Text *out, int origin);

/* A block is the continuation of whatever leads to it, so its head has all those origins. If there
 * is none it has `otherwise`. */
void origin_mark_block(Text *out, const Block *block, int otherwise);

/* Gives the line without its marks, and adds those to `found`. */
const char *origins_unmark(const char *line, IntList *found);

#endif
