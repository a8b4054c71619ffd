/* What function.c, call.c and instruction.c share while they write one C function. */
#ifndef MLCC_BACKEND_WRITER_H
#define MLCC_BACKEND_WRITER_H

#include "backend/unit.h"

typedef struct {
    Unit *unit;
    const Routine *routine;
    const char *sites;     /* the name of its table of sites */
    Table names;           /* from a Var to its C name */
    Table is_labelled;     /* the blocks that a goto leads to */
    Table is_kept;         /* the variables of the shared frame, which are members of `kept` */
    VarList locals;        /* the others, but for the parameters */
    Table resumed_through; /* from the head of a loop to a SiteList; see function.c */
    bool uses_result, uses_hp;
    int origin;          /* of the lines being written */
    int function_origin; /* for those that have none */
    Text *out;
} Writer;

/* instruction.c */

/* Writes the marks of the current origin, with which every line of a function starts. */
void write_margin(Writer *writer);

/* Writes one line of the function's body. */
void write_line(Writer *writer, const char *format, ...) PRINTF_LIKE(2);

bool is_parameter(const Writer *writer, const Var *var);

/* The name under which a variable is declared. */
const char *c_local(Writer *writer, const Var *var);

/* The C expression for a variable or a constant. */
const char *c_var(Writer *writer, const Var *var);

/* The variables with commas between them. */
const char *c_arguments(Writer *writer, VarList vars);

const char *c_primitive(Writer *writer, Primitive primitive, VarList args);

void write_instr(Writer *writer, const Instr *instr);

/* call.c */

/* Writes a call and its test, but does not go on to its first target. */
void write_call(Writer *writer, const Block *block);

/* Writes what a target of a call does first: it takes the result or the exception. */
void write_arrival(Writer *writer, const Block *target);

/* The statement that saves the frame of `site`, with this expression as the ml_result. */
const char *c_save(Writer *writer, const Site *site, const char *result);

/* function.c */

/* The label of a block, which the caller goes to. */
const char *c_label(Writer *writer, const Block *target);

#endif
