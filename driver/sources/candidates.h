/* The files that may be a unit's sources, going by their names. */
#ifndef MLCC_DRIVER_SOURCES_CANDIDATES_H
#define MLCC_DRIVER_SOURCES_CANDIDATES_H

#include "driver/sources/verify.h"

/* The files under the folders that have been listed so far. A zeroed one is empty. */
typedef struct {
    Table folders;
} FileIndex;

/* The files that are named as `source` was when it was compiled: first those under the folder of
 * its library, then those under MLCC_SOURCES. */
StringList candidates_for_source(FileIndex *index, const char *folder, const char *source);

typedef struct {
    const char *path; /* of the file that it comes from, or NULL if it is only a guess */
    const Record *sources;
} Candidate;

typedef VECTOR(Candidate) CandidateList;

/* Implementations that differ from each other, each with the interface beside it. They include what
 * ocamllex and ocamlyacc make of a file of that name, and guesses at the units that builds write.
 * `source` is NULL if it is not known. */
CandidateList candidates_for_unit(FileIndex *index, Verifier *verifier, const CompiledUnit *unit,
                                  const char *source, StringList language);

#endif
