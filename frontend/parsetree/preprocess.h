/* Running the preprocessors of a file, as ocamlopt does for -pp and -ppx. */
#ifndef MLCC_FRONTEND_PARSETREE_PREPROCESS_H
#define MLCC_FRONTEND_PARSETREE_PREPROCESS_H

#include "frontend/parsetree/parsetree.h"

/* The commands are for the shell. A zeroed Preprocessors runs nothing. */
typedef struct Preprocessors {
    const char *pp; /* run as `COMMAND file`, and prints text or a tree; may be NULL */
    StringList ppx; /* each run as `COMMAND input output`, on trees, in this order */
    /* What the rewriters are told of the compilation. A few of them read .cmi files. */
    StringList include_folders, opened_modules;
    bool has_recursive_types;
} Preprocessors;

/* Reads the file, which may be text or a tree, through its preprocessors. A command that fails is
 * an error. No temporary file is left, even by an interrupt. */
ParsedFile parse_preprocessed(const char *path, bool is_interface, Preprocessors preprocessors);

/* The same for bytes that are at hand, which pass through the rewriters alone. */
ParsedFile parse_rewritten(const char *path, Text bytes, bool is_interface,
                           Preprocessors preprocessors);

#endif
