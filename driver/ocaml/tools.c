/* Finding OCaml's tools, and asking them questions. */
#include "driver/ocaml/tools.h"

#include "driver/system/process.h"
#include "support/diagnostic.h"
#include "support/path.h"

const char stand_ins_mark[] = "mlcc-stand-ins";

const char *ocaml_tool_find(const char *name) {
    StringList folders = path_command_folders();
    EACH (const char *, folder, folders) {
        const char *plain = path_find_command(text_format("%s/%s", folder, name));
        const char *native = path_find_command(text_format("%s/%s.opt", folder, name));
        if ((plain != NULL || native != NULL) &&
            !path_is_file(text_format("%s/%s", folder, stand_ins_mark)))
            return text_format("%s/%s", path_resolve(folder), path_base(native ? native : plain));
    }
    return NULL;
}

bool ocaml_is_native(const char *compiler) {
    return text_starts_with(path_base(compiler), "ocamlopt");
}

StringList ocaml_tool_ask(StringList command) {
    Outcome answer = process_ask(command, false);
    if (answer.status != 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s failed with %s", path_base(command.items[0]),
                         process_describe_status(answer.status));
    StringList lines = text_split(text_string(&answer.output), '\n');
    lines.count -= LAST(lines)[0] == '\0';
    return lines;
}

const char *ocaml_library_folder(const char *compiler) {
    StringList lines = ocaml_tool_ask(STRINGS(compiler, "-where"));
    return lines.count > 0 ? lines.items[0] : ".";
}
