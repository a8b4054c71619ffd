/* The fourteen machines, and what each can run. */
#ifndef MLCC_MACHINES_CATALOG_H
#define MLCC_MACHINES_CATALOG_H

#include "semantics/machines/machine.h"

extern const Machine natural_machine, structural_machine, contextual_machine, continuation_machine,
    c_machine, ck_machine, cks_machine, cek_machine, two_stack_machine, eval_return_machine,
    value_stack_machine, rpn_machine, denotational_machine, church_machine;

typedef VECTOR(const Machine *) MachineList;

MachineList catalog_all(void);

/* NULL if there is none of that name. */
const Machine *catalog_find(const char *name);

/* The machines that have every construct of the term, and the strategy. */
MachineList catalog_covering(const Term *term, Strategy strategy);

/* Ends the process, naming the machines that would do, unless this one covers both. */
void catalog_require(const Machine *machine, const Term *term, Strategy strategy);

/* Their names, as in "c, ck and cks". */
const char *catalog_names(MachineList list);

const char *language_name(Language language);

#endif
