/* The four formats of a trace. Each drives the runs to their end, and shows every state by its
 * View. Text and JSON are written as the steps are taken, and show them all. A page or a handout
 * shows only so many, and says so. */
#ifndef MLCC_MACHINES_TRACE_H
#define MLCC_MACHINES_TRACE_H

#include <stdio.h>

#include "semantics/machines/machine.h"

typedef struct {
    FILE *out;
    const MiniProgram *program;
    const char *strategy; /* in words */
    RunList runs;         /* started, and no more */
} Trace;

/* The `derivation_room` of a traced run. */
enum { TRACE_DERIVATION_ROOM = 2000 };

void trace_text(const Trace *trace);
void trace_json(const Trace *trace);
void trace_latex(const Trace *trace);
void trace_html(const Trace *trace);

#endif
