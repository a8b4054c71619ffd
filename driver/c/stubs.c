/* Sharing `main` with a user's C, and finding the externals that a linker misses. */
#include "driver/c/stubs.h"

#include <ctype.h>
#include <string.h>

#include "frontend/core/build.h"
#include "support/diagnostic.h"
#include "support/table.h"

void stubs_yield_main(CFileList program, bool keeps_main) {
    Text *first = &program.items[0].text, text = {0};
    text_add(&text, "#define main ml_program_main\n");
    text_add(&text, text_string(first));
    text_add(&text, "#undef main\n\n"
                    "void ml_startup(char **argv) {\n    ml_program_main(0, argv);\n}\n");
    /* Under tcc, glibc defines the usual spelling of an attribute away. */
    if (keeps_main)
        text_add(&text, "\n__attribute((weak)) int main(int argc, char **argv) {\n"
                        "    return ml_program_main(argc, argv);\n}\n");
    *first = text;
}

/* Linkers agree on little more than that the name follows the word "undefined" on its line. */
static Table undefined_words(const char *messages) {
    Table words = {0};
    for (const char *next = messages; (next = strstr(next, "undefined ")) != NULL;) {
        next += strcspn(next, "`':\n");
        while (*next != '\0' && *next != '\n') {
            size_t length = 0;
            while (isalnum((unsigned char)next[length]) || next[length] == '_')
                length++;
            if (length > 0)
                table_put(&words, name_of_bytes(next, length), (void *)messages);
            next += length > 0 ? length : 1;
        }
    }
    return words;
}

static void report_in(const Core *core, const Table *undefined);

static void report_in_list(CoreList list, const Table *undefined) {
    EACH (const Core *, item, list)
        report_in(item, undefined);
}

static void report_in_cases(CoreCaseList cases, const Table *undefined) {
    EACH (CoreCase, item, cases)
        report_in_list(CORE_LIST(item.guard, item.body), undefined);
}

static void report_in_step(CoreStep step, const Table *undefined) {
    switch (step.kind) {
    case STEP_LET: report_in(step.let.bound, undefined); break;
    case STEP_FUNCTIONS:
        EACH (CoreDefinition, function, step.functions)
            report_in(function.bound, undefined);
        break;
    case STEP_MATCH:
        report_in_list(CORE_LIST(step.match.bound, step.match.otherwise), undefined);
        break;
    }
}

static void report_call(const Core *call, const Table *undefined) {
    const Name *symbol = call->external.callee->symbol;
    if (table_get(undefined, symbol) == NULL)
        return;
    diagnostic_begin_error(call->span, "this external is the C function %s, which nothing defines",
                           symbol->text);
    diagnostic_hint(text_starts_with(symbol->text, "caml_")
                        ? "if it belongs to OCaml's own runtime, mlcc has no counterpart of it"
                        : "name its C file, object or library on the command line");
    diagnostic_end_error();
}

static void report_in(const Core *core, const Table *undefined) {
    if (core == NULL)
        return;
    CoreList parts = {0};
    switch (core->kind) {
    case CORE_VARIABLE:
    case CORE_CONSTANT: break;
    case CORE_FUNCTION: parts = CORE_LIST(core->function.body); break;
    case CORE_APPLY:
        report_in(core->apply.callee, undefined);
        parts = core->apply.args;
        break;
    case CORE_SEQUENCE:
        EACH (CoreStep, step, core->sequence.steps)
            report_in_step(step, undefined);
        parts = CORE_LIST(core->sequence.result);
        break;
    case CORE_PRIMITIVE: parts = core->primitive.args; break;
    case CORE_EXTERNAL:
        report_call(core, undefined);
        parts = core->external.args;
        break;
    case CORE_BLOCK: parts = core->block.fields; break;
    case CORE_FIELD:
    case CORE_SET_FIELD: parts = CORE_LIST(core->field.block, core->field.content); break;
    case CORE_IF:
        parts = CORE_LIST(core->branch.condition, core->branch.then, core->branch.otherwise);
        break;
    case CORE_MATCH:
        report_in(core->match.subject, undefined);
        report_in_cases(core->match.values, undefined);
        report_in_cases(core->match.exceptions, undefined);
        report_in_cases(core->match.effects, undefined);
        break;
    case CORE_WHILE: parts = CORE_LIST(core->loop.condition, core->loop.body); break;
    case CORE_FOR: parts = CORE_LIST(core->count.first, core->count.last, core->count.body); break;
    }
    report_in_list(parts, undefined);
}

void stubs_report_undefined(const Core *program, const char *messages) {
    Table undefined = undefined_words(messages);
    report_in(program, &undefined);
}
