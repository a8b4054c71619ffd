/* Asking a C compiler for its predefined macros. */
#include "driver/c/macros.h"

#include <string.h>

#include "driver/system/process.h"
#include "support/name.h"
#include "support/table.h"

static const char *all_definitions(StringList command) {
    static Table answers;
    Text key = {0};
    EACH (const char *, word, command)
        text_printf(&key, "%s\n", word);
    const Name *asked = name_of(text_string(&key));
    if (table_get(&answers, asked) == NULL) {
        StringList question = {0};
        strings_append(&question, command);
        strings_append(&question, STRINGS("-dM", "-E", "-include", "limits.h", "-x", "c", "-"));
        Outcome answer = process_ask(question, true);
        table_put(&answers, asked, (void *)(answer.status == 0 ? text_string(&answer.output) : ""));
    }
    return table_get(&answers, asked);
}

const char *macros_lookup(StringList command, const char *name) {
    const char *start = text_format("#define %s ", name);
    const char *line = strstr(all_definitions(command), start);
    if (line == NULL)
        return NULL;
    line += strlen(start);
    return text_format("%.*s", (int)strcspn(line, "\n"), line);
}
