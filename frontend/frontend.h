/* The OCaml front end as the driver sees it: from file names to a closed Core program.
 *
 * An error in the program or its files is printed, and ends the process. */
#ifndef MLCC_FRONTEND_FRONTEND_H
#define MLCC_FRONTEND_FRONTEND_H

#include <stdbool.h>

#include "frontend/core/core.h"
#include "frontend/parsetree/preprocess.h"
#include "frontend/supply.h"

typedef struct {
    StringList files;           /* .ml and .mli, as on the command line */
    StringList include_folders; /* -I */
    const char *library_folder; /* holds stdlib.ml */
    LanguageFlags flags;
    Preprocessors preprocessors; /* only `pp` and `ppx` need be set */
    Supplier *supplier;          /* of further units, or NULL */
    bool allows_weak_variables;  /* at top level, as when signatures are only printed */
    bool is_embedded;            /* the top level returns to a C program, and does not exit */
} FrontendOptions;

/* A program whose units have all been read and type-checked. */
typedef struct CheckedProgram CheckedProgram;

/* Parses the named files, and nothing else, and prints their syntax trees. */
void frontend_print_ast(Text *out, const FrontendOptions *options);

/* The options as the type checker takes them, for a client that checks phrases. */
const struct UnitsOptions *frontend_units_options(const FrontendOptions *options);

/* Reads and checks the named files and every unit that they need. */
CheckedProgram *frontend_check(const FrontendOptions *options);

/* The inferred signatures of the named .ml files. */
void frontend_print_signature(Text *out, const CheckedProgram *program);

/* The whole program, which flushes its output and exits by itself. It may read more library units.
 * It uses `program` up, so that the collector can free its trees and types. */
Core *frontend_elaborate(CheckedProgram *program);

/* The path of every file read so far, the library's included. */
StringList frontend_files_read(const CheckedProgram *program);

#endif
