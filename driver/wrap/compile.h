/* The part of a command that the real compiler does, and the records that it leaves.
 *
 * If the real compiler fails, the process ends with its status. */
#ifndef MLCC_DRIVER_WRAP_COMPILE_H
#define MLCC_DRIVER_WRAP_COMPILE_H

#include "driver/ocaml/command.h"

/* Compiles the sources that the command names, if it names any. */
void compile_sources(const char *compiler, const OcamlCommand *command);

/* The command with each source replaced by what it was compiled to. It starts with the compiler. */
StringList compile_remainder(const char *compiler, const OcamlCommand *command);

/* The .cmx and .cmxa files of that remainder, and the .cmi files of a pack. */
StringList compile_ocaml_inputs(const OcamlCommand *command);

/* Does the remainder of -pack. */
void compile_pack(const char *compiler, const OcamlCommand *command);

#endif
