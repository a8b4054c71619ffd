/* What each option means, and which go together. */
#include "driver/options.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "driver/arguments.h"
#include "driver/system/home.h"
#include "driver/system/process.h"
#include "support/memory.h"
#include "support/path.h"

/* The same whatever -j says, so that the C depends only on the program. */
enum { MAX_C_FILES = 256 };

typedef struct {
    Options options;
    bool given[OPTION_FILE + 1];
    OptionKind action_option; /* the one that chose the action, unless that is ACTION_BUILD */
} Parser;

static void choose_action(Parser *parser, OptionKind option, Action action) {
    if (parser->options.action != ACTION_BUILD && parser->options.action != action)
        arguments_reject("%s and %s do not go together", arguments_spelling(parser->action_option),
                         arguments_spelling(option));
    parser->options.action = action;
    parser->action_option = option;
}

/* The position of the argument among the choices. */
static int parse_choice(Argument argument, StringList choices) {
    Text known = {0};
    EACH (const char *, choice, choices) {
        if (strcmp(choice, argument.text) == 0)
            return choice_index;
        text_printf(&known, "%s%s", choice_index > 0 ? ", " : "", choice);
    }
    arguments_reject("%s takes one of %s, but not '%s'", arguments_spelling(argument.kind),
                     text_string(&known), argument.text);
}

static long long parse_number(Argument argument, long long least, long long most) {
    char *end;
    errno = 0;
    long long number = strtoll(argument.text, &end, 10);
    if (errno != 0 || *end != '\0' || number < least || number > most)
        arguments_reject("%s takes a number from %lld to %lld, but not '%s'",
                         arguments_spelling(argument.kind), least, most, argument.text);
    return number;
}

static TraceFormat parse_trace(Argument argument) {
    if (argument.text == NULL)
        return TRACE_TEXT;
    return TRACE_TEXT + parse_choice(argument, text_split("text,json,latex,html", ','));
}

static void add_passes(StringList *passes, Argument argument) {
    StringList names = text_split(argument.text, ',');
    EACH (const char *, name, names) {
        parse_choice((Argument){argument.kind, name}, pipeline_pass_names());
        PUSH(*passes, name);
    }
}

/* To a C compiler, a word that starts with @ names a file of options. */
static const char *for_c_compiler(const char *path) {
    return path[0] == '@' ? text_format("./%s", path) : path;
}

static void add_file(Options *options, const char *path) {
    PUSH(options->inputs, path);
    SourceKind kind = path_source_kind(path);
    if (kind == SOURCE_IMPLEMENTATION || kind == SOURCE_INTERFACE)
        PUSH(options->frontend.files, path);
    else if (path_has_suffix(path, ".c"))
        PUSH(options->c_files, for_c_compiler(path));
    else if (path_has_suffix(path, ".o .a .so"))
        PUSH(options->link_items, for_c_compiler(path));
    else if (kind == SOURCE_MINIML && options->miniml_file == NULL)
        options->miniml_file = path;
    else if (kind == SOURCE_MINIML)
        arguments_reject("a Mini-ML program is one file, but %s is a second", path);
    else if (path_has_suffix(path, ".cma .cmxa .cmo .cmx .cmi"))
        arguments_reject("%s is compiled OCaml, but mlcc reads sources; Str and Unix need no flag, "
                         "-package names another library, and --wrap runs a project's own build",
                         path);
    else if (path_has_suffix(path, ".mll .mly"))
        arguments_reject("%s is for ocamllex or ocamlyacc; give mlcc the .ml made from it", path);
    else
        arguments_reject("'%s' does not end in .ml, .mli, .mml, .c, .o, .a or .so; "
                         "a program's own arguments follow --",
                         path);
}

static _Noreturn void answer(OptionKind question) {
    if (question == OPTION_HELP)
        arguments_print_help();
    if (question == OPTION_VERSION)
        puts(PACKAGE_STRING);
    if (question == OPTION_WHERE)
        puts(home_folder());
    if (question == OPTION_MACHINE)
        machines_list(stdout);
    if (question == OPTION_LIST_PASSES) {
        StringList names = pipeline_pass_names();
        EACH (const char *, name, names)
            puts(name);
    }
    exit(0);
}

static void apply(Parser *parser, Argument argument) {
    Options *options = &parser->options;
    const char *text = argument.text;
    switch (argument.kind) {
    case OPTION_FILE: add_file(options, text); break;
    case OPTION_RUN: choose_action(parser, argument.kind, ACTION_RUN); break;
    case OPTION_INTERP: choose_action(parser, argument.kind, ACTION_INTERPRET); break;
    case OPTION_REPL: choose_action(parser, argument.kind, ACTION_REPL); break;
    case OPTION_SCRIPT: choose_action(parser, argument.kind, ACTION_SCRIPT); break;
    case OPTION_COMPARE: choose_action(parser, argument.kind, ACTION_COMPARE); break;
    case OPTION_CHECK: choose_action(parser, argument.kind, ACTION_CHECK); break;
    case OPTION_SIGNATURE: choose_action(parser, argument.kind, ACTION_SIGNATURE); break;
    case OPTION_OBJECT: choose_action(parser, argument.kind, ACTION_OBJECT); break;
    case OPTION_VERIFY: choose_action(parser, argument.kind, ACTION_VERIFY); break;
    case OPTION_EMIT:
        choose_action(parser, argument.kind, ACTION_EMIT);
        options->stage = parse_choice(argument, text_split("ast,core,cps,frames,c,listings", ','));
        break;
    case OPTION_MACHINE:
        if (strcmp(text, "list") == 0)
            answer(argument.kind);
        choose_action(parser, argument.kind, ACTION_MACHINE);
        options->machine.names = text;
        break;
    case OPTION_OUTPUT: options->output = text; break;
    case OPTION_INCLUDE: PUSH(options->frontend.include_folders, text); break;
    case OPTION_LIBRARY: PUSH(options->link_items, text_format("-l%s", text)); break;
    case OPTION_LIBRARY_PATH: PUSH(options->link_items, text_format("-L%s", text)); break;
    case OPTION_DEPEND: break;
    case OPTION_DEPEND_FILE: options->dependency_file = text; break;
    case OPTION_OCAML:
        options->frontend.flags.version =
            OCAML_4_13 + parse_choice(argument, ocaml_version_names());
        break;
    case OPTION_NO_WARNINGS: options->warnings = WARNINGS_SILENT; break;
    case OPTION_WERROR: options->warnings = WARNINGS_FATAL; break;
    case OPTION_MESSAGES:
        options->messages = parse_choice(argument, STRINGS("text", "json"));
        break;
    case OPTION_UNSAFE: options->frontend.flags.unsafe = true; break;
    case OPTION_NO_ASSERT: options->frontend.flags.no_assert = true; break;
    case OPTION_NO_LABELS: options->frontend.flags.ignores_labels = true; break;
    case OPTION_RECTYPES: options->frontend.flags.allows_recursive_types = true; break;
    case OPTION_OPEN: PUSH(options->frontend.flags.opened, text); break;
    case OPTION_PP: options->frontend.preprocessors.pp = text; break;
    case OPTION_PPX: PUSH(options->frontend.preprocessors.ppx, text); break;
    case OPTION_PACKAGE:
        strings_append(&options->packages, text_words(text_replace(text, ",", " ")));
        break;
    case OPTION_WRAP: choose_action(parser, argument.kind, ACTION_WRAP); break;
    case OPTION_STAND_IN: options->stand_in = text; break;
    case OPTION_LEVEL: options->build_fastest = parse_number(argument, 0, 3) == 0; break;
    case OPTION_CC: options->cc = text; break;
    case OPTION_DEBUG: options->pipeline.line_marks = true; break;
    case OPTION_STATIC: options->is_static = true; break;
    case OPTION_JOBS: options->jobs = (int)parse_number(argument, 1, INT_MAX); break;
    case OPTION_COUNT: options->pipeline.counts = true; break;
    case OPTION_PROFILE: options->pipeline.profile = text; break;
    case OPTION_NO_CACHE: options->avoids_cache = true; break;
    case OPTION_VERBOSE: options->verbose = true; break;
    case OPTION_TRACE: options->machine.trace = parse_trace(argument); break;
    case OPTION_BY_NAME: options->machine.strategy.by_name = true; break;
    case OPTION_LAZY: options->machine.strategy.lazy = true; break;
    case OPTION_UNTYPED: options->untyped = true; break;
    case OPTION_MAX_STEPS: options->machine.max_steps = parse_number(argument, 0, INT64_MAX); break;
    case OPTION_NO_OPTIMISE: break;
    case OPTION_DISABLE_PASS: add_passes(&options->pipeline.disabled, argument); break;
    case OPTION_DUMP_PASS: add_passes(&options->pipeline.dumped, argument); break;
    case OPTION_CHECK_PASSES: options->pipeline.check = true; break;
    case OPTION_TIME_PASSES: options->pipeline.time = true; break;
    case OPTION_LIST_PASSES:
    case OPTION_WHERE:
    case OPTION_VERSION:
    case OPTION_HELP: answer(argument.kind);
    }
    parser->given[argument.kind] = true;
}

static void require(const Parser *parser, OptionKind option, bool holds, const char *need) {
    if (parser->given[option] && !holds)
        arguments_reject("%s needs %s", arguments_spelling(option), need);
}

static bool reads_phrases(const Options *options) {
    return options->action == ACTION_REPL || options->action == ACTION_SCRIPT;
}

static void check_phrases(const Parser *parser) {
    const Options *options = &parser->options;
    const char *action = arguments_spelling(parser->action_option);
    require(parser, OPTION_SCRIPT, options->script != NULL, "a file, or - for standard input");
    if (parser->given[OPTION_PP])
        arguments_reject("-pp and %s do not go together", action);
    if (options->inputs.count > options->frontend.files.count)
        arguments_reject("%s runs the interpreter, which loads only .ml and .mli files", action);
}

static void check_language(const Parser *parser) {
    const Options *options = &parser->options;
    bool is_miniml = options->miniml_file != NULL;
    bool on_machine = options->action == ACTION_MACHINE;
    if (!is_miniml && options->frontend.files.count == 0 && !reads_phrases(options))
        arguments_reject("no .ml or .mml file was given");
    if (is_miniml && options->inputs.count > 1)
        arguments_reject("a Mini-ML program is one file, so %s must stand alone",
                         options->miniml_file);
    static const OptionKind for_miniml[] = {OPTION_MACHINE, OPTION_VERIFY, OPTION_BY_NAME,
                                            OPTION_LAZY};
    for (int i = 0; i < COUNT_OF(for_miniml); i++)
        require(parser, for_miniml[i], is_miniml, "a Mini-ML program, in a .mml file");
    require(parser, OPTION_TRACE, on_machine, "--machine");
    require(parser, OPTION_UNTYPED, on_machine, "--machine");
    require(parser, OPTION_MAX_STEPS, on_machine || options->action == ACTION_VERIFY,
            "--machine or --verify");
}

static void settle_outputs(Parser *parser) {
    Options *options = &parser->options;
    Action action = options->action;
    bool runs = action == ACTION_RUN || action == ACTION_INTERPRET || action == ACTION_COMPARE ||
                reads_phrases(options);
    if (options->output != NULL && (runs || action == ACTION_CHECK))
        arguments_reject("%s writes no file, so it takes no -o",
                         arguments_spelling(parser->action_option));
    if (options->arguments.count > 0 && !runs)
        arguments_reject("the arguments after -- need --run, --interp or --compare");
    if (options->output != NULL && strcmp(options->output, "-") == 0)
        options->output = NULL;
    else if (options->output == NULL && action == ACTION_BUILD)
        options->output = "a.out";
    require(parser, OPTION_OBJECT, options->output != NULL, "-o FILE");
    require(parser, OPTION_DEPEND, options->output != NULL, "an output file");
    require(parser, OPTION_DEPEND_FILE, options->output != NULL, "an output file");
    if (action == ACTION_OBJECT && path_has_suffix(options->output, ".c")) {
        options->action = ACTION_EMIT;
        options->stage = STAGE_C;
    }
    if (parser->given[OPTION_DEPEND] && options->dependency_file == NULL)
        options->dependency_file = path_with_suffix(options->output, ".d");
}

/* A wrapped command links in folders of its own, so paths are made absolute. */
static void pass_on(Options *options, Argument argument) {
    const char *text = argument.text;
    bool is_path = argument.kind == OPTION_FILE || argument.kind == OPTION_INCLUDE ||
                   argument.kind == OPTION_LIBRARY_PATH || argument.kind == OPTION_PROFILE ||
                   (argument.kind == OPTION_CC && strcspn(text, "/") < strcspn(text, " "));
    if (argument.kind != OPTION_FILE)
        PUSH(options->passed_on, arguments_spelling(argument.kind));
    if (text != NULL)
        PUSH(options->passed_on, is_path ? path_absolute(text) : text);
}

/* The build that is wrapped decides what is compiled, and where the result goes. */
static void check_wrapping(const Parser *parser) {
    static const OptionKind refused[] = {
        OPTION_OUTPUT, OPTION_DEPEND, OPTION_DEPEND_FILE, OPTION_PACKAGE,  OPTION_OPEN,
        OPTION_PP,     OPTION_PPX,    OPTION_NO_LABELS,   OPTION_RECTYPES, OPTION_OCAML};
    const Options *options = &parser->options;
    for (int i = 0; i < COUNT_OF(refused); i++)
        if (parser->given[refused[i]])
            arguments_reject("%s and --wrap do not go together", arguments_spelling(refused[i]));
    if (options->frontend.files.count > 0 || options->miniml_file != NULL)
        arguments_reject("--wrap takes its sources from the command that it runs");
    require(parser, OPTION_WRAP, options->arguments.count > 0,
            "a command, as in --wrap dune build");
}

/* The script is the first word after --script that is no option. All that follows it is its own. */
static bool is_script(const Options *options, const char *word) {
    return options->action == ACTION_SCRIPT && (word[0] != '-' || word[1] == '\0');
}

Options options_parse(int argc, char **argv) {
    Parser parser = {.options = {.jobs = process_count_cores(),
                                 .machine.max_steps = MACHINES_DEFAULT_MAX_STEPS}};
    Options *options = &parser.options;
    char **words = argv + (argc > 0);
    if (*words == NULL && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
        choose_action(&parser, OPTION_REPL, ACTION_REPL);
    while (*words != NULL && strcmp(*words, "--") != 0 && options->action != ACTION_WRAP) {
        if (is_script(options, *words))
            break;
        Argument argument = arguments_next(&words);
        apply(&parser, argument);
        if (argument.kind != OPTION_WRAP)
            pass_on(options, argument);
    }
    words += *words != NULL && strcmp(*words, "--") == 0;
    if (options->action == ACTION_SCRIPT && *words != NULL)
        options->script = *words++;
    for (; *words != NULL; words++)
        PUSH(options->arguments, *words);
    if (options->action == ACTION_WRAP || options->stand_in != NULL) {
        check_wrapping(&parser);
    } else {
        if (reads_phrases(options))
            check_phrases(&parser);
        check_language(&parser);
        settle_outputs(&parser);
    }
    require(&parser, OPTION_COUNT, options->action != ACTION_INTERPRET, "a compiled program");
    if (options->pipeline.profile != NULL)
        PUSH(options->inputs, options->pipeline.profile);
    options->pipeline.optimise = !options->build_fastest && !parser.given[OPTION_NO_OPTIMISE];
    options->pipeline.is_library = options->frontend.is_embedded = parser.given[OPTION_OBJECT];
    options->pipeline.max_files =
        options->action == ACTION_EMIT || reads_phrases(options) ? 1 : MAX_C_FILES;
    return *options;
}
