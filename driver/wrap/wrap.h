/* mlcc in the place of ocamlopt. docs/internals/wrap.md has the whole story.
 *
 * `--wrap` runs a command with scripts named ocamlopt and ocamlc first on its PATH. Each calls mlcc
 * with `--stand-in`. That leaves every compilation to the real tool and records its source, and
 * takes over when an executable is linked. */
#ifndef MLCC_DRIVER_WRAP_WRAP_H
#define MLCC_DRIVER_WRAP_WRAP_H

#include "driver/options.h"

/* Becomes the command in `options->arguments`. */
_Noreturn void wrap_command(const Options *options);

/* Does what the real tool would do with `options->arguments`. It returns only if that is to link a
 * program, with the options changed to ask for it. */
void wrap_stand_in(Options *options);

/* Changes the options so that the program has the libraries that -package names. If they have a
 * supplier from an earlier call with fewer packages, that is extended. */
void wrap_add_packages(Options *options);

#endif
