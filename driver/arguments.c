/* Matching words against the table of options, and printing that table as help. */
#include "driver/arguments.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/path.h"

typedef enum { ARGUMENT_NONE, ARGUMENT_REQUIRED, ARGUMENT_OPTIONAL } ArgumentRule;

typedef struct {
    const char *spelling;
    ArgumentRule rule;
    const char *placeholder, *help;
} OptionRow;

static const OptionRow rows[] = {
#define SECTION(title)
#define OPTION(name, spelling, rule, placeholder, help) \
    {spelling, ARGUMENT_##rule, placeholder, help},
#include "driver/options.def"
#undef SECTION
#undef OPTION
};

/* Options of ocamlopt that would otherwise be read as -o or -l with a joined argument. */
static const char *const lookalikes[] = {
    "-opaque", "-output-complete-obj", "-linkall", "-linkpkg", "-labels", NULL};

void arguments_reject(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(format, arguments);
    va_end(arguments);
    diagnostic_fatal(EXIT_USAGE, "%s\nTry 'mlcc --help'.", message);
}

const char *arguments_spelling(OptionKind kind) {
    return rows[kind].spelling;
}

static bool is_long(const OptionRow *row) {
    return row->spelling[1] == '-';
}

/* The argument in a word such as --emit=c or -lz, or NULL if the word is not of that form. */
static const char *joined_argument(const OptionRow *row, const char *word) {
    size_t length = strlen(row->spelling);
    if (row->rule == ARGUMENT_NONE || strncmp(word, row->spelling, length) != 0)
        return NULL;
    if (is_long(row))
        return word[length] == '=' ? word + length + 1 : NULL;
    if (length > strlen("-MF"))
        return NULL;
    for (const char *const *lookalike = lookalikes; *lookalike != NULL; lookalike++)
        if (strcmp(word, *lookalike) == 0)
            return NULL;
    return word + length;
}

static Argument with_argument(OptionKind kind, const char *text) {
    if (text == NULL || text[0] == '\0')
        arguments_reject("%s needs its %s", rows[kind].spelling, rows[kind].placeholder);
    return (Argument){kind, text};
}

static _Noreturn void reject_unknown(const char *word) {
    const char *name = word + strspn(word, "-");
    size_t length = strcspn(name, "=");
    for (OptionKind kind = 0; kind < OPTION_FILE && length > 1; kind++) {
        const char *spelling = rows[kind].spelling;
        if (strncmp(spelling + strspn(spelling, "-"), name, length) == 0)
            arguments_reject("unknown option %s; did you mean %s?", word, spelling);
    }
    arguments_reject("unknown option %s", word);
}

/* The name of a source may start with a dash, if there is such a file. */
static bool is_file(const char *word) {
    return word[0] != '-' || (path_source_kind(word) != SOURCE_NONE && path_resolve(word) != NULL);
}

Argument arguments_next(char ***words) {
    const char *word = *(*words)++;
    if (is_file(word))
        return (Argument){OPTION_FILE, word};
    if (strcmp(word, "-h") == 0)
        return (Argument){OPTION_HELP, NULL};
    for (OptionKind kind = 0; kind < OPTION_FILE; kind++)
        if (strcmp(word, rows[kind].spelling) == 0)
            return rows[kind].rule == ARGUMENT_REQUIRED ? with_argument(kind, *(*words)++)
                                                        : (Argument){kind, NULL};
    for (OptionKind kind = 0; kind < OPTION_FILE; kind++) {
        const char *text = joined_argument(&rows[kind], word);
        if (text != NULL)
            return with_argument(kind, text);
    }
    reject_unknown(word);
}

static const char *synopsis(const OptionRow *row) {
    switch (row->rule) {
    case ARGUMENT_NONE: return row->spelling;
    case ARGUMENT_REQUIRED:
        return text_format("%s%c%s", row->spelling, is_long(row) ? '=' : ' ', row->placeholder);
    case ARGUMENT_OPTIONAL: return text_format("%s[=%s]", row->spelling, row->placeholder);
    }
    UNREACHABLE();
}

void arguments_print_help(void) {
    puts("usage: mlcc [options] FILE... [-- ARGS]\n"
         "       mlcc [options] --repl\n"
         "       mlcc [options] --script FILE [ARGS]\n"
         "       mlcc [options] --wrap COMMAND...\n\n"
         "Compiles OCaml to a native executable, through C. The files are .ml and .mli, or\n"
         "one .mml of Mini-ML. Any .c, .o, .a and .so files go to the C compiler.");
#define SECTION(title) printf("\n%s:\n", title);
#define OPTION(name, spelling, rule, placeholder, help) \
    printf("  %-21s %s\n", synopsis(&rows[OPTION_##name]), help);
#include "driver/options.def"
#undef SECTION
#undef OPTION
    puts("\nExit status: 1, an error in the program or its files; 2, a bad command line;\n"
         "3, a machine is stuck or out of steps; 4, --compare or --verify found a\n"
         "difference; 70, a bug in mlcc. --run and --interp exit as the program does.");
}
