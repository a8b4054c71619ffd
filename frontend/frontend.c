/* The OCaml front end: units are read and checked by the type checker, then elaborated. */
#include "frontend/frontend.h"

#include "frontend/core/elaborate/program.h"
#include "frontend/syntax/tree/ast_print.h"
#include "frontend/typing/program/units.h"
#include "support/memory.h"

struct CheckedProgram {
    Units *units;
    bool is_embedded;
};

static const Preprocessors *preprocessors_of(const FrontendOptions *options) {
    return MAKE(Preprocessors, options->preprocessors.pp, options->preprocessors.ppx,
                options->include_folders, options->flags.opened,
                options->flags.allows_recursive_types);
}

void frontend_print_ast(Text *out, const FrontendOptions *options) {
    EACH (const char *, path, options->files)
        ast_print_items(
            out,
            parse_preprocessed(path, file_is_interface(path), *preprocessors_of(options)).items);
}

const UnitsOptions *frontend_units_options(const FrontendOptions *options) {
    return MAKE(UnitsOptions, .files = options->files, .include_folders = options->include_folders,
                .library_folder = options->library_folder,
                .allows_weak_variables = options->allows_weak_variables, .flags = options->flags,
                .preprocessors = preprocessors_of(options), .supplier = options->supplier);
}

CheckedProgram *frontend_check(const FrontendOptions *options) {
    return MAKE(CheckedProgram, units_check(frontend_units_options(options)), options->is_embedded);
}

void frontend_print_signature(Text *out, const CheckedProgram *program) {
    units_print_signatures(out, program->units);
}

Core *frontend_elaborate(CheckedProgram *program) {
    Core *core = elaborate_program(program->units, program->is_embedded);
    program->units = NULL;
    return core;
}

StringList frontend_files_read(const CheckedProgram *program) {
    return units_files_read(program->units);
}
