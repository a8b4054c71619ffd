/* The installed OCaml, whose tools only --wrap and -package may call. */
#ifndef MLCC_DRIVER_OCAML_TOOLS_H
#define MLCC_DRIVER_OCAML_TOOLS_H

#include <stdbool.h>

#include "support/vector.h"

/* The path of a tool on the PATH that is not one of mlcc's stand-ins, or NULL. It is the version
 * whose name ends in .opt if that lies beside it. */
const char *ocaml_tool_find(const char *name);

/* What makes a folder one of stand-ins. */
extern const char stand_ins_mark[];

/* Whether a compiler is ocamlopt, and not ocamlc. */
bool ocaml_is_native(const char *compiler);

/* The folder of the compiler's standard library. */
const char *ocaml_library_folder(const char *compiler);

/* The lines that a command prints. If it fails, the process ends. */
StringList ocaml_tool_ask(StringList command);

#endif
