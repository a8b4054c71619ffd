/* The command line of ocamlopt or ocamlc, as far as the stand-in must understand it. */
#ifndef MLCC_DRIVER_OCAML_COMMAND_H
#define MLCC_DRIVER_OCAML_COMMAND_H

#include "frontend/supply.h"

typedef enum {
    TASK_LINK,
    TASK_OBJECT,          /* -output-obj */
    TASK_COMPLETE_OBJECT, /* -output-complete-obj */
    TASK_COMPILE,         /* -c */
    TASK_PACK,
    TASK_LIBRARY, /* -a or -shared */
    TASK_OTHER    /* it makes no code, as -i and -config do, or the command is wrong */
} Task;

typedef enum { INPUT_IMPLEMENTATION, INPUT_INTERFACE, INPUT_C, INPUT_OTHER } InputKind;

typedef struct {
    InputKind kind;
    const char *path;
    int first_word, last_word; /* its place among the words */
} Input;

typedef struct {
    StringList words; /* all of them, with each -args replaced by its file's */
    Task task;
    VECTOR(Input) inputs;
    StringList settings; /* the words that name no input, no output and no task */
    const char *output;  /* or NULL */
    const char *interface_suffix;
    const char *compiled_interface; /* -cmi-file, or NULL */
    StringList folders;             /* -I */
    StringList language;            /* the words that change what a source means */
    const char *preprocessor;       /* -pp, or NULL */
    bool is_preprocessed;           /* -pp or -ppx */
    bool links_all;                 /* -linkall */
    bool no_autolink;               /* -noautolink */
    StringList c_options;           /* -ccopt, each for the shell */
    StringList c_objects; /* -cclib likewise, and the objects and archives of C, in order */
} OcamlCommand;

/* `words` lacks the name of the tool. */
OcamlCommand ocaml_command_parse(StringList words);

/* What the words of `language` ask for. */
LanguageFlags ocaml_language_flags(StringList language);

/* The first of them that mlcc cannot obey, or NULL. */
const char *ocaml_unsupported_flag(StringList language);

/* Where the outputs of a source go, but for their suffix. */
const char *ocaml_output_prefix(const OcamlCommand *command, const char *source);

/* Where the compiler finds a file that it is to link: as it is named, or in a folder. Else NULL. */
const char *ocaml_find_input(const char *name, StringList folders);

/* The name of the unit in a file of any kind. */
const Name *ocaml_unit_name(const char *path);

#endif
