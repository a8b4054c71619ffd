/* Running preprocessors again on the source of an installed library.
 *
 * dune installs a source as it was before it was rewritten, and notes nowhere which rewriters ran.
 * But it makes a library require whatever their output needs. So every installed rewriter whose
 * needs are on the link line is taken, and the result is a guess that has to be verified. */
#ifndef MLCC_DRIVER_SOURCES_REWRITERS_H
#define MLCC_DRIVER_SOURCES_REWRITERS_H

#include "driver/sources/verify.h"

/* A zeroed one has not been looked for yet. */
typedef struct {
    bool is_settled;
    const char *program; /* ppxlib's driver with those rewriters, in mlcc's cache; or NULL */
} Rewriters;

/* The sources as syntax trees, or NULL if they cannot be rewritten. `folders` is the set of the
 * names of those on the link line. */
const Record *rewriters_apply(Rewriters *rewriters, Verifier *verifier, const Table *folders,
                              const Record *sources);

/* The sources that were found at `path`, after the -pp command that their annotations name. NULL if
 * that fails. */
const Record *rewriters_preprocess(Verifier *verifier, const char *preprocessor, const char *path,
                                   const Record *sources);

#endif
