/* The JSON of a state, which the JSON lines and the stepper page share. docs/traces.md defines it.
 *
 * Strings are valid UTF-8 whatever the input. For a page they also keep their marks. */
#ifndef MLCC_MACHINES_TRACE_JSON_H
#define MLCC_MACHINES_TRACE_JSON_H

#include "semantics/machines/machine.h"

typedef struct {
    Text text;
    bool is_for_page;
} Json;

void json_add(Json *json, const char *punctuation);

/* NULL becomes null. */
void json_add_string(Json *json, const char *string);

/* `,"key":"string"` */
void json_add_member(Json *json, const char *key, const char *string);

void json_add_proof(Json *json, const Proof *proof);

/* The members for the run's current state, with no braces around them. */
void json_add_state(Json *json, const MachineRun *run, int room);

/* The members for how the run ended, each after a comma. */
void json_add_outcome(Json *json, MachineRun *run);

#endif
