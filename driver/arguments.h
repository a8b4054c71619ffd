/* The syntax of the command line: which words are options, and what their arguments are. */
#ifndef MLCC_DRIVER_ARGUMENTS_H
#define MLCC_DRIVER_ARGUMENTS_H

#include "support/text.h"

typedef enum {
#define SECTION(title)
#define OPTION(name, spelling, argument, placeholder, help) OPTION_##name,
#include "driver/options.def"
#undef SECTION
#undef OPTION
    OPTION_FILE /* a word that is no option; also the number of options */
} OptionKind;

typedef struct {
    OptionKind kind;
    const char *text; /* the option's argument or NULL, or the name of the file */
} Argument;

/* Reads one option or file from a list of words that ends in NULL, and moves `*words` past it. */
Argument arguments_next(char ***words);

const char *arguments_spelling(OptionKind kind);

void arguments_print_help(void);

/* Reports a bad command line, and exits with EXIT_USAGE. */
_Noreturn void arguments_reject(const char *format, ...) PRINTF_LIKE(1);

#endif
