/* Loading and printing whole Mini-ML programs. */
#include "frontend/miniml/miniml.h"

#include "frontend/miniml/infer.h"
#include "frontend/miniml/parse.h"
#include "frontend/miniml/print.h"
#include "support/diagnostic.h"
#include "support/memory.h"

const MiniProgram *miniml_load(const Source *source, bool untyped) {
    MiniProgram *program = MAKE(MiniProgram, .source = source, .term = miniml_parse(source));
    if (untyped)
        return program;
    Inference inference = infer_type(program->term);
    if (inference.type == NULL)
        diagnostic_error(inference.span, "%s", inference.complaint);
    program->type = inference.type;
    return program;
}

void miniml_print(Text *out, const MiniProgram *program) {
    term_print(out, program->term, &(TermStyle){0});
    text_add_char(out, '\n');
}

void miniml_print_signature(Text *out, const MiniProgram *program) {
    text_printf(out, "- : %s\n", mini_type_show(program->type, &(Table){0}));
}
