/* Writes CPS as text. The printer of frames adds its own notes to the same listing. */
#ifndef MLCC_CPS_REPRESENTATION_PRINT_H
#define MLCC_CPS_REPRESENTATION_PRINT_H

#include "cps/representation/cps.h"
#include "support/table.h"
#include "support/text.h"

typedef struct Printer Printer;

struct Printer {
    Text *out;
    Table labels; /* from a Var or a Function to its text, given in order of appearance */
    int indent;
    int origin; /* of the function being printed */
    void (*annotate)(Printer *printer,
                     const Block *block); /* after a block's first line, or NULL */
    const void *context;
};

void cps_print(Text *out, Program *program);

/* The function's graph must have been analysed. */
void print_function(Printer *printer, const Function *function);

/* Indents a line, and marks it with this origin or else with the function's. */
void print_margin(Printer *printer, int origin);

void print_vars(Printer *printer, VarList vars);

#endif
