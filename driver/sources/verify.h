/* Checking that a source is a unit's own, by compiling it with ocamlopt and comparing the code. */
#ifndef MLCC_DRIVER_SOURCES_VERIFY_H
#define MLCC_DRIVER_SOURCES_VERIFY_H

#include "driver/ocaml/record.h"

/* It works in a temporary folder, which stays from one call to the next. */
typedef struct {
    const char *ocamlopt;
    bool is_open;
    Table built; /* the units that are compiled there, by name */
} Verifier;

/* Opening one that is open does nothing. */
void verifier_open(Verifier *verifier);
void verifier_close(Verifier *verifier);

/* The unit as it is installed, and what it takes to compile it. */
typedef struct {
    Text object;
    const CompiledInterface *interface; /* or NULL */
    StringList folders;
    RecordList prerequisites; /* the units whose interfaces are in none of those, in order */
} Trial;

typedef enum {
    VERDICT_SAME,
    VERDICT_OTHER_CODE, /* the source is another, or was compiled with other options */
    VERDICT_REFUSED     /* it does not compile, or does not fit the interface */
} Verdict;

/* That a source is the same is remembered in mlcc's cache. */
Verdict verifier_check(Verifier *verifier, const Trial *trial, const Record *sources);

/* The .ml that ocamllex or ocamlyacc makes of a file, or NULL. It lasts until the next call. */
const char *verifier_generate(Verifier *verifier, const char *path);

#endif
